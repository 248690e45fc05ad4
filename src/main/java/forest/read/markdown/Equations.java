package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.tex.TexScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Formulas as MathJax takes them in Obsidian: an environment has no number unless it has a label.
 */
final class Equations {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "\\\\(begin|end)\\s*\\{(equation|align|alignat|flalign|gather|multline|eqnarray)\\*?}");
  private static final Pattern LABEL = Pattern.compile("\\\\label\\s*\\{([^{}]+)}");
  private static final Pattern REFERENCE = Pattern.compile("\\s*\\\\eqref\\s*\\{([^{}]+)}\\s*");
  private static final Pattern ROWS =
      Pattern.compile(
          "(?s)\\\\begin\\{(align|flalign|gather|eqnarray|aligned|gathered)\\*?}(.*)\\\\end\\{\\1\\*?}");
  private static final Pattern COMMENT =
      Pattern.compile(
          "\\\\(?:href|url|htmlStyle)\\s*\\{[^{}]*+}|\\\\verb\\*?([^A-Za-z]).*?\\1|\\\\.|%.*");
  private static final Pattern ROW_GAP = Pattern.compile("\\[[^\\]]*]");

  private Equations() {}

  static Content inline(String typed, Origin origin) {
    String tex = uncommented(typed);
    if (tex.indexOf('{') < 0) {
      return new Content.Formula(tex, false, origin);
    }
    Matcher reference = REFERENCE.matcher(tex);
    if (reference.matches()) {
      return reference(reference.group(1), origin);
    }
    // MathJax allows these environments between single dollars; KaTeX and LaTeX do not.
    return NUMBERED.matcher(tex).find()
        ? equation(tex, origin)
        : new Content.Formula(tex, false, origin);
  }

  static Content reference(String label, Origin origin) {
    return new Content.EquationRef(Slugs.plain(label), origin);
  }

  /** One formula or equation; or one equation for each label, if an alignment has several. */
  static List<Content> display(String typed, Origin origin) {
    String stripped = uncommented(typed).strip();
    String tex = stripped.endsWith("\\") ? stripped + " " : stripped;
    Matcher rows = ROWS.matcher(tex);
    if (LABEL.matcher(tex).results().count() < 2 || !rows.matches()) {
      return List.of(equation(tex, origin));
    }
    return labelledRows(rows.group(2)).stream()
        .map(
            row ->
                equation(
                    "\\begin{" + rows.group(1) + "}" + row + "\\end{" + rows.group(1) + "}",
                    origin))
        .toList();
  }

  /**
   * A page carries the TeX of its formulas, so the words of a comment must go. In a URL or a
   * verbatim the sign starts none.
   */
  private static String uncommented(String tex) {
    return tex.indexOf('%') < 0
        ? tex
        : COMMENT.matcher(tex).replaceAll(found -> found.group().startsWith("%") ? "%" : "$0");
  }

  private static Content equation(String tex, Origin origin) {
    String starred = NUMBERED.matcher(tex).replaceAll("\\\\$1{$2*}");
    Matcher label = LABEL.matcher(starred);
    return label.find()
        ? new Content.Equation(
            Slugs.plain(label.group(1)),
            new Content.Formula(label.replaceAll(" ").strip(), true, origin),
            origin)
        : new Content.Formula(starred, true, origin);
  }

  /** Cuts an alignment after each row that has a label. */
  private static List<String> labelledRows(String body) {
    List<String> groups = new ArrayList<>();
    int start = 0;
    int row = 0;
    for (TexScanner tokens = new TexScanner(body, TexScanner.Rules.MATH); tokens.next(); ) {
      if (tokens.depth() == 0 && tokens.is("\\\\")) {
        Matcher gap = ROW_GAP.matcher(body).region(tokens.end(), body.length());
        int next = gap.lookingAt() ? gap.end() : tokens.end();
        if (LABEL.matcher(body).region(row, tokens.start()).find()) {
          groups.add(body.substring(start, tokens.start()));
          start = next;
        }
        row = next;
      }
    }
    if (!body.substring(start).isBlank()) {
      groups.add(body.substring(start));
    }
    return groups;
  }
}
