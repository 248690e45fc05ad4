package forest.write.latex;

import forest.config.PaperSettings;
import forest.diagnostic.Diagnostic;
import forest.layout.Outline;
import forest.model.Attribution;
import forest.model.DateSpellings;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.tex.MathMacros;
import forest.write.RenderContext;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A tree as the parts of a LaTeX document.
 *
 * @param preamble all that a formula depends on, from {@code \documentclass} on
 * @param rest the PDF's title, and the {@code document} environment
 * @param bibtex the entries of the cited works
 */
public record Manuscript(String preamble, String rest, String bibtex, boolean needsUnicodeEngine) {
  /** Writes one tree several times over, each time knowing more. */
  public static final class Drafts {
    private final RenderContext context;
    private final Outline outline;
    private final PaperSettings settings;
    private final SharedMacros macros;
    private final String documentClass;
    private LatexLabels labels = new LatexLabels(Set.of());

    public Drafts(
        RenderContext context, Outline outline, PaperSettings settings, MathMacros macros) {
      this.context = context;
      this.outline = outline;
      this.settings = settings;
      this.macros = new SharedMacros(macros);
      documentClass =
          !settings.documentClass().isEmpty()
              ? settings.documentClass()
              : LatexSections.isBook(outline.root(), context) ? "book" : "article";
    }

    /** Only from the second draft on do links lead to places in the document. */
    public Manuscript next(Printables printables, Consumer<Diagnostic> report) {
      Paper paper = new Paper(context, outline, documentClass, macros, printables, labels, report);
      String rest = body(paper);
      labels = labels.forNextPass();
      String definitions = macros.definitions() + paper.theorems.declarations();
      TexCharacters characters = new TexCharacters(definitions + rest);
      String options =
          !settings.classOptions().isEmpty()
              ? String.join(",", settings.classOptions())
              : documentClass.equals("book")
                  ? "11pt,oneside"
                  : documentClass.equals("article") ? "11pt" : "";
      String preamble =
          "\\documentclass"
              + (options.isEmpty() ? "" : "[" + options + "]")
              + "{"
              + documentClass
              + "}\n\\input{preamble}\n\\usepackage{forest-paper}\n\n"
              + characters.declarations()
              + TexMath.definitionsFor(definitions + rest)
              + definitions;
      return new Manuscript(
          preamble, rest, paper.bibliography.bibtex(), characters.needsUnicodeEngine());
    }

    private String body(Paper paper) {
      Scope scope = Scope.of(outline.root());
      Tree tree = outline.root().tree();
      TexWriter out = new TexWriter();
      out.raw("\\hypersetup{pdftitle={").text(context.titles().plain(tree)).raw("}}").paragraph();
      // Some journals' classes take the title only here.
      out.raw("\\begin{document}").paragraph();
      String title = paper.sections.heading(scope);
      out.raw("\\title{" + (title.isEmpty() ? TexText.escape(tree.address()) : title) + "}").line();
      List<Attribution> people =
          tree.front().metaText(MetaKey.AUTHOR).equals("false")
              ? List.of()
              : tree.front().attributions();
      out.raw(
              people.stream()
                  .filter(person -> person.role() == Attribution.Role.AUTHOR)
                  .map(person -> paper.content.toTex(context.nameOf(person), scope.inHeading()))
                  .collect(Collectors.joining(" \\and ", "\\author{", "}")))
          .line();
      out.raw("\\date{" + tree.front().latestDate().map(Drafts::spelled).orElse("") + "}").line();
      out.raw("\\maketitle").line();
      labels.anchor(LatexLabels.of(tree), outline.root().number(), out);
      paper.numbering.flushFootnotes(scope, out);
      String contents = tree.front().metaText(MetaKey.TOC);
      if (contents.equals("true") || (paper.sections.hasChapters() && !contents.equals("false"))) {
        out.line()
            .raw(
                "\\tableofcontents" + (paper.sections.hasChapters() ? "\\clearpage" : "\\bigskip"));
      }
      paper.content.write(tree.body(), scope, out.paragraph());
      paper.bibliography.write(scope, out);
      return out.paragraph().raw("\\end{document}\n").toString();
    }

    private static String spelled(TreeDate date) {
      return (date.day() == 0 ? "" : date.day() + " ")
          + (date.month() == 0 ? "" : DateSpellings.MONTHS.get(date.month() - 1) + " ")
          + date.year();
    }
  }
}
