package forest.config;

import forest.base.Strings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The globs of {@code [forest] exclude}. In doubt a glob matches, since publishing cannot be
 * undone.
 */
public final class Exclusions {
  private final List<Pattern> patterns;

  Exclusions(List<String> globs) {
    patterns =
        globs.stream()
            .map(Strings::trim)
            .filter(glob -> !glob.isEmpty())
            .map(Exclusions::compile)
            .toList();
  }

  public boolean isEmpty() {
    return patterns.isEmpty();
  }

  /** Whether a glob matches some run of the parts of a path or an address, in any case. */
  public boolean matches(String path) {
    return !isEmpty()
        && patterns.stream().anyMatch(pattern -> pattern.matcher(Strings.nfc(path)).find());
  }

  private static Pattern compile(String typed) {
    String glob = Strings.nfc(typed).replace('\\', '/').replaceAll("^(\\.?/)+|/+$", "");
    StringBuilder regex = new StringBuilder();
    boolean inChoice = false;
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      int setEnd = c == '[' ? glob.indexOf(']', i + 2) : -1;
      if (glob.startsWith("**/", i)) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        regex.append(".*");
        i++;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (setEnd > 0
          && glob.substring(i + 1, setEnd).matches("[!^]?(\\w(-\\w)?)+")
          && isOrdered(glob.substring(i, setEnd))) {
        regex.append(glob.substring(i, setEnd + 1).replace('!', '^'));
        i = setEnd;
      } else if (inChoice ? c == '}' : c == '{' && glob.indexOf('}', i) > 0) {
        inChoice = !inChoice;
        regex.append(inChoice ? "(?:" : ")");
      } else {
        regex.append(
            inChoice && c == ','
                ? "|"
                : c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c));
      }
    }
    // A name with brackets or braces also matches itself.
    return Pattern.compile(
        "(?:^|/)(?:" + regex + "|" + Pattern.quote(glob) + ")(?:/|$)",
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  private static boolean isOrdered(String set) {
    return IntStream.range(1, set.length() - 1)
        .noneMatch(i -> set.charAt(i) == '-' && set.charAt(i - 1) > set.charAt(i + 1));
  }
}
