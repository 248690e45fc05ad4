package forest.write.latex;

import java.util.function.UnaryOperator;

/** Lays out TeX source for a person to read: wrapped lines, and one blank line for a paragraph. */
final class TexWriter {
  private static final int LINE_LENGTH = 80;
  private static final int LONG_WORD = 25;

  private enum Gap {
    NONE,
    SPACE,
    LINE,
    PARAGRAPH
  }

  private final StringBuilder out = new StringBuilder();
  private Gap gap = Gap.NONE;
  private int lineStart;
  private boolean fresh;
  private boolean afterDisplay;

  /** Markup, written as it is. */
  TexWriter raw(String tex) {
    if (tex.isEmpty()) {
      return this;
    }
    if (!out.isEmpty() && gap != Gap.NONE) {
      boolean wraps = gap == Gap.LINE || out.length() - lineStart > LINE_LENGTH;
      out.append(gap == Gap.PARAGRAPH ? "\n\n" : wraps ? "\n" : " ");
      lineStart = out.charAt(out.length() - 1) == '\n' ? out.length() : lineStart;
    }
    gap = Gap.NONE;
    fresh = false;
    afterDisplay = false;
    out.append(tex);
    return this;
  }

  /** An author's text, with {@code escape} applied to each word. */
  TexWriter text(String text, UnaryOperator<String> escape) {
    String[] words = text.split("[ \\t\\n\\r\\f]+", -1);
    for (int i = 0; i < words.length; i++) {
      if (i > 0) {
        widen(Gap.SPACE);
      }
      String word = escape.apply(words[i]);
      if (afterDisplay && !word.isEmpty() && Character.isLowerCase(word.charAt(0))) {
        sameParagraph();
      }
      // After \item or \begin{…}, a bracket would start an option.
      word = fresh && word.startsWith("[") ? "{}" + word : word;
      raw(words[i].length() > LONG_WORD ? TexText.breakable(word) : word);
    }
    return this;
  }

  TexWriter text(String text) {
    return text(text, TexText::escape);
  }

  TexWriter line() {
    return widen(Gap.LINE);
  }

  TexWriter paragraph() {
    return fresh ? this : widen(Gap.PARAGRAPH);
  }

  /** Goes on in the same paragraph, on a new line. */
  TexWriter sameParagraph() {
    gap = Gap.LINE;
    return this;
  }

  /** Ends a displayed formula. A sentence that goes on after it starts no new paragraph. */
  TexWriter endDisplay() {
    afterDisplay = true;
    return line();
  }

  /** Drops the space that is due, as before a footnote. */
  TexWriter tight() {
    gap = gap == Gap.SPACE ? Gap.NONE : gap;
    return this;
  }

  /** Notes that an item or an environment was just opened, and holds nothing yet. */
  TexWriter opened() {
    fresh = true;
    return this;
  }

  /** Starts a block on its own line, below the heading of a theorem or an item if it is first. */
  TexWriter block() {
    return (fresh ? raw("\\leavevmode") : this).line();
  }

  TexWriter begin(String environment) {
    return block().raw("\\begin{" + environment + "}");
  }

  TexWriter end(String environment) {
    return sameParagraph().raw("\\end{" + environment + "}").line();
  }

  private TexWriter widen(Gap wanted) {
    gap = wanted.compareTo(gap) > 0 ? wanted : gap;
    return this;
  }

  /** What is written, without the space at its ends. */
  @Override
  public String toString() {
    return out.toString();
  }
}
