package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import java.util.List;

/**
 * One entry of a note's front matter.
 *
 * @param values the scalars of a list, or the one scalar; none if it is empty
 */
record Property(String key, Shape shape, List<Value> values, Span span) {
  enum Shape {
    SCALAR,
    LIST,
    MAPPING
  }

  record Value(String text, Span span) {
    /** The value as Markdown, at its true place unless escapes have changed it. */
    MarkdownText asMarkdown() {
      int offset = span.text().indexOf(text);
      return offset < 0
          ? MarkdownText.madeAt(text, Origin.of(span))
          : MarkdownText.of(
              span.file().span(span.start() + offset, span.start() + offset + text.length()));
    }
  }
}
