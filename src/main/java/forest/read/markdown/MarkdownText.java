package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Markdown, and where each piece of it stands in a file. */
public final class MarkdownText {
  /** The indentation and the markers that start a line. */
  private static final Pattern LINE_START =
      Pattern.compile("(?m)^(?:[>#\\h]|(?:[-+*]|\\d{1,9}[.)]|\\[[\\hxX]])(?=\\h))++");

  private static final char NO_BREAK_SPACE = 0xA0;

  private final String text;
  private final Origin whole;

  /**
   * From where in the text each run of the file starts; empty if the text is not in the file as it
   * is.
   */
  private final NavigableMap<Integer, Integer> runs;

  private MarkdownText(String text, Origin whole, NavigableMap<Integer, Integer> runs) {
    this.text = text;
    this.whole = whole;
    this.runs = runs;
  }

  static MarkdownText of(Span range) {
    return ofLines(List.of(range));
  }

  /** Lines of one file, at least one, without their comment markers and line breaks. */
  public static MarkdownText ofLines(List<Span> lines) {
    StringBuilder text = new StringBuilder();
    NavigableMap<Integer, Integer> runs = new TreeMap<>();
    for (Span line : lines) {
      text.append(runs.isEmpty() ? "" : "\n");
      runs.put(text.length(), line.start());
      text.append(line.file().text(), line.start(), line.end());
    }
    return new MarkdownText(
        withPlainMarkers(text.toString()),
        Origin.of(lines.get(0).through(lines.get(lines.size() - 1))),
        runs);
  }

  /**
   * Text that a file holds in pieces. {@code runs} gives the offset in the file of each piece's
   * start.
   */
  public static MarkdownText ofRuns(String text, Span whole, NavigableMap<Integer, Integer> runs) {
    return new MarkdownText(withPlainMarkers(text), Origin.of(whole), runs);
  }

  /** Text that a macro or an escape has changed, so that all of it has one origin. */
  public static MarkdownText madeAt(String text, Origin origin) {
    return new MarkdownText(withPlainMarkers(text), origin, new TreeMap<>());
  }

  /** Editors slip in no-break spaces, which would turn a heading or a list into text. */
  private static String withPlainMarkers(String text) {
    return text.indexOf(NO_BREAK_SPACE) < 0
        ? text
        : LINE_START.matcher(text).replaceAll(start -> start.group().replace(NO_BREAK_SPACE, ' '));
  }

  /** A part of the text as a file of its own, where it starts at the same line. */
  SourceFile asFile(int start, int end) {
    Span place = origin(start, start).span();
    return new SourceFile(
        place.file().path(),
        place.file().name(),
        "\n".repeat(place.line() - 1) + text.substring(start, end));
  }

  public String text() {
    return text;
  }

  /** The place of a range of the text. */
  public Origin origin(int start, int end) {
    if (runs.isEmpty()) {
      return whole;
    }
    int from = inFile(start);
    return Origin.of(
        whole
            .span()
            .file()
            .span(from, end > start ? Math.min(inFile(end - 1) + 1, whole.span().end()) : from));
  }

  /** With spaces for the line breaks in a range. */
  MarkdownText joiningLines(int start, int end) {
    return new MarkdownText(
        text.substring(0, start)
            + text.substring(start, end).replace('\n', ' ')
            + text.substring(end),
        whole,
        runs);
  }

  MarkdownText slice(int start, int end) {
    return keeping(List.of(start, end));
  }

  /**
   * The text between the first and second of some ascending offsets, then the third and fourth, and
   * so on.
   */
  MarkdownText keeping(List<Integer> bounds) {
    StringBuilder kept = new StringBuilder();
    NavigableMap<Integer, Integer> keptRuns = new TreeMap<>();
    for (int i = 0; i < bounds.size(); i += 2) {
      int start = bounds.get(i);
      int end = bounds.get(i + 1);
      if (!runs.isEmpty()) {
        int shift = kept.length() - start;
        keptRuns.put(kept.length(), inFile(start));
        runs.subMap(start, end).forEach((inText, inFile) -> keptRuns.put(inText + shift, inFile));
      }
      kept.append(text, start, end);
    }
    return new MarkdownText(kept.toString(), whole, keptRuns);
  }

  /**
   * Without the indentation that all lines share. A first line that starts at the margin does not
   * count.
   */
  MarkdownText dedented() {
    List<String> lines = List.of(text.split("\n", -1));
    int margin =
        lines.stream()
            .skip(indentOf(lines.get(0)) == 0 ? 1 : 0)
            .filter(line -> !line.isBlank())
            .mapToInt(MarkdownText::indentOf)
            .min()
            .orElse(0);
    List<Integer> bounds = new ArrayList<>();
    int start = 0;
    for (String line : lines) {
      bounds.add(start + Math.min(margin, indentOf(line)));
      start = Math.min(start + line.length() + 1, text.length());
      bounds.add(start);
    }
    return keeping(bounds);
  }

  private static int indentOf(String line) {
    return line.length() - line.stripLeading().length();
  }

  private int inFile(int offset) {
    Map.Entry<Integer, Integer> run = Objects.requireNonNull(runs.floorEntry(offset));
    return Math.min(run.getValue() + offset - run.getKey(), whole.span().end());
  }
}
