package forest.read.markdown;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.Pending;
import java.util.List;
import java.util.function.Consumer;

/** Reads Markdown that is not a whole note, such as a documentation comment. */
public final class Markdown {
  private Markdown() {}

  /**
   * The content, with its links still to be resolved by the name pass. A single line break is a
   * space.
   */
  public static List<Content> read(
      MarkdownText text, ForestConfig config, Consumer<Diagnostic> report) {
    return new MarkdownContext(config, false, report).body(text).content();
  }

  /**
   * The content of {@code \markdown}. One line of prose makes no paragraph, so that it can stand
   * inside another.
   */
  public static List<Content> read(
      Pending.Markdown markdown, ForestConfig config, Consumer<Diagnostic> report) {
    Span written = markdown.written();
    MarkdownText text =
        written == null
            ? MarkdownText.madeAt(markdown.text(), markdown.origin())
            : MarkdownText.of(written);
    List<Content> content = read(text.dedented(), config, report);
    return markdown.text().contains("\n") ? content : Elements.unwrapped(content);
  }
}
