package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.FigureSource;
import forest.model.Pending;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.SourceSpan;

/** What a fence is, by the first word after its opening. */
final class Fences {
  private static final Pattern WORD = Pattern.compile("[^\\s{}.,:][^\\s{},:]*");
  private static final Pattern PREAMBLE_LINE =
      Pattern.compile("(?m)^\\h*\\\\(usepackage|usetikzlibrary|usepgfplotslibrary)\\b.*\\n?");
  private static final Pattern PICTURE =
      Pattern.compile("\\\\(begin\\{(tikzpicture|tikzcd|circuitikz|forest)}|tikz\\b|chemfig\\b)");
  private static final String BEGIN = "\\begin{document}";

  private Fences() {}

  static Content content(
      FencedCodeBlock fence, MarkdownText source, MarkdownContext context, Origin origin) {
    String language = languageOf(fence);
    String literal = fence.getLiteral();
    String code = literal.endsWith("\n") ? literal.substring(0, literal.length() - 1) : literal;
    if (language.equals(Fence.TREE_LANGUAGE) && context.isNote) {
      return new Pending.TreeCode(treeCode(fence, source, origin), origin);
    } else if (language.equals("math")) {
      return Content.Element.html("p", Equations.display(code, origin));
    } else if (context.config.tools().isRenderer(language)) {
      return new Content.Figure(FigureSource.of(language, code), origin);
    }
    return language.equals("tikz")
        ? new Content.Figure(tikz(code), origin)
        : new Content.CodeBlock(language, code, origin);
  }

  static String languageOf(FencedCodeBlock fence) {
    Matcher word = WORD.matcher(Objects.requireNonNullElse(fence.getInfo(), ""));
    return word.find() ? word.group() : "";
  }

  /** Takes a whole document as the TikZJax plugin does, a picture, or just the commands of one. */
  private static FigureSource tikz(String code) {
    int begin = code.indexOf(BEGIN);
    String preamble =
        begin >= 0
            ? code.substring(0, begin).replaceFirst("\\\\documentclass.*", "")
            : PREAMBLE_LINE
                .matcher(code)
                .results()
                .map(line -> line.group())
                .collect(Collectors.joining());
    String body =
        (begin >= 0
                ? code.substring(begin + BEGIN.length()).replace("\\end{document}", "")
                : PREAMBLE_LINE.matcher(code).replaceAll(""))
            .strip();
    String packages =
        "\\usepackage{amsmath,amssymb,tikz}\n"
            + (body.contains("{tikzcd}") ? "\\usepackage{tikz-cd}\n" : "");
    boolean isBare = begin < 0 && !PICTURE.matcher(body).find();
    return FigureSource.latex(
        packages + preamble.strip(),
        isBare ? "\\begin{tikzpicture}\n" + body + "\n\\end{tikzpicture}" : body);
  }

  /**
   * The lines inside the fence. In a quotation they are in a copy of the file that has spaces for
   * the markers.
   */
  private static Span treeCode(FencedCodeBlock fence, MarkdownText source, Origin origin) {
    List<SourceSpan> all = fence.getSourceSpans();
    List<Span> lines =
        all
            .subList(1, Math.max(1, all.size() - (fence.getClosingFenceLength() == null ? 0 : 1)))
            .stream()
            .map(
                line ->
                    source
                        .origin(line.getInputIndex(), line.getInputIndex() + line.getLength())
                        .span())
            .toList();
    SourceFile file = origin.span().file();
    if (lines.isEmpty()) {
      return file.span(origin.span().start(), origin.span().start());
    }
    Span code = lines.get(0).through(lines.get(lines.size() - 1));
    StringBuilder copy = null;
    for (int i = 1; i < lines.size(); i++) {
      for (int at = lines.get(i - 1).end(); at < lines.get(i).start(); at++) {
        if (file.text().charAt(at) == '>') {
          copy = copy == null ? new StringBuilder(file.text()) : copy;
          copy.setCharAt(at, ' ');
        }
      }
    }
    return copy == null
        ? code
        : new SourceFile(file.path(), file.name(), copy.toString()).span(code.start(), code.end());
  }
}
