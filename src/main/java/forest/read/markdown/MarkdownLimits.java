package forest.read.markdown;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import java.util.Optional;
import java.util.function.Consumer;

/** Parses Markdown, unless it is too large to parse. */
record MarkdownLimits(Consumer<Diagnostic> refusals) {
  private static final int MOST_MARKUP = 1_000_000;

  /** Empty after a refusal. {@code report} takes the lesser problems. */
  Optional<Comments.Uncommented> parse(MarkdownText source, Consumer<Diagnostic> report) {
    if (source.text().length() > MOST_MARKUP
        && source
                .text()
                .chars()
                .filter(c -> c < 128 && c != ' ' && !Character.isLetterOrDigit(c))
                .count()
            > MOST_MARKUP) {
      return refuse(
          source,
          "this Markdown has more than "
              + Strings.count(MOST_MARKUP, "line break")
              + " and punctuation marks");
    }
    try {
      return Optional.of(Comments.parse(source, report));
    } catch (IllegalArgumentException e) {
      // The parser's only refusal is that of a table with too many cells.
      return refuse(source, "this Markdown cannot be read: " + e.getMessage());
    }
  }

  private Optional<Comments.Uncommented> refuse(MarkdownText source, String message) {
    refusals.accept(
        Problem.LIMIT_EXCEEDED
            .at(source.origin(0, 0), message)
            .hint("split it, or move its data to an attachment"));
    return Optional.empty();
  }
}
