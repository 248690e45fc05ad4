package forest.write.html;

import forest.config.SiteSettings;
import forest.layout.Section;
import forest.model.MetaKey;
import forest.model.Taxon;
import forest.model.Tree;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.HtmlContent.Flow;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the bodies of trees, the sections that nest them, and the entries that only name them. */
public final class HtmlSections {
  private static final int DEEPEST_HEADING = 6;
  private static final int MOST_SECTIONS_IN_A_STATEMENT = 2;

  private final RenderContext context;
  private final Map<Tree, Fragment<Placement>> bodies = new ConcurrentHashMap<>();
  private final Map<Tree, Fragment<Placement>> entries = new ConcurrentHashMap<>();

  HtmlSections(RenderContext context) {
    this.context = context;
  }

  /** A writer of content straight to a page. */
  public HtmlContent content(Markup out, Placement place) {
    return new HtmlContent(context, this, Fragment.direct(out, place));
  }

  /** The body of the placement's section, with all that it transcludes. */
  public void writeBody(Placement place, Markup out) {
    Tree tree = place.section().tree();
    bodies
        .computeIfAbsent(
            tree,
            key ->
                Fragment.of(
                    sink -> {
                      HtmlContent content = new HtmlContent(context, this, sink);
                      content.write(tree.body(), Flow.BLOCKS);
                      content.numbering().writeFootnotes(tree);
                      tree.front()
                          .meta(MetaKey.BIBTEX)
                          .ifPresent(
                              bibtex ->
                                  sink.out()
                                      .open("pre", "bibtex")
                                      .text(context.plain(bibtex).strip())
                                      .close("pre"));
                    }))
        .write(out, place);
  }

  void writeSection(Section section, Placement outer, Markup out) {
    Tree tree = section.tree();
    Tree container = outer.section().tree();
    if (section.kind() == Section.Kind.LISTED) {
      writeEntry(tree, container, outer, out);
      return;
    }
    HtmlHeading heading = new HtmlHeading(context, content(out, outer), out);
    boolean headed = section.options().showsHeading() && heading.hasHeading(section);
    Placement place =
        new Placement(outer.outline(), section, outer.headingLevel() + (headed ? 1 : 0));
    String taxon = heading.taxonKey(section);
    out.tag("section")
        .attribute("class", classesOf(section, taxon != null))
        .attribute("id", section.id())
        .attribute("data-taxon", taxon)
        .attribute("lang", languageOf(tree))
        .enter();
    if (headed) {
      // A summary is a button to a screen reader, which would hide the heading and its links.
      heading.writeForSection(section, headingName(place.headingLevel()));
      out.tag("details").attribute("open", section.options().isExpanded() ? "" : null).enter();
      out.tag("summary").attribute("aria-label", "Fold or unfold").enter().close("summary");
      if (section.options().metadata()) {
        heading.writeMetadata(tree);
      }
    }
    out.open("div", "body");
    if (section.kind() == Section.Kind.WHOLE) {
      writeBody(place, out);
    } else {
      out.open("p", "info")
          .text(
              section.kind() == Section.Kind.CYCLE
                  ? "This tree is not shown again inside itself."
                  : "This tree is too large to show here.")
          .close("p");
    }
    out.close("div");
    if (headed) {
      out.close("details");
    }
    out.close("section");
  }

  /**
   * Tells the style sheet what a section is. A division has a taxon and holds many others. The XSLT
   * theme agrees.
   */
  private String classesOf(Section section, boolean hasTaxon) {
    if (context.roles().of(section) == Taxon.Role.PROOF) {
      return "tree proof";
    }
    boolean isDivision =
        hasTaxon
            && section.children().size() > MOST_SECTIONS_IN_A_STATEMENT
            && section.children().stream().filter(child -> child.options().isInToc()).count()
                > MOST_SECTIONS_IN_A_STATEMENT;
    return isDivision ? "tree division" : "tree";
  }

  /** A heading that links to a tree's page, one level below the placement's. */
  void writeEntry(Tree tree, @Nullable Tree container, Placement place, Markup out) {
    Consumer<Fragment.Sink<Placement>> writer =
        sink -> {
          HtmlHeading heading =
              new HtmlHeading(context, new HtmlContent(context, this, sink), sink.out());
          sink.out()
              .tag("div")
              .attribute("class", "entry")
              .attribute("lang", languageOf(tree))
              .enter();
          sink.hole((page, at) -> page.open(headingName(at.headingLevel() + 1)));
          heading.writeForEntry(tree, container);
          sink.hole((page, at) -> page.close(headingName(at.headingLevel() + 1)));
          heading.writeMetadata(tree);
          sink.out().close("div");
        };
    if (container != null && container.equals(context.index().parent(tree))) {
      writer.accept(Fragment.direct(out, place));
    } else {
      entries.computeIfAbsent(tree, key -> Fragment.of(writer)).write(out, place);
    }
  }

  /** The tree's {@code lang} meta; null if it has none. */
  static @Nullable String languageOf(Tree tree) {
    return SiteSettings.languageTag(tree.front().metaText(MetaKey.LANG));
  }

  private static String headingName(int level) {
    return "h" + Math.min(level, DEEPEST_HEADING);
  }
}
