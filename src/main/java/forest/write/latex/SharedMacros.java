package forest.write.latex;

import forest.tex.MathMacros;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The macros that all formulas of a forest share. KaTeX lets them take any name, but LaTeX needs
 * {@code \v} for an accent and {@code \span} for its alignments, so those become {@code \myv} and
 * {@code \myspan}.
 */
final class SharedMacros {
  private static final Pattern COMMAND = Pattern.compile("(?s)\\\\(?:[A-Za-z]+|.)");
  private static final Pattern NEEDED =
      Pattern.compile(
          "\\\\([bcdHijklLoOPrStuv]|aa|AA|ae|AE|oe|OE|ss|SS|th|TH|dh|DH|dj|DJ|ng|NG|em|it|bf|rm|sl|sc|sf|tt|sp|sb|do|or|fi|if|cr|dp|ht|wd"
              + "|span|ref|eqref|label|cite|par|end|box|char|item|part|proof|number|time|day|input|mark|skip|line|the|index|title|date|emph|small|big|left|right|over|above|copy|count|font|long|outer|global|value|anchor|highlight|definition|example|remark|theorem)");

  private final Set<String> renamed = new TreeSet<>();
  private final String definitions;

  SharedMacros(MathMacros macros) {
    macros.names().stream().filter(name -> NEEDED.matcher(name).matches()).forEach(renamed::add);
    definitions =
        renamed.stream()
                .map(name -> "\\let" + applyTo(name) + name + "\n")
                .collect(Collectors.joining())
            + applyTo(macros.asLatex());
  }

  String definitions() {
    return definitions;
  }

  String applyTo(String tex) {
    return renamed.isEmpty()
        ? tex
        : COMMAND
            .matcher(tex)
            .replaceAll(
                use -> renamed.contains(use.group()) ? "\\\\my" + use.group().substring(1) : "$0");
  }
}
