package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.SectionOptions;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A callout is a section whose taxon is its type. */
final class Callouts {

  /** The short types of Obsidian's plugins for mathematics. */
  private static final Map<String, String> ABBREVIATIONS =
      Map.of(
          "thm",
          "Theorem",
          "lem",
          "Lemma",
          "prp",
          "Proposition",
          "cor",
          "Corollary",
          "def",
          "Definition",
          "exm",
          "Example",
          "rmk",
          "Remark",
          "faq",
          "FAQ",
          "tldr",
          "TL;DR");

  private Callouts() {}

  static Content section(
      Syntax.Callout callout,
      List<Content> title,
      List<Content> body,
      @Nullable String anchor,
      Origin origin) {
    String taxon = taxonOf(callout.type());
    FrontMatter.Builder front = new FrontMatter.Builder().taxon(Content.text(taxon));
    List<Content> own = withoutTaxon(title, taxon);
    if (!own.isEmpty()) {
      front.title(own);
    }
    if (anchor != null) {
      front.anchor(anchor);
    }
    SectionOptions options =
        callout.isFolded() ? SectionOptions.DEFAULT.folded() : SectionOptions.DEFAULT;
    // A proof belongs to the statement before it, and takes no number.
    return new Content.Subtree(
        new Tree(null, front.build(), body, origin),
        Taxon.roleOf(taxon) == Taxon.Role.PROOF ? options.outsideToc() : options);
  }

  private static String taxonOf(String type) {
    String name = Slugs.folded(type);
    int second = name.isEmpty() ? 0 : name.offsetByCodePoints(0, 1);
    return ABBREVIATIONS.getOrDefault(
        name, name.substring(0, second).toUpperCase(Locale.ROOT) + name.substring(second));
  }

  /** The heading shows the taxon, so "Theorem (Rolle)." and "Theorem: Rolle" need only "Rolle". */
  private static List<Content> withoutTaxon(List<Content> title, String taxon) {
    if (title.isEmpty()
        || !(title.get(0) instanceof Content.Text first)
        || !first.text().regionMatches(true, 0, taxon, 0, taxon.length())) {
      return title;
    }
    String rest = first.text().substring(taxon.length()).stripLeading();
    List<Content> own = new ArrayList<>(title);
    if (rest.isEmpty() ? title.size() == 1 : rest.startsWith(".") || rest.startsWith(":")) {
      own.set(0, new Content.Text(rest.isEmpty() ? "" : rest.substring(1)));
      return Elements.trimmed(own);
    }
    if (rest.startsWith("(")) {
      own.set(0, new Content.Text(rest.substring(1)));
      if (own.get(own.size() - 1) instanceof Content.Text last
          && (last.text().endsWith(")") || last.text().endsWith(")."))) {
        own.set(
            own.size() - 1,
            new Content.Text(last.text().substring(0, last.text().lastIndexOf(')'))));
        String inside = PlainText.of(own);
        return inside.indexOf(')') >= inside.indexOf('(') ? Elements.trimmed(own) : title;
      }
    }
    return title;
  }
}
