package forest.write.html;

import forest.layout.Section;
import forest.model.Content;
import forest.model.PlainText;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the style sheet what a section is, where its taxon alone does not. The XSLT theme agrees.
 */
final class SectionRoles {
  private static final Set<String> PROOF =
      Set.of(
          "proof",
          "proof sketch",
          "preuve",
          "démonstration",
          "beweis",
          "demostración",
          "dimostrazione",
          "证明",
          "証明");
  private static final int MOST_SECTIONS_IN_A_STATEMENT = 2;

  private SectionRoles() {}

  /**
   * A proof is known by its taxon or else its title; a division is a tree with a taxon that holds
   * many others.
   */
  static String classesOf(Section section, @Nullable String taxonKey) {
    if (PROOF.contains(taxonKey != null ? taxonKey : titleKey(section))) {
      return "tree proof";
    }
    boolean isDivision =
        taxonKey != null
            && section.children().size() > MOST_SECTIONS_IN_A_STATEMENT
            && section.children().stream().filter(child -> child.options().isInToc()).count()
                > MOST_SECTIONS_IN_A_STATEMENT;
    return isDivision ? "tree division" : "tree";
  }

  private static String titleKey(Section section) {
    List<Content> title =
        section.options().title() != null
            ? section.options().title()
            : section.tree().front().title();
    return title == null ? "" : PlainText.of(title).strip().toLowerCase(Locale.ROOT);
  }
}
