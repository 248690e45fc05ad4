package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.FigureSource;
import forest.model.Pending;
import forest.model.Taxon;
import forest.read.dataview.QueryParser;
import forest.read.markdown.parse.Attributes;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.SourceSpan;

/** What a fence is, by the first word after its opening. */
final class Fences {
  private static final Pattern WORD = Pattern.compile("[^\\s{}.,:][^\\s{},:]*");
  private static final Pattern PREAMBLE_LINE =
      Pattern.compile("(?m)^\\h*\\\\(usepackage|usetikzlibrary|usepgfplotslibrary)\\b.*\\n?");
  private static final Pattern PICTURE =
      Pattern.compile("\\\\(begin\\{(tikzpicture|tikzcd|circuitikz|forest)}|tikz\\b|chemfig\\b)");
  private static final Pattern CELL = Pattern.compile("\\{[A-Za-z][\\w+-]*+((?:[\\h,].*)?)}");

  private static final String BEGIN = "\\begin{document}";

  private Fences() {}

  static List<Content> content(
      FencedCodeBlock fence,
      MarkdownText source,
      MarkdownContext context,
      Inlines inlines,
      Origin origin) {
    String language = languageOf(fence);
    String info = Objects.requireNonNullElse(fence.getInfo(), "");
    String literal = fence.getLiteral();
    String code = literal.endsWith("\n") ? literal.substring(0, literal.length() - 1) : literal;
    Matcher cell = CELL.matcher(info);
    if (language.equals(Fence.TREE_LANGUAGE) && context.isNote) {
      return List.of(new Pending.TreeCode(treeCode(fence, source, origin), origin));
    } else if (language.equals("math")) {
      return List.of(Content.Element.html("p", Equations.display(code, context.macros, origin)));
    } else if (language.startsWith("dataview")
        && context.isNote
        && !context.config.tools().isRenderer(language)) {
      return List.of(dataview(language, code, context, origin));
    } else if (language.startsWith("=")) {
      context.reportUnsupported(
          origin,
          "raw `" + language.substring(1) + "` is not supported, so it shows as code",
          "write it in Markdown or HTML, or remove it");
      return List.of(new Content.CodeBlock(language.substring(1), code, origin));
    } else if (cell.matches()) {
      return cell(
          language,
          code,
          Attributes.parse(
                  cell.group(1)
                      .replaceAll("\\h*=\\h*", "=")
                      .replaceFirst("^[\\h,]*[\\w-]++(?=[\\h,]|$)", ""))
              .orElse(Attributes.NONE),
          /* runs= */ true,
          context,
          inlines,
          origin);
    }
    Attributes attributes =
        info.contains("{") && info.endsWith("}")
            ? Attributes.parse(info.substring(info.indexOf('{') + 1, info.length() - 1))
                .orElse(Attributes.NONE)
            : Attributes.NONE;
    Content shown =
        shown(
            info.startsWith("{") && !attributes.classes().isEmpty()
                ? attributes.classes().get(0)
                : language,
            code,
            context,
            origin);
    return captioned(shown, kindOf(shown), attributes, context, inlines, origin);
  }

  /**
   * Code with options, which may also stand in its first lines as {@code #| key: value}. Nothing is
   * ever run.
   */
  static List<Content> cell(
      String language,
      String typed,
      Attributes given,
      boolean runs,
      MarkdownContext context,
      Inlines inlines,
      Origin origin) {
    CellOptions cell = CellOptions.of(typed, given);
    Attributes options = cell.options();
    Content shown = shown(language, cell.code(), context, origin);
    boolean isGone = cell.isOff("include") || options.value("tags").contains("remove-cell");
    if (runs && shown instanceof Content.CodeBlock && !isGone && !cell.isOff("eval")) {
      context.reportUnsupported(
          origin,
          "this cell is not run, so its output is missing",
          "save the output as a file and show that; a plain fence shows code without this warning");
    }
    boolean hidesCode =
        shown instanceof Content.CodeBlock
            && (cell.isOff("echo")
                || (runs && context.hidesCode && !options.values().containsKey("echo"))
                || options.value("tags").contains("remove-input"));
    return isGone || hidesCode
        ? List.of()
        : captioned(shown, kindOf(shown), options, context, inlines, origin);
  }

  private static Taxon kindOf(Content shown) {
    return shown instanceof Content.Figure ? Taxon.FIGURE : Taxon.LISTING;
  }

  /** Something that a cell shows, with the label and the caption that its options give it. */
  static List<Content> captioned(
      Content shown,
      Taxon kind,
      Attributes options,
      MarkdownContext context,
      Inlines inlines,
      Origin origin) {
    String caption =
        Stream.of("fig-cap", "lst-cap", "tbl-cap", "caption")
            .map(options::value)
            .collect(Collectors.joining());
    if (caption.isEmpty() && Label.kindOf(options.id()).isEmpty()) {
      return List.of(
          options.id().isEmpty()
              ? shown
              : Content.Element.html("div", List.of(shown))
                  .with("id", context.idFor(options.id(), origin)));
    }
    return List.of(
        Callouts.captioned(
            kind,
            inlines.phrase(MarkdownText.madeAt(caption, origin)),
            List.of(shown),
            options.id(),
            context,
            origin));
  }

  private static Content shown(
      String language, String code, MarkdownContext context, Origin origin) {
    if (context.config.tools().isRenderer(language)) {
      return new Content.Figure(FigureSource.of(language, code), origin);
    }
    return language.equals("tikz")
        ? new Content.Figure(tikz(code), origin)
        : new Content.CodeBlock(language, code, origin);
  }

  private static Content dataview(
      String language, String code, MarkdownContext context, Origin origin) {
    String fault = "it is a program";
    if (language.equals("dataview")) {
      try {
        return new Pending.Dataview(
            code,
            QueryParser.parse(code).links().stream()
                .map(
                    link ->
                        List.of(
                            References.ofWiki(link, /* embeds= */ false, origin, Content::text)))
                .toList(),
            origin);
      } catch (QueryParser.Unsupported e) {
        fault = String.valueOf(e.getMessage());
      }
    }
    context.reportUnsupported(
        origin,
        "this Dataview query shows as code, because " + fault,
        "`LIST` and `TABLE` work, with `FROM`, `WHERE`, `SORT` and `LIMIT`");
    return new Content.CodeBlock(language, code, origin);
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
    if (!SourceKind.NOTE.matches(file.path())) {
      // A notebook holds the lines as strings of JSON.
      SourceSpan last = all.get(lines.size());
      SourceFile decoded =
          source.asFile(all.get(1).getInputIndex(), last.getInputIndex() + last.getLength());
      return decoded.span(decoded.startOfLine(lines.get(0).line()), decoded.text().length());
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
