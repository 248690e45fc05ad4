package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Set;

/** The declarations with which a tree's source starts. */
final class Heading {
  private static final Set<String> COMMANDS =
      Set.of(
          "title",
          "taxon",
          "number",
          "parent",
          "date",
          "tag",
          "meta",
          "describes",
          "author",
          "author/literal",
          "contributor",
          "contributor/literal");

  private Heading() {}

  /** Adds a declaration after the others, or at {@code start} if there are none. */
  static Edit append(SourceFile file, List<Code> nodes, int start, String declaration) {
    Span last = null;
    int line = 0;
    for (Code node : nodes) {
      boolean starts =
          node instanceof Code.Import
              || (node instanceof Code.Command command && COMMANDS.contains(command.name()));
      if (!starts
          && (last == null || !(node instanceof Code.Group || node instanceof Code.Verbatim))) {
        break;
      }
      line = starts ? node.span().line() : line;
      last = node.span();
    }
    if (last != null) {
      return after(last, line, declaration);
    }
    if (start == 0) {
      return Edit.insertion(file, 0, declaration + "\n");
    }
    boolean ownLine = !nodes.isEmpty() && nodes.get(0).span().line() > file.lineAt(start);
    return Edit.insertion(
        file,
        start,
        ownLine ? "\n" + indentOf(file, nodes.get(0).span().line()) + declaration : declaration);
  }

  /** Puts a declaration on a line of its own after a node, unless more code shares the node's. */
  static Edit after(Span node, int indentLike, String declaration) {
    SourceFile file = node.file();
    int lineEnd = file.endOfLine(file.lineAt(node.end()));
    String rest = file.text().substring(node.end(), lineEnd).strip();
    return rest.isEmpty() || rest.startsWith("%")
        ? Edit.insertion(file, lineEnd, "\n" + indentOf(file, indentLike) + declaration)
        : Edit.insertion(file, node.end(), declaration);
  }

  /** The text between the braces of a subtree. */
  static Span bodyOf(Code.Subtree subtree) {
    Span span = subtree.span();
    int start = span.file().text().indexOf('{', span.start()) + 1;
    return span.file().span(start, Math.max(start, span.end() - 1));
  }

  static String indentOf(SourceFile file, int line) {
    String text = file.text().substring(file.startOfLine(line), file.endOfLine(line));
    return text.substring(0, text.length() - text.stripLeading().length());
  }
}
