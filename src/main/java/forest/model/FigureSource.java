package forest.model;

import forest.base.Digests;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a figure is drawn from. */
public record FigureSource(String renderer, String preamble, String body) {
  public static final String LATEX = "latex";

  public static FigureSource latex(String preamble, String body) {
    return new FigureSource(LATEX, preamble, body);
  }

  /**
   * A figure from one text. In LaTeX the preamble is what precedes the {@code document}
   * environment, or else the leading lines that load packages.
   */
  public static FigureSource of(String renderer, String text) {
    if (!renderer.equals(LATEX)) {
      return new FigureSource(renderer, "", text);
    }
    Matcher begin = Parts.BEGIN.matcher(text);
    if (begin.find()) {
      return latex(
          Parts.CLASS.matcher(text.substring(0, begin.start())).replaceFirst("").strip(),
          Parts.END.matcher(text.substring(begin.end())).replaceFirst("").strip());
    }
    Matcher loads = Parts.LOADS.matcher(text);
    int split = 0;
    while (loads.region(split, text.length()).lookingAt()) {
      split = loads.end();
    }
    return latex(text.substring(0, split).strip(), text.substring(split).strip());
  }

  private static final class Parts {
    static final Pattern BEGIN = Pattern.compile("\\\\begin *\\{document}");
    static final Pattern END = Pattern.compile("(?s)\\\\end *\\{document}.*");
    static final Pattern CLASS = Pattern.compile("\\\\documentclass *(\\[[^]]*])? *\\{[^}]*}");
    static final Pattern LOADS =
        Pattern.compile("\\s*(%.*|\\\\use(package|\\w+library) *(\\[[^]]*])? *\\{[^}]*})");
  }

  public boolean isLatex() {
    return renderer.equals(LATEX);
  }

  /** The text that the tool is given. */
  public String document() {
    return isLatex() ? head() + "\\begin{document}\n" + body + "\n\\end{document}" : body;
  }

  /** The lines of a LaTeX figure before its {@code document} environment. */
  public String head() {
    return "\\documentclass[crop,dvisvgm]{standalone}\n" + preamble + "\n";
  }

  /** Names the figure's file in the site. For LaTeX it is the hash that Forester uses. */
  public String hash() {
    return Digests.md5(isLatex() ? document() : renderer + "\n" + body);
  }
}
