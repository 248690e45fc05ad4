package forest.graph;

import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The parts of trees that {@code address#anchor} transcludes. */
final class Excerpts {
  private record Key(Tree tree, String anchor) {}

  private final Map<Key, Optional<Tree>> known = new ConcurrentHashMap<>();

  /** The section with that anchor, or the element with that id; the same object each time. */
  Optional<Tree> find(Tree tree, String anchor) {
    return known.computeIfAbsent(new Key(tree, anchor), key -> search(tree, tree.body(), anchor));
  }

  private static Optional<Tree> search(Tree whole, List<Content> content, String anchor) {
    for (Content node : content) {
      Optional<Tree> found = Optional.empty();
      Content.Element element = node.asElement();
      if (node instanceof Content.Subtree subtree) {
        found =
            anchor.equals(subtree.tree().front().anchor())
                ? Optional.of(subtree.tree())
                : search(whole, subtree.tree().body(), anchor);
      } else if (element != null) {
        found =
            element.attribute("id").map(PlainText::of).filter(anchor::equals).isPresent()
                ? Optional.of(new Tree(null, FrontMatter.EMPTY, List.of(element), whole.origin()))
                : search(whole, element.children(), anchor);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
