package forest.write.latex;

import forest.layout.Section;
import forest.model.Content;
import forest.model.Tree;
import forest.write.RenderContext;
import java.util.List;
import java.util.Set;

/** What a section of the page becomes in print. */
enum SectionForm {
  /** Its body alone. */
  BARE,
  /** A chapter, a section and so on. */
  HEADING,
  /** A paragraph that starts with its number and title in bold. */
  RUN_IN,
  THEOREM,
  PROOF,
  ABSTRACT;

  private static final Set<String> DIVISIONS =
      Set.of("part", "chapter", "section", "subsection", "subsubsection", "appendix");

  static SectionForm of(Section section, RenderContext context) {
    String word = taxonWord(section, context);
    boolean hasTaxon = !taxonOf(section, context).isEmpty() && !DIVISIONS.contains(word);
    if (!section.options().showsHeading()
        || (word.startsWith("eq") && showsOwnTag(section.tree()))) {
      return BARE;
    }
    if (Theorems.isProof(word)) {
      return PROOF;
    }
    if (word.equals("abstract")) {
      return ABSTRACT;
    }
    if (hasTaxon) {
      return Theorems.isStatement(word) || !isDivided(section, context) ? THEOREM : HEADING;
    }
    if (!titleOf(section, context).isEmpty()) {
      return HEADING;
    }
    return section.number().isEmpty()
        ? BARE
        : section.children().stream().anyMatch(child -> of(child, context) == HEADING)
            ? HEADING
            : RUN_IN;
  }

  static String taxonWord(Section section, RenderContext context) {
    return Theorems.word(context.plain(taxonOf(section, context)));
  }

  /** Empty if it would only say what the heading's form does, like "Section". */
  static List<Content> taxonInHeading(Section section, RenderContext context) {
    String word = taxonWord(section, context);
    return DIVISIONS.contains(word) && !word.equals("appendix")
        ? List.of()
        : taxonOf(section, context);
  }

  static List<Content> taxonOf(Section section, RenderContext context) {
    List<Content> replaced = section.options().taxon();
    List<Content> taxon =
        replaced != null
            ? context.titles().cased(replaced)
            : context.titles().taxon(section.tree());
    return context.plain(taxon).isBlank() ? List.of() : taxon;
  }

  /** The tree's own title: a reader of a paper needs no path of parents. */
  static List<Content> titleOf(Section section, RenderContext context) {
    List<Content> title =
        section.options().title() != null
            ? section.options().title()
            : section.tree().front().title();
    return title == null ? List.of() : context.titles().cased(title);
  }

  private static boolean isDivided(Section section, RenderContext context) {
    return section.children().stream()
        .anyMatch(
            child ->
                child.kind() == Section.Kind.WHOLE
                    && child.options().isInToc()
                    && !Theorems.isProof(taxonWord(child, context))
                    && !taxonWord(child, context).startsWith("eq"));
  }

  /** Before numbered equations, authors wrapped a tagged formula in a tree to refer to it. */
  private static boolean showsOwnTag(Tree tree) {
    return tree.front().title() == null
        && tree.inventory().formulas().stream()
            .anyMatch(formula -> formula.tex().contains("\\tag"));
  }
}
