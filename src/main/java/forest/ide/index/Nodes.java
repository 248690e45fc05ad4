package forest.ide.index;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Optional;

/** The text and the places of syntax nodes. */
public final class Nodes {
  private Nodes() {}

  /** The text between a group's delimiters; one that is never closed runs to the end. */
  static Span inside(Code.Group group) {
    Span span = group.span();
    boolean closed =
        span.end() - span.start() > 1
            && span.file().text().startsWith(group.delimiter().close(), span.end() - 1);
    return span.file().span(span.start() + 1, closed ? span.end() - 1 : span.end());
  }

  /** The characters that some nodes print, if they hold no markup. */
  static Optional<String> literal(List<Code> nodes) {
    StringBuilder out = new StringBuilder();
    for (Code node : nodes) {
      if (node instanceof Code.Text text) {
        out.append(text.text());
      } else if (node instanceof Code.Verbatim verbatim) {
        out.append(verbatim.text());
      } else if (node instanceof Code.Command command && command.name().equals("%")) {
        out.append('%');
      } else if (node instanceof Code.Group group) {
        Optional<String> inner = literal(group.body());
        if (inner.isEmpty()) {
          return inner;
        }
        out.append(group.delimiter().open()).append(inner.get()).append(group.delimiter().close());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(out.toString());
  }

  public static Span trimmed(Span span) {
    String text = Strings.trim(span.text());
    int first = span.start() + span.text().indexOf(text);
    return span.file().span(first, first + text.length());
  }

  /** Whether an offset is in a span or at either end of it, as a cursor may be. */
  public static boolean touches(Span span, int offset) {
    return span.start() <= offset && offset <= span.end();
  }

  public static boolean encloses(Span outer, Span inner) {
    return outer.file().equals(inner.file())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
