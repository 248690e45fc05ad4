package forest.graph;

import forest.base.Lazy;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The parts of trees that {@code address#anchor} transcludes. */
final class Excerpts {
  private final Map<Tree, Map<String, Lazy<Tree>>> byTree = new ConcurrentHashMap<>();

  /** The section with that anchor, or the element with that id; the same object each time. */
  Optional<Tree> find(Tree tree, String anchor) {
    return Optional.ofNullable(
            byTree
                .computeIfAbsent(tree, whole -> collect(whole, whole.body(), new HashMap<>()))
                .get(anchor))
        .map(Lazy::get);
  }

  /** Of two parts with one anchor, the first counts. */
  private static Map<String, Lazy<Tree>> collect(
      Tree whole, List<Content> content, Map<String, Lazy<Tree>> parts) {
    for (Content node : content) {
      Content.Element element = node.asElement();
      if (node instanceof Content.Subtree subtree) {
        Optional.ofNullable(subtree.tree().front().anchor())
            .ifPresent(anchor -> parts.putIfAbsent(anchor, new Lazy<>(subtree::tree)));
        collect(whole, subtree.tree().body(), parts);
      } else if (element != null) {
        element
            .attribute("id")
            .ifPresent(
                id ->
                    parts.putIfAbsent(
                        PlainText.of(id),
                        new Lazy<>(
                            () ->
                                new Tree(
                                    null, FrontMatter.EMPTY, List.of(element), whole.origin()))));
        collect(whole, element.children(), parts);
      }
    }
    return parts;
  }
}
