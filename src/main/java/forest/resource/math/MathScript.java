package forest.resource.math;

import forest.base.Digests;
import forest.base.Packaged;
import forest.model.Content;
import forest.tex.EquationRows;
import forest.tex.MathMacros;
import forest.tool.script.Script;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The JavaScript that both engines run, for KaTeX and for MathJax. Each defines {@code
 * answer(request)}.
 */
final class MathScript {
  /** Inline and displayed; then the same for a foreign formula. */
  static final String MODES = "IDid";

  /**
   * The number in a reference or of a row depends on the page, so a private character from here on
   * holds its place.
   */
  static final int FIRST_SLOT = 0x100000;

  private static final String TRUST = "forest/math/trust.js";
  private static final String KATEX = "forest/math/typeset.js";
  private static final String MATHJAX = "forest/math/mathjax.js";
  private static final List<String> MATHJAX_PARTS =
      List.of("core", "adaptors/liteDOM", "input/tex-full", "output/svg", "output/svg/fonts/tex");
  private static final Pattern CHEMISTRY = Pattern.compile("\\\\(ce|pu)\\b");

  private MathScript() {}

  /** A formula as the script takes it, and as the cache knows it: its mode, then its source. */
  static String request(Content.Formula formula, MathMacros macros) {
    return MODES.charAt(modeOf(formula)) + texOf(formula, macros);
  }

  static String texOf(Content.Formula formula, MathMacros macros) {
    if (!formula.display() && formula.references().isEmpty()) {
      return formula.tex();
    }
    AtomicInteger slot = new AtomicInteger(FIRST_SLOT);
    Supplier<String> next = () -> "\\text{" + Character.toString(slot.getAndIncrement()) + "}";
    String tex =
        formula.texWith(ref -> Optional.of(next.get()).filter(text -> refers(ref, macros)));
    return formula.display()
        ? EquationRows.replace(
            tex, (row, text) -> row.isCounted() ? text + "\n\\tag*{$" + next.get() + "$}" : text)
        : tex;
  }

  /** False if the author's macros give the command another meaning. */
  static boolean refers(Content.EquationRef ref, MathMacros macros) {
    return !macros.defines(ref.isBare() ? "\\ref" : "\\eqref");
  }

  /** An index into {@link #MODES}. */
  static int modeOf(Content.Formula formula) {
    return (formula.isForeign() ? 2 : 0) + (formula.display() ? 1 : 0);
  }

  /** Changes whenever the same request might get another answer. */
  static String fingerprint(MathMacros macros) {
    CRC32 drivers = new CRC32();
    Stream.of(TRUST, KATEX, KatexShortcuts.SCRIPT, MATHJAX, MathMacros.OF_KATEX)
        .map(Packaged::bytes)
        .forEach(drivers::update);
    return String.join(
            "-",
            "katex",
            Packaged.version("katex"),
            Packaged.version("mathjax"),
            Long.toHexString(drivers.getValue()))
        + (macros.isEmpty() ? "" : "-" + Digests.md5(macros.asLatex()));
  }

  /** Whether KaTeX needs mhchem, which is slow to load. */
  static boolean hasChemistry(String tex) {
    return (tex.contains("\\ce") || tex.contains("\\pu")) && CHEMISTRY.matcher(tex).find();
  }

  static Script katex(MathMacros macros, boolean withChemistry) {
    UnaryOperator<String> around =
        katex -> {
          String definitions = macros.asJson();
          Stream<String> extensions =
              withChemistry || hasChemistry(definitions)
                  ? Stream.of(Packaged.text(Packaged.npm("katex", "dist/contrib/mhchem.min.js")))
                  : Stream.empty();
          return script(Stream.concat(Stream.of(katex), extensions), KATEX)
              + "defineMacros("
              + definitions
              + ");\n";
        };
    return new Script(
        withChemistry + macros.asLatex(),
        () -> around.apply(Packaged.text(Packaged.npm("katex", "dist/katex.min.js"))),
        () -> around.apply(KatexShortcuts.source()));
  }

  static Script mathJax(MathMacros macros) {
    // Its parts expect the loader, which would fetch files.
    Supplier<String> text =
        () ->
            "globalThis.MathJax = { version: '3', config: {}, _: { components: { package: {}, loader: {} } } };\n"
                + script(
                    MATHJAX_PARTS.stream()
                        .map(part -> Packaged.text(Packaged.npm("mathjax", "es5/" + part + ".js"))),
                    MATHJAX)
                + "keepDefinitions("
                + macros.asJsonForMathJax()
                + ");\n";
    return new Script(macros.asLatex(), text, text);
  }

  private static String script(Stream<String> libraries, String driver) {
    // Without these names the packages install themselves as globals, and have nowhere to warn.
    return "(function (module, exports, define, console) {\n"
        + libraries.map(library -> library + ";\n").collect(Collectors.joining())
        + "}).call(globalThis, undefined, undefined, undefined, { warn() {}, log() {}, error() {} });\n"
        + Packaged.text(TRUST)
        + Packaged.text(driver);
  }

  /** KaTeX's script as a module for browsers, which leaves the page's globals alone. */
  static String module(MathMacros macros) {
    return "const self = {}, globalThis = self;\n"
        + Packaged.text(Packaged.npm("katex", "dist/katex.min.js"))
        + ";\n"
        + Packaged.text(TRUST)
        + "const { katex, trust } = self;\n"
        + Packaged.text(KATEX)
        + "self.defineMacros("
        + macros.asJson()
        + ");\nexport const answer = self.answer;\n";
  }
}
