package forest.resource.math;

import forest.base.Packaged;
import java.util.List;

/**
 * KaTeX's source with the functions of {@code shortcuts.js} put in. An upgrade that moves one of
 * these places fails the tests.
 */
final class KatexShortcuts {
  static final String SCRIPT = "forest/math/shortcuts.js";

  private static final List<String> PURE_FUNCTIONS = List.of("hyphenate", "utils_escape", "makeEm");
  private static final List<String> PATTERNS =
      List.of("/^\\\\verb[^a-zA-Z]/", "/[îïíì]/", "/[0-9]/");

  private String source = Packaged.text(Packaged.npm("katex", "dist/katex.js"));

  private KatexShortcuts() {}

  static String source() {
    KatexShortcuts katex = new KatexShortcuts();
    StringBuilder patterns = new StringBuilder();
    for (String name : PURE_FUNCTIONS) {
      katex.replace(
          "const " + name + " =",
          "const %1$s = shortcuts.remembered(key => plain_%1$s(key)), plain_%1$s ="
              .formatted(name));
    }
    for (int i = 0; i < PATTERNS.size(); i++) {
      patterns
          .append("const pattern")
          .append(i)
          .append(" = shortcuts.rememberedPattern(")
          .append(PATTERNS.get(i))
          .append(");\n");
      katex.replace(PATTERNS.get(i) + ".test(", "pattern" + i + ".test(");
    }
    katex.replace(
        "function scriptFromCodepoint(",
        "const scriptFromCodepoint = shortcuts.remembered(scriptOf); function scriptOf(");
    katex.replace("const createClass =", "const createClass = shortcuts.joinedClasses, unused =");
    katex.replace(
        "new RegExp(combiningDiacriticalMarkString + \"+$\")",
        "shortcuts.rememberedPattern(new RegExp(combiningDiacriticalMarkString + \"+$\"))");
    katex.replace("new RegExp(tokenRegexString, 'g')", "new shortcuts.Tokens(tokenRegexString)");
    return Packaged.text(SCRIPT) + patterns + katex.source;
  }

  private void replace(String old, String replacement) {
    if (!source.contains(old)) {
      throw new IllegalStateException("KaTeX no longer has `" + old + "`");
    }
    source = source.replace(old, replacement);
  }
}
