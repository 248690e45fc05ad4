package forest.resource.math;

import forest.base.Digests;
import forest.base.Packaged;
import forest.model.Content;
import forest.tex.MathMacros;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The JavaScript that both engines run. It defines {@code answer(request)}. */
final class MathScript {
  /** Inline and displayed; then the same for a foreign formula. */
  static final String MODES = "IDid";

  private static final String DRIVER = "forest/math/typeset.js";
  private static final Pattern CHEMISTRY = Pattern.compile("\\\\(ce|pu)\\b");

  private MathScript() {}

  /** A formula as the script takes it, and as the cache knows it: its mode, then its source. */
  static String request(Content.Formula formula) {
    return MODES.charAt(modeOf(formula)) + formula.tex();
  }

  /** An index into {@link #MODES}. */
  static int modeOf(Content.Formula formula) {
    return (formula.isForeign() ? 2 : 0) + (formula.display() ? 1 : 0);
  }

  /** Changes whenever the same request might get another answer. */
  static String fingerprint(MathMacros macros) {
    CRC32 driver = new CRC32();
    driver.update(Packaged.bytes(DRIVER));
    return "katex-"
        + Packaged.version("katex")
        + "-"
        + Long.toHexString(driver.getValue())
        + (macros.isEmpty() ? "" : "-" + Digests.md5(macros.asLatex()));
  }

  /** The script for some requests; mhchem is slow to load, so it is there only if one needs it. */
  static String source(List<String> requests, MathMacros macros) {
    String definitions = macros.asJson();
    boolean chemistry =
        CHEMISTRY.matcher(definitions).find()
            || requests.stream().anyMatch(request -> CHEMISTRY.matcher(request).find());
    // Without these names the packages install themselves as globals, and KaTeX has nowhere to
    // warn.
    return "(function (module, exports, define, console) {\n"
        + Packaged.text(Packaged.npm("katex", "dist/katex.min.js"))
        + ";\n"
        + (chemistry
            ? Packaged.text(Packaged.npm("katex", "dist/contrib/mhchem.min.js")) + ";\n"
            : "")
        + "}).call(globalThis, undefined, undefined, undefined, { warn() {}, log() {}, error() {} });\n"
        + Packaged.text(DRIVER)
        + "defineMacros("
        + definitions
        + ");\n";
  }

  /** The same as a module for browsers, which leaves the page's globals alone. */
  static String module(MathMacros macros) {
    return "const self = {}, globalThis = self;\n"
        + Packaged.text(Packaged.npm("katex", "dist/katex.min.js"))
        + ";\nconst katex = self.katex;\n"
        + Packaged.text(DRIVER)
        + "self.defineMacros("
        + macros.asJson()
        + ");\nexport const answer = self.answer;\n";
  }
}
