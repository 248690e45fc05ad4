package forest.io;

import forest.base.Strings;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Translates globs to regular expressions. {@code *} and {@code ?} stay within a name, {@code **}
 * crosses any number of folders, brackets hold a set of characters, and braces hold alternatives.
 */
public final class Glob {
  private final String glob;
  private final boolean alsoLiteral;
  private final StringBuilder regex = new StringBuilder();
  private boolean isWellFormed = true;

  private Glob(String glob, boolean alsoLiteral) {
    this.glob = Strings.nfc(glob);
    this.alsoLiteral = alsoLiteral;
    translate(0, this.glob.length());
  }

  /** Empty if a bracket or a brace has no partner, or a range runs backwards. */
  static Optional<String> strict(String glob) {
    Glob translated = new Glob(glob, /* alsoLiteral= */ false);
    return translated.isWellFormed ? Optional.of(translated.regex.toString()) : Optional.empty();
  }

  /** For matching when in doubt: brackets and braces also match themselves, and never fail. */
  public static String lenient(String glob) {
    return new Glob(glob, /* alsoLiteral= */ true).regex.toString();
  }

  /** The offset after the last slash that no wildcard precedes. */
  public static int endOfFolders(String glob) {
    int wildcard = 0;
    while (wildcard < glob.length() && "*?{[".indexOf(glob.charAt(wildcard)) < 0) {
      wildcard++;
    }
    return glob.lastIndexOf('/', wildcard) + 1;
  }

  private void translate(int from, int to) {
    for (int at = from; at < to; ) {
      char c = glob.charAt(at);
      int end = c == '[' ? endOfSet(at, to) : c == '{' ? endOfChoice(at, to) : -1;
      if (glob.startsWith("**/", at)) {
        regex.append("(?:.*/)?");
        at += 3;
      } else if (glob.startsWith("**", at)) {
        regex.append(".*");
        at += 2;
      } else if (end > 0) {
        addGroup(at, end);
        at = end + 1;
      } else {
        isWellFormed &= "[{}".indexOf(c) < 0;
        regex.append(c == '*' ? "[^/]*" : c == '?' ? "[^/]" : literal(c));
        at++;
      }
    }
  }

  private void addGroup(int start, int end) {
    regex.append("(?:");
    if (glob.charAt(start) == '[') {
      addSet(glob.substring(start + 1, end));
    } else {
      int from = start + 1;
      for (int at = from; at <= end; at++) {
        if (at == end || glob.charAt(at) == ',') {
          translate(from, at);
          regex.append(at == end ? "" : "|");
          from = at + 1;
        } else if (glob.charAt(at) == '{') {
          at = endOfChoice(at, end);
        }
      }
    }
    regex
        .append(alsoLiteral ? "|" + Pattern.quote(glob.substring(start, end + 1)) : "")
        .append(')');
  }

  private void addSet(String set) {
    boolean negated = set.length() > 1 && "!^".indexOf(set.charAt(0)) >= 0;
    regex.append(negated ? "[^" : "[");
    for (int i = negated ? 1 : 0; i < set.length(); i++) {
      boolean isRange = set.charAt(i) == '-' && i > (negated ? 1 : 0) && i + 1 < set.length();
      regex.append(isRange ? "-" : literal(set.charAt(i)));
    }
    regex.append(']');
  }

  /** The offset of the closing bracket; -1 if there is none, or if a range runs backwards. */
  private int endOfSet(int start, int to) {
    int end = glob.indexOf(']', start + 2);
    boolean isOrdered =
        IntStream.range(start + 2, end - 1)
            .noneMatch(i -> glob.charAt(i) == '-' && glob.charAt(i - 1) > glob.charAt(i + 1));
    return end < to && isOrdered ? end : -1;
  }

  private int endOfChoice(int start, int to) {
    int open = 0;
    for (int at = start; at < to; at++) {
      open += glob.charAt(at) == '{' ? 1 : glob.charAt(at) == '}' ? -1 : 0;
      if (open == 0) {
        return at;
      }
    }
    return -1;
  }

  private static String literal(char c) {
    return c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
  }
}
