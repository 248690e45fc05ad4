package forest.read.literate;

import forest.base.Indentation;
import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the documentation comments that start a line, and is not misled by marks inside strings or
 * other comments.
 */
final class CommentScanner {
  /**
   * {@code skeleton} is the text with each comment blanked, and each literal, line breaks included,
   * filled with quotes. {@code all} has the ordinary comments too, by their starts.
   */
  record Result(List<DocComment> comments, NavigableMap<Integer, Span> all, String skeleton) {}

  private final SourceFile file;
  private final String text;
  private final SourceLanguage language;
  private final char[] skeleton;
  private final List<DocComment> comments = new ArrayList<>();
  private final IdentityHashMap<Pattern, Matcher> matchers = new IdentityHashMap<>();
  private final NavigableMap<Integer, Span> all = new TreeMap<>();
  private int brackets;

  private CommentScanner(SourceFile file, SourceLanguage language) {
    this.file = file;
    this.language = language;
    text = file.text();
    skeleton = text.toCharArray();
  }

  static Result scan(SourceFile file, SourceLanguage language) {
    CommentScanner scanner = new CommentScanner(file, language);
    boolean startsLine = true;
    for (int at = 0; at < file.text().length(); ) {
      char c = file.text().charAt(at);
      boolean isSpace = Strings.isSpace(c);
      at = isSpace ? at + 1 : scanner.step(at, startsLine);
      startsLine = c == '\n' || (startsLine && isSpace);
    }
    return new Result(List.copyOf(scanner.comments), scanner.all, new String(scanner.skeleton));
  }

  /** Takes the comment, the literal or the one character at an offset, and returns its end. */
  private int step(int at, boolean startsLine) {
    if (startsLine && endOf(language.docLine(), at) > 0) {
      return blank(at, docLines(at));
    }
    if (!language.block().isEmpty() && text.startsWith(language.block().get(0), at)) {
      return blank(at, block(at, startsLine));
    }
    int end = endOf(language.lineComment(), at);
    if (end > 0) {
      return blank(at, end);
    }
    end = endOf(language.literal(), at);
    if (end > 0) {
      if (startsLine && language.is("python")) {
        docString(at, end);
      }
      Arrays.fill(skeleton, at, end, '"');
      return end;
    }
    char c = text.charAt(at);
    brackets = Math.max(0, brackets + ("([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0));
    return at + 1;
  }

  private int docLines(int start) {
    List<Span> lines = new ArrayList<>();
    int end = start;
    for (int from = endOf(language.docLine(), start); from > 0; ) {
      end = lineEnd(from);
      lines.add(file.span(from, end));
      int next = skipBlanks(Math.min(end + 1, text.length()));
      // Rust's `//!` is about the module, and a `///` after it about the next item.
      from =
          language.is("rust") && text.startsWith("//!", start) != text.startsWith("//!", next)
              ? -1
              : endOf(language.docNextLine(), next);
    }
    add(start, end, lines, language.is("haskell") || language.is("agda"));
    return end;
  }

  private int block(int start, boolean startsLine) {
    String open = language.block().get(0);
    String close = language.block().get(1);
    int prose = startsLine ? endOf(language.docBlock(), start) : -1;
    int at = Math.max(prose, start + open.length());
    for (int depth = 1; at < text.length(); ) {
      if (text.startsWith(close, at)) {
        if (--depth == 0) {
          if (prose > 0) {
            add(start, at + close.length(), withoutStars(linesOf(prose, at), close), true);
          }
          return at + close.length();
        }
        at += close.length();
      } else if (language.nests() && text.startsWith(open, at)) {
        depth++;
        at += open.length();
      } else {
        at++;
      }
    }
    return at;
  }

  /** A string in triple quotes that is a statement of its own. */
  private void docString(int start, int end) {
    int quote = Character.isLetter(text.charAt(start)) ? start + 1 : start;
    int lineStart = file.startOfLine(file.lineAt(start));
    int after = skipBlanks(end);
    if (brackets == 0
        && (text.startsWith("\"\"\"", quote) || text.startsWith("'''", quote))
        && end - quote >= 6
        && !text.startsWith("\\\n", lineStart - 2)
        && (after == lineEnd(after) || text.charAt(after) == '#')) {
      comments.add(
          new DocComment(
              file.span(start, end),
              withoutMargin(linesOf(quote + 3, end - 3), true),
              start > lineStart));
    }
  }

  private void add(int start, int end, List<Span> lines, boolean firstIsApart) {
    int next = skipBlanks(end);
    next = next == lineEnd(next) ? skipBlanks(Math.min(next + 1, text.length())) : next;
    boolean isAboutModule = text.startsWith("!", start + 2);
    comments.add(
        new DocComment(
            file.span(start, end),
            withoutMargin(lines, firstIsApart),
            !isAboutModule && (language.is("lean") || next < lineEnd(next))));
  }

  private List<Span> linesOf(int start, int end) {
    List<Span> lines = new ArrayList<>();
    for (int at = start; at <= end; at = lineEnd(at) + 1) {
      lines.add(file.span(at, Math.min(end, lineEnd(at))));
    }
    return lines;
  }

  /** Drops the star that starts each further line of a C-style comment. */
  private List<Span> withoutStars(List<Span> lines, String close) {
    List<Span> rest = lines.subList(1, lines.size());
    if (!close.equals("*/")
        || !rest.stream()
            .map(line -> line.text().strip())
            .allMatch(line -> line.isEmpty() || line.startsWith("*"))) {
      return lines;
    }
    return Stream.concat(
            Stream.of(lines.get(0)),
            rest.stream()
                .map(
                    line ->
                        file.span(Math.min(skipBlanks(line.start()) + 1, line.end()), line.end())))
        .toList();
  }

  /** The line that holds an opening mark has a margin of its own. */
  private List<Span> withoutMargin(List<Span> lines, boolean firstIsApart) {
    int margin =
        Indentation.margin(lines.stream().skip(firstIsApart ? 1 : 0).map(Span::text).toList());
    return IntStream.range(0, lines.size())
        .mapToObj(
            i -> {
              Span line = lines.get(i);
              return file.span(
                  Math.min(
                      i == 0 && firstIsApart ? skipBlanks(line.start()) : line.start() + margin,
                      line.end()),
                  line.end());
            })
        .toList();
  }

  private int blank(int start, int end) {
    all.put(start, file.span(start, end));
    for (int at = start; at < end; at++) {
      skeleton[at] = skeleton[at] == '\n' ? '\n' : ' ';
    }
    return end;
  }

  /** The end of a match that starts at an offset, or -1. */
  private int endOf(Pattern pattern, int at) {
    Matcher matcher =
        matchers.computeIfAbsent(pattern, key -> key.matcher(text).useTransparentBounds(true));
    return matcher.region(at, text.length()).lookingAt() ? matcher.end() : -1;
  }

  private int lineEnd(int at) {
    return file.endOfLine(file.lineAt(at));
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }
}
