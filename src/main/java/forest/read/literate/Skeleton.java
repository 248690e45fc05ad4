package forest.read.literate;

import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The code of a file with its comments and strings blanked, and the declarations that have been
 * found in it.
 */
final class Skeleton {
  final String text;

  private final SourceFile file;
  private final Map<String, Declared> found = new LinkedHashMap<>();

  Skeleton(SourceFile file, String text) {
    this.file = file;
    this.text = text;
  }

  static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** In the order of the text. */
  List<Declared> declarations() {
    return found.values().stream()
        .sorted(Comparator.comparingInt(declared -> declared.written().start()))
        .toList();
  }

  Span span(int start, int end) {
    return file.span(start, end);
  }

  Span span(MatchResult match, int group) {
    return file.span(match.start(group), match.end(group));
  }

  /** A matcher for which a line starts only where it does in the file. */
  Matcher in(Span range, Pattern pattern) {
    return pattern
        .matcher(text)
        .region(range.start(), range.end())
        .useTransparentBounds(true)
        .useAnchoringBounds(false);
  }

  /** Of two declarations of one name, the first counts. Returns the name in its scope. */
  String declare(String scope, Span name, String kind, Declaration.Rank rank, Span code) {
    String typed = Strings.nfc(name.text());
    String full =
        typed.startsWith("_root_.")
            ? typed.substring("_root_.".length())
            : scope.isEmpty() ? typed : scope + "." + typed;
    found.putIfAbsent(full, new Declared(full, kind, rank, name, code));
    return full;
  }

  /** A constructor, a field or a method. Its code ends with its line, unless it has more. */
  void declareMember(String scope, Span name, String kind) {
    declare(
        scope,
        name,
        kind,
        Declaration.Rank.MEMBER,
        file.span(name.start(), file.endOfLine(name.line())));
  }

  /** The matches that no bracket within the range encloses. */
  List<MatchResult> outsideBrackets(Span range, Pattern pattern) {
    List<MatchResult> matches = new ArrayList<>();
    int depth = 0;
    int at = range.start();
    for (Matcher match = in(range, pattern); match.find(); ) {
      for (; at < match.start(); at++) {
        depth +=
            "([{⟨".indexOf(text.charAt(at)) >= 0
                ? 1
                : ")]}⟩".indexOf(text.charAt(at)) >= 0 ? -1 : 0;
      }
      if (depth <= 0) {
        matches.add(match.toMatchResult());
      }
    }
    return matches;
  }

  /** What follows the first match outside brackets; empty if there is none. */
  Span after(Span range, Pattern pattern) {
    return span(
        outsideBrackets(range, pattern).stream()
            .findFirst()
            .map(MatchResult::end)
            .orElse(range.end()),
        range.end());
  }

  /**
   * The statements of an indented block. Each goes on through the lines that are deeper than its
   * start.
   */
  List<Span> statements(Span block) {
    List<Span> statements = new ArrayList<>();
    int column = 0;
    for (int at = block.start(), end; at < block.end(); at = end + 1) {
      int line = file.lineAt(at);
      end = Math.min(block.end(), file.endOfLine(line));
      String code = text.substring(at, end);
      int start = end - code.stripLeading().length();
      if (start < end) {
        boolean isInString = at > 0 && text.charAt(at - 1) == '"';
        boolean continues =
            !statements.isEmpty()
                && (isInString
                    || start - file.startOfLine(line) > column
                    || ")]}".indexOf(text.charAt(start)) >= 0);
        column = continues ? column : start - file.startOfLine(line);
        statements.add(
            span(
                continues ? statements.remove(statements.size() - 1).start() : start,
                at + code.stripTrailing().length()));
      }
    }
    return statements;
  }
}
