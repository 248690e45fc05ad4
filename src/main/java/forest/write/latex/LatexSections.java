package forest.write.latex;

import forest.base.Strings;
import forest.layout.HtmlTags;
import forest.layout.Section;
import forest.model.Content;
import forest.model.Target;
import forest.model.Taxon;
import forest.model.Tree;
import forest.write.RenderContext;
import forest.write.latex.Scope.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes the sections of a page as headings and theorems, with the page's own numbers. */
final class LatexSections {
  private static final List<String> LEVELS =
      List.of("chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph");
  private static final Pattern HAS_CHAPTERS =
      Pattern.compile(".*(book|thesis).*|.*rep(or|r)?t|memoir|svmono");
  private static final int LEVELS_OF_AN_ARTICLE = 3;

  private final Paper paper;
  private final boolean hasChapters;
  private final Map<Section, IdentityHashMap<Content, List<Section>>> bySource = new HashMap<>();
  private int level;

  LatexSections(Paper paper, String documentClass) {
    this.paper = paper;
    hasChapters = HAS_CHAPTERS.matcher(documentClass).matches();
    level = hasChapters ? 0 : 1;
  }

  /**
   * A book has a tree that says "Chapter", or more levels of headings than an article numbers, or
   * as many in a third of its chapters.
   */
  static boolean isBook(Section root, RenderContext context) {
    List<Integer> depths =
        root.children().stream()
            .map(child -> levels(child, context))
            .filter(depth -> depth > 0)
            .toList();
    long deep = depths.stream().filter(depth -> depth >= LEVELS_OF_AN_ARTICLE).count();
    return (deep > 0 && 3 * deep >= depths.size())
        || depths.stream().anyMatch(depth -> depth > LEVELS_OF_AN_ARTICLE)
        || root.children().stream()
            .anyMatch(child -> SectionForm.has(Taxon.CHAPTER, child, context));
  }

  private static int levels(Section section, RenderContext context) {
    SectionForm form = SectionForm.of(section, context);
    if (!section.options().isInToc() || (form != SectionForm.HEADING && form != SectionForm.BARE)) {
      return 0;
    }
    return (form == SectionForm.HEADING ? 1 : 0)
        + section.children().stream().mapToInt(child -> levels(child, context)).max().orElse(0);
  }

  boolean hasChapters() {
    return hasChapters;
  }

  void write(Content.Nested node, Scope scope, TexWriter out) {
    List<Section> sections =
        bySource
            .computeIfAbsent(scope.section(), LatexSections::childrenBySource)
            .getOrDefault(node, List.of());
    if (sections.isEmpty() || scope.is(Limit.LINE)) {
      paper.content.write(
          paper.context.inRunningText(node, /* showsTitles= */ true), scope, out.text(" "));
    } else if (node instanceof Content.Listing) {
      List<Content> items =
          sections.stream()
              .<Content>map(found -> Content.Element.html("li", List.of(linkTo(found.tree()))))
              .toList();
      paper.content.write(List.of(Content.Element.html("ul", items)), scope, out);
    } else {
      sections.forEach(section -> writeSection(scope.in(section), out));
    }
  }

  /** "Taxon. Title", as a heading or the title page has it. */
  String heading(Scope scope) {
    List<Content> parts =
        new ArrayList<>(SectionForm.taxonInHeading(scope.section(), paper.context));
    List<Content> title = SectionForm.titleOf(scope.section(), paper.context);
    parts.addAll(Content.text(parts.isEmpty() || title.isEmpty() ? "" : ": "));
    parts.addAll(title);
    String shown = paper.content.toTex(parts, scope.inHeading());
    String plain = new TexWriter().text(paper.context.plain(parts)).toString();
    return shown.equals(plain) ? shown : "\\texorpdfstring{" + shown + "}{" + plain + "}";
  }

  private static IdentityHashMap<Content, List<Section>> childrenBySource(Section parent) {
    IdentityHashMap<Content, List<Section>> children = new IdentityHashMap<>();
    parent
        .children()
        .forEach(
            child ->
                children.computeIfAbsent(child.source(), unused -> new ArrayList<>()).add(child));
    return children;
  }

  private Content linkTo(Tree tree) {
    return new Content.Link(Target.of(paper.context.index().targetOf(tree)), null, tree.origin());
  }

  private void writeSection(Scope scope, TexWriter out) {
    Section section = scope.section();
    if (section.kind() != Section.Kind.WHOLE) {
      paper.content.write(List.of(linkTo(section.tree())), scope, out.paragraph());
      out.paragraph();
      return;
    }
    switch (SectionForm.of(section, paper.context)) {
      case BARE -> {
        labelsOf(scope).forEach(label -> paper.labels.anchor(label, section.number(), out));
        paper.content.write(section.tree().body(), scope, out);
      }
      case HEADING -> {
        if (scope.is(Limit.ENCLOSED) || level >= LEVELS.size()) {
          writeRunIn(scope, out);
        } else {
          writeHeaded(scope, out);
        }
      }
      case RUN_IN -> writeRunIn(scope, out);
      case THEOREM -> writeTheorem(scope, out);
      case PROOF -> writeProof(scope, out);
      case ABSTRACT -> writeEnclosed("forestabstract", "", false, scope, out);
    }
  }

  private void writeHeaded(Scope scope, TexWriter out) {
    Section section = scope.section();
    String command = LEVELS.get(level);
    String heading = heading(scope);
    if (section.number().isEmpty()) {
      out.paragraph().raw("\\" + command + "*{" + heading + "}");
      labelsOf(scope).forEach(label -> paper.labels.anchor(label, "", out));
      if (section.options().isInToc() && hasChapters) {
        out.line().raw("\\addcontentsline{toc}{" + command + "}{" + heading + "}");
      }
    } else {
      setNumber(command, section, out);
      out.raw("\\" + command + "{" + heading + "}");
      label(scope, out);
    }
    paper.numbering.flushFootnotes(scope, out);
    level++;
    paper.content.write(section.tree().body(), scope, out.paragraph());
    level--;
    out.paragraph();
  }

  private void writeRunIn(Scope scope, TexWriter out) {
    Section section = scope.section();
    String number = section.number().isEmpty() ? "" : TexText.escape(section.number()) + ". ";
    out.paragraph().raw("\\runin{" + (number + heading(scope)).strip() + "}");
    labelsOf(scope).forEach(label -> paper.labels.anchor(label, section.number(), out));
    paper.numbering.flushFootnotes(scope, out);
    paper.content.write(section.tree().body(), scope, out.line().opened());
    out.paragraph();
  }

  private void writeTheorem(Scope scope, TexWriter out) {
    Section section = scope.section();
    boolean numbered = !section.number().isEmpty();
    String environment =
        paper.theorems.environment(
            paper.context.plain(SectionForm.taxonOf(section, paper.context)),
            taxon(scope),
            numbered);
    if (numbered) {
      setNumber(environment, section, out);
    }
    writeEnclosed(environment, title(scope), numbered, scope, out);
  }

  private void writeProof(Scope scope, TexWriter out) {
    // A proof without a taxon is known by its title, which then takes the taxon's place.
    boolean hasTaxon = !SectionForm.taxonOf(scope.section(), paper.context).isEmpty();
    String title = hasTaxon ? title(scope) : "";
    String heading =
        ((hasTaxon ? taxon(scope) : title(scope)) + " " + TexText.escape(scope.section().number()))
                .strip()
            + (title.isEmpty() ? "" : " (" + title + ")");
    writeEnclosed("proof", heading.equals("Proof") ? "" : heading, false, scope, out);
  }

  /** The sections that end a statement, such as its proof, follow it instead of nesting in it. */
  private void writeEnclosed(
      String environment, String note, boolean counted, Scope scope, TexWriter out) {
    List<Content> body = scope.section().tree().body();
    int end = body.size();
    while (!environment.equals("proof")
        && end > 0
        && (HtmlTags.isBlank(body.get(end - 1)) || followsStatement(body.get(end - 1), scope))) {
      end--;
    }
    (counted ? out : out.block().paragraph())
        .raw("\\begin{" + environment + "}" + (note.isEmpty() ? "" : "[{" + note + "}]"));
    if (counted) {
      label(scope, out);
    } else {
      labelsOf(scope).forEach(label -> paper.labels.anchor(label, scope.section().number(), out));
    }
    paper.numbering.flushFootnotes(scope, out);
    if (paper.context.forest().backMatter().isReference(scope.section().tree())) {
      paper.bibliography.describe(scope.section().tree(), scope, out.line());
      out.paragraph();
    } else {
      out.line().opened();
    }
    paper.content.write(body.subList(0, end), scope.with(), out);
    out.end(environment).paragraph();
    paper.content.write(body.subList(end, body.size()), scope.with(), out);
  }

  private boolean followsStatement(Content node, Scope scope) {
    return bySource
        .computeIfAbsent(scope.section(), LatexSections::childrenBySource)
        .getOrDefault(node, List.of())
        .stream()
        .map(child -> SectionForm.of(child, paper.context))
        .anyMatch(form -> form == SectionForm.PROOF || form == SectionForm.THEOREM);
  }

  /** Forester's themes capitalise a taxon, so many authors type it in lower case. */
  private String taxon(Scope scope) {
    String taxon =
        paper.content.toTex(SectionForm.taxonOf(scope.section(), paper.context), scope.inHeading());
    return taxon.isEmpty() ? "" : Character.toTitleCase(taxon.charAt(0)) + taxon.substring(1);
  }

  private String title(Scope scope) {
    return paper.content.toTex(
        SectionForm.titleOf(scope.section(), paper.context), scope.inLine().with(Limit.BOXED));
  }

  private static void setNumber(String counter, Section section, TexWriter out) {
    out.block()
        .paragraph()
        .raw(
            "\\setnumber{"
                + counter
                + "}{"
                + TexText.escape(Strings.collapse(section.number()))
                + "}")
        .line();
  }

  private void label(Scope scope, TexWriter out) {
    labelsOf(scope).stream()
        .filter(paper.labels::claim)
        .forEach(label -> out.raw("\\label{" + label + "}"));
  }

  private static List<String> labelsOf(Scope scope) {
    Tree tree = scope.section().tree();
    String anchor = tree.front().anchor();
    return tree.isNamed()
        ? List.of(LatexLabels.of(tree))
        : anchor == null ? List.of() : List.of(LatexLabels.of(scope.namedTree(), anchor));
  }
}
