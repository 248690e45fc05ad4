package forest.config;

import forest.base.Strings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The theme's CSS variables that a forest sets, by their name in CSS: always, in light, and in
 * dark.
 */
public record Palette(
    Map<String, String> always, Map<String, String> light, Map<String, String> dark) {
  /** The keys that each of the three tables takes. */
  static final List<String> KEYS =
      List.of(
          "text",
          "muted",
          "background",
          "surface",
          "rule",
          "link",
          "accent",
          "highlight",
          "error",
          "shadow",
          "theorem",
          "definition",
          "example",
          "figure_filter",
          "font_body",
          "font_heading",
          "font_ui",
          "font_mono",
          "font_size",
          "math_size",
          "line_height",
          "measure");

  static Palette read(ConfigTable site) {
    return new Palette(
        variables(site.table(ConfigKey.VARIABLES)),
        variables(site.table(ConfigKey.LIGHT)),
        variables(site.table(ConfigKey.DARK)));
  }

  private static Map<String, String> variables(ConfigTable table) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (String key : KEYS) {
      String value = table.stringNamed(key);
      if (value != null && isOneValue(value)) {
        variables.put("--" + key.replace('_', '-'), Strings.trim(value));
      } else if (value != null) {
        table.rejectNamed(
            key,
            "is not a CSS value",
            "write one value, such as \"#205080\" or \"'Gentium Plus', serif\"; rules belong in `extra_css`");
      }
    }
    return Collections.unmodifiableMap(variables);
  }

  /**
   * Whether the text ends where its declaration does, so that it cannot spoil the rules after it.
   */
  private static boolean isOneValue(String value) {
    String bare = value.replaceAll("\"[^\"\\\\\\p{Cntrl}]*\"|'[^'\\\\\\p{Cntrl}]*'", "x");
    int depth = 0;
    for (int i = 0; i < bare.length() && depth >= 0; i++) {
      char c = bare.charAt(i);
      if (c < ' ' || "\"'{}[];\\‘’“”".indexOf(c) >= 0) {
        return false;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return depth == 0 && !bare.isBlank() && !bare.contains("/*");
  }
}
