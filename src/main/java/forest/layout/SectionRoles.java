package forest.layout;

import forest.graph.Titles;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.SectionOptions;
import forest.model.Taxon;
import forest.model.Tree;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells what part a section plays, so that the page and the paper agree. */
public final class SectionRoles {
  /** The titles that make a section without a taxon one of these. */
  private static final Map<String, Taxon> BY_TITLE =
      Stream.of(Taxon.PROOF, Taxon.ABSTRACT, Taxon.ACKNOWLEDGEMENTS)
          .flatMap(taxon -> taxon.spellings().stream().map(title -> Map.entry(title, taxon)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private final Titles titles;

  public SectionRoles(Titles titles) {
    this.titles = titles;
  }

  /** The taxon as the section shows it; empty if it has none. */
  public List<Content> taxonOf(Section section) {
    List<Content> replaced = section.options().taxon();
    return replaced != null ? titles.cased(replaced) : titles.taxon(section.tree());
  }

  public Taxon.Role of(Section section) {
    return kindOf(section).map(Taxon::role).orElse(Taxon.Role.OTHER);
  }

  /** Empty if it is of no kind that {@code forest} knows. */
  public Optional<Taxon> kindOf(Section section) {
    List<Content> taxon = taxonOf(section);
    return taxon.isEmpty()
        ? Optional.ofNullable(BY_TITLE.get(titleOf(section)))
        : titles.known(taxon);
  }

  /**
   * Whether a section is a proof with a title such as "Proof of Theorem 2", which needs no taxon
   * before it.
   */
  public boolean isNamedProof(Section section) {
    return of(section) == Taxon.Role.PROOF
        && Taxon.PROOF.spellings().stream().anyMatch(word -> titleOf(section).startsWith(word));
  }

  /** Whether a section is a figure, a table or a listing, whose title is its caption. */
  public boolean isCaptioned(Section section) {
    return section.kind() == Section.Kind.WHOLE
        && section.options().showsHeading()
        && section.options().isExpanded()
        && of(section) == Taxon.Role.FLOAT;
  }

  /** Whether a section is shown as a displayed formula with its number, and not under a heading. */
  public static boolean isOnlyAFormula(Tree tree, SectionOptions options) {
    List<Content> taxon = options.taxon() != null ? options.taxon() : tree.front().taxon();
    return options.isExpanded()
        && tree.inventory().sections().isEmpty()
        && tree.inventory().hasDisplay()
        && taxon != null
        && Taxon.roleOf(PlainText.of(taxon)) == Taxon.Role.EQUATION;
  }

  /** Whether a tree is a chapter, a section or the like. */
  public boolean isDivision(Tree tree) {
    return tree.front().taxon() == null || of(tree) == Taxon.Role.DIVISION;
  }

  /** The role of a tree's own taxon. */
  public Taxon.Role of(Tree tree) {
    return Optional.ofNullable(tree.front().taxon())
        .flatMap(titles::known)
        .map(Taxon::role)
        .orElse(Taxon.Role.OTHER);
  }

  private static String titleOf(Section section) {
    List<Content> title =
        section.options().title() != null
            ? section.options().title()
            : section.tree().front().title();
    return title == null ? "" : PlainText.of(title).strip().toLowerCase(Locale.ROOT);
  }
}
