package forest.ide.prose;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.markdown.MarkdownText;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** The prose of one file as a single text, with the place of each character. */
final class ProseText {
  /** Stands for a formula, a piece of code or the like. */
  static final char SYMBOL = 0xFFFC;

  /** Parts two passages. No pattern takes it for white space. */
  static final char END = 0;

  /**
   * Formulas in dollars, entities, and whatever looks like a URL, a path, a tag or a name in code.
   */
  private static final Pattern NO_PROSE =
      Pattern.compile(
          "\\$[^$\\n\\x00]++\\$|&#?\\w++;|(?<![!-~\\p{IsLatin}])[!-~\\p{IsLatin}]*?(?:://|\\w@|\\w_\\w|\\\\\\p{L}|\\w\\.\\w|\\w/[\\w-]++/|\\p{L}-?\\d)[!-~\\p{IsLatin}]*+");

  private final SourceFile file;
  private final StringBuilder text = new StringBuilder();

  /** By the start of each run in the text: the place of an offset into the run. */
  private final NavigableMap<Integer, IntFunction<Span>> runs = new TreeMap<>();

  ProseText(SourceFile file) {
    this.file = file;
  }

  void add(Span words) {
    runs.put(
        text.length(),
        offset -> words.file().span(words.start() + offset, words.start() + offset + 1));
    text.append(words.text());
  }

  void add(MarkdownText source, int start, int end) {
    runs.put(text.length(), offset -> source.origin(start + offset, start + offset + 1).span());
    text.append(source.text(), start, end);
  }

  /** Adds a character that has no place. */
  void add(char mark) {
    text.append(mark);
  }

  String text() {
    return NO_PROSE
        .matcher(text)
        .replaceAll(found -> String.valueOf(SYMBOL).repeat(found.end() - found.start()));
  }

  /** The place of a range that starts and ends in words. */
  Span placeOf(int start, int end) {
    int from = offsetOf(start);
    return file.span(from, Math.max(from, offsetOf(end - 1)) + 1);
  }

  /** A reader may have worked on a copy of the file that has only its lines and columns. */
  private int offsetOf(int index) {
    Map.Entry<Integer, IntFunction<Span>> run = requireNonNull(runs.floorEntry(index));
    Span place = run.getValue().apply(index - run.getKey());
    int line = place.line();
    return Math.min(
        file.startOfLine(line) + place.start() - place.file().startOfLine(line),
        file.text().length() - 1);
  }
}
