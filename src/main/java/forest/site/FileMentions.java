package forest.site;

import forest.base.Strings;
import forest.config.SiteUrl;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the files that a text names, in whatever syntax: a URL, a {@code srcset}, a style sheet,
 * TeX or prose.
 */
final class FileMentions {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]++");

  /** TeX supplies the extension. */
  private static final Pattern TEX_FILE =
      Pattern.compile(
          "\\\\(?:include\\w*|input|pgfimage|lstinputlisting)\\*?\\s*(?:\\[[^\\]]*])?\\s*\\{([^{}]+)}");

  /**
   * {@code name} is the last part of the path, which starts {@code offset} before its first word.
   */
  private record Candidate(Path file, String path, String name, int offset) {}

  private final Map<String, List<Candidate>> byFirstWord = new HashMap<>();
  private final Set<String> extensions = new HashSet<>();

  /** {@code files} gives each one's path under the site root. */
  FileMentions(Map<Path, String> files) {
    files.forEach(
        (file, typed) -> {
          String path = folded(typed);
          String name = path.substring(path.lastIndexOf('/') + 1);
          Matcher word = WORD.matcher(name);
          if (word.find()) {
            byFirstWord
                .computeIfAbsent(word.group(), key -> new ArrayList<>())
                .add(new Candidate(file, path, name, word.start()));
          }
          extensions.add(name.substring(Math.max(0, name.lastIndexOf('.'))));
        });
    extensions.removeIf(extension -> !extension.startsWith("."));
  }

  /**
   * Of several files with one name, those whose folders fit best. Unless {@code isLenient}, one in
   * another folder than the text says is not meant.
   */
  Set<Path> in(CharSequence typed, boolean isLenient) {
    StringBuilder all = new StringBuilder(folded(SiteUrl.decode(typed.toString())));
    TEX_FILE
        .matcher(all.toString())
        .results()
        .forEach(
            use ->
                extensions.forEach(
                    extension ->
                        all.append("\n{")
                            .append(use.group(1).strip())
                            .append(extension)
                            .append('}')));
    String text = all.toString();
    Set<Path> found = new HashSet<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      int best = isLenient ? 0 : 1;
      List<Path> meant = new ArrayList<>(0);
      for (Candidate candidate : byFirstWord.getOrDefault(word.group(), List.of())) {
        int fit = fit(candidate, text, word.start() - candidate.offset());
        if (fit > best) {
          best = fit;
          meant.clear();
        }
        if (fit == best) {
          meant.add(candidate.file());
        }
      }
      found.addAll(meant);
    }
    return found;
  }

  /**
   * Negative if the name does not stand here, and zero if it stands in another folder. It grows
   * with the part of the path that is spelled out.
   */
  private static int fit(Candidate candidate, String text, int start) {
    int end = start + candidate.name().length();
    if (!text.startsWith(candidate.name(), start)
        || isInName(text, start - 1)
        || isInName(text, end)) {
      return -1;
    }
    // A name without an extension may be any word.
    if (!candidate.name().contains(".")
        && (start == 0
            || "{(/\"'\n".indexOf(text.charAt(start - 1)) < 0
            || (end < text.length() && "})\"'\n#?".indexOf(text.charAt(end)) < 0))) {
      return -1;
    }
    String path = candidate.path();
    for (int from = 0; ; from = path.indexOf('/', from) + 1) {
      int at = end - (path.length() - from);
      if (text.startsWith(path.substring(from), at) && !isInName(text, at - 1)) {
        boolean isElsewhere =
            from > 0 && at > 1 && text.charAt(at - 1) == '/' && text.charAt(at - 2) != '.';
        return isElsewhere ? 0 : 2 * (end - at) + (from == 0 ? 1 : 0);
      }
    }
  }

  private static boolean isInName(String text, int at) {
    return at >= 0
        && at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at))
            || text.charAt(at) == '-'
            || text.charAt(at) == '_');
  }

  private static String folded(String text) {
    return Strings.nfc(text).toLowerCase(Locale.ROOT);
  }
}
