package forest.read.markdown;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.read.markdown.parse.Parsers;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;

/**
 * Cuts out the {@code %%comments%%} that span blocks. What one holds may be anything, even half a
 * fence, so the text is parsed again without it.
 */
final class Comments {
  /** After this many parses the remaining marks are paired wherever they stand. */
  private static final int MOST_ROUNDS = 20;

  private static final Pattern LITERAL_HTML =
      Pattern.compile("(?i)\\s*<(pre|script|style|textarea)\\b");

  /** A text and its syntax tree. */
  record Uncommented(MarkdownText text, Node document) {}

  private Comments() {}

  static Uncommented parse(MarkdownText source, Consumer<Diagnostic> report) {
    MarkdownText text = source;
    for (int round = 0; ; round++) {
      Node document = Parsers.document(text.text());
      NavigableSet<Integer> marks = new TreeSet<>();
      if (text.text().contains("%%")) {
        findMarks(document, text.text(), marks);
      }
      if (round >= MOST_ROUNDS && !marks.isEmpty()) {
        addAll(text.text(), marks.first(), text.text().length(), marks);
      }
      List<Integer> kept = outsideComments(text, marks, report);
      if (kept.size() == 2) {
        return new Uncommented(text, document);
      }
      text = text.keeping(kept);
    }
  }

  private static void findMarks(Node parent, String text, Set<Integer> marks) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Syntax.Token token && token.kind() == Syntax.Kind.COMMENT_MARK) {
        int at = text.indexOf("%%", Syntax.start(node));
        // A doubled percent sign after a number opens nothing, though it may close a comment.
        if (!marks.isEmpty() || at == 0 || !Character.isDigit(text.charAt(at - 1))) {
          marks.add(at);
        }
      } else if (node instanceof HtmlBlock html
          && html.getLiteral().contains("%%")
          && !LITERAL_HTML.matcher(html.getLiteral()).lookingAt()) {
        addAll(text, Syntax.start(node), Syntax.end(node), marks);
      } else if (node instanceof Syntax.Callout callout) {
        findMarks(callout.title(), text, marks);
      }
      findMarks(node, text, marks);
    }
  }

  private static void addAll(String text, int from, int to, Set<Integer> marks) {
    for (int at = text.indexOf("%%", from); at >= 0 && at < to; at = text.indexOf("%%", at + 2)) {
      marks.add(at);
    }
  }

  /** The bounds of what stays, as far as this parse can be trusted. */
  private static List<Integer> outsideComments(
      MarkdownText source, NavigableSet<Integer> marks, Consumer<Diagnostic> report) {
    String text = source.text();
    List<Integer> bounds = new ArrayList<>(List.of(0));
    for (Integer mark = marks.ceiling(0); mark != null; ) {
      int close = text.indexOf("%%", mark + 2);
      if (close < 0 && text.substring(text.lastIndexOf('\n', mark) + 1, mark).matches("[>\\s]*")) {
        report.accept(
            Problem.BAD_SYNTAX
                .at(
                    source.origin(mark, mark + 2),
                    "this comment is never closed, so the rest of the note is hidden")
                .withSeverity(Severity.WARNING)
                .hint("end it with another `%%`"));
        close = text.length();
      }
      if (close >= 0) {
        bounds.addAll(List.of(mark, Math.min(close + 2, text.length())));
      }
      // If the closing mark was read as something else, then so may be all that follows it.
      mark = marks.contains(close) ? marks.ceiling(close + 2) : null;
    }
    bounds.add(text.length());
    return bounds;
  }
}
