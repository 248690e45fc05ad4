package forest.read.markdown;

import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One entry of a note's front matter.
 *
 * @param values the scalars of a list, or the one scalar; none if it is empty
 * @param span the key
 */
public record Property(String key, Shape shape, List<Value> values, Span span) {
  private static final Pattern COMMA = Pattern.compile(",(?![^\\[]*]])");

  public enum Shape {
    SCALAR,
    LIST,
    MAPPING
  }

  /** {@code span} is the value as it is written, with its quotes. */
  public record Value(String text, Span span) {
    /** The value as Markdown, at its true place unless escapes have changed it. */
    MarkdownText asMarkdown() {
      int offset = span.text().indexOf(text);
      return offset < 0
          ? MarkdownText.madeAt(text, Origin.of(span))
          : MarkdownText.of(
              span.file().span(span.start() + offset, span.start() + offset + text.length()));
    }
  }

  /** The items of a list, or of a string with commas where a list belongs. */
  public Stream<String> items() {
    return values.stream()
        .flatMap(
            value ->
                shape == Shape.LIST ? Stream.of(value.text()) : COMMA.splitAsStream(value.text()))
        .map(Strings::trim)
        .filter(item -> !item.isEmpty());
  }

  /** The whole lines from the key to its last value. */
  public Span lines() {
    SourceFile file = span.file();
    Span last = values.isEmpty() ? span : values.get(values.size() - 1).span();
    return file.span(
        file.startOfLine(span.line()),
        file.startOfLine(file.lineAt(Math.max(last.start(), last.end() - 1)) + 1));
  }
}
