package forest.base;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The margin that code has from the text around it. */
public final class Indentation {
  private Indentation() {}

  /** The text without its margin, and without blank lines at either end. */
  public static String remove(String text) {
    List<String> lines =
        Stream.of(text.stripTrailing().split("\n", -1)).dropWhile(String::isBlank).toList();
    int margin = margin(lines);
    return lines.stream()
        .map(line -> line.substring(Math.min(margin, line.length())))
        .collect(Collectors.joining("\n"));
  }

  /** How many characters of white space start all lines alike, blank lines aside. */
  public static int margin(List<String> lines) {
    String margin = null;
    for (String line : lines) {
      if (!line.isBlank()) {
        int shared = 0;
        while ((line.charAt(shared) == ' ' || line.charAt(shared) == '\t')
            && (margin == null
                || (shared < margin.length() && margin.charAt(shared) == line.charAt(shared)))) {
          shared++;
        }
        margin = line.substring(0, shared);
      }
    }
    return margin == null ? 0 : margin.length();
  }
}
