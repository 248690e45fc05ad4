package forest.ide.refactor;

import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.create.NewTree;
import forest.ide.index.SourceIndex;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Optional;

/** Records a tree's old address in its own front matter, where the build finds it. */
final class RedirectEdits {
  static final String KEY = MetaKey.REDIRECT_FROM.key();

  private RedirectEdits() {}

  static List<String> formerAddresses(Tree tree) {
    return tree.front().metas(MetaKey.REDIRECT_FROM).stream()
        .map(value -> Strings.trim(PlainText.of(value)))
        .toList();
  }

  static List<Edit> inFile(SourceIndex index, String from, String to) {
    SourceFile file = index.file();
    List<Code> nodes = index.code().get(0).nodes();
    return movingBack(nodes, from, to)
        .orElseGet(() -> List.of(Heading.append(file, nodes, 0, meta(from))));
  }

  static List<Edit> inSubtree(Code.Subtree subtree, String from, String to) {
    return movingBack(subtree.body(), from, to)
        .orElseGet(
            () ->
                List.of(
                    Heading.append(
                        subtree.span().file(),
                        subtree.body(),
                        Heading.bodyOf(subtree).start(),
                        meta(from))));
  }

  static List<Edit> inNote(SourceFile file, String from, String to) {
    return List.of(new HeaderEdits(file).addToList(KEY, from, to));
  }

  /** A tree that returns to an address of its past must not redirect from it. */
  private static Optional<List<Edit>> movingBack(List<Code> nodes, String from, String to) {
    for (int i = 0; i + 2 < nodes.size(); i++) {
      Span call = nodes.get(i).span().through(nodes.get(i + 2).span());
      if (nodes.get(i) instanceof Code.Command && call.text().equals(meta(to))) {
        return Optional.of(List.of(new Edit(call, meta(from))));
      }
    }
    return Optional.empty();
  }

  private static String meta(String address) {
    return "\\meta{" + KEY + "}{" + NewTree.asText(address) + "}";
  }
}
