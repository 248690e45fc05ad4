package forest.config;

import forest.base.Strings;
import forest.io.Glob;
import java.util.List;
import java.util.regex.Pattern;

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

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  /** Whether a glob matches some run of the parts of a path or an address, in any case. */
  public boolean matches(String path) {
    return !isEmpty()
        && patterns.stream().anyMatch(pattern -> pattern.matcher(Strings.nfc(path)).find());
  }

  private static Pattern compile(String typed) {
    String glob = Strings.nfc(typed).replace('\\', '/').replaceAll("^(\\.?/)+|/+$", "");

    return Pattern.compile(
        "(?:^|/)(?:" + Glob.lenient(glob) + ")(?:/|$)",
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }
}
