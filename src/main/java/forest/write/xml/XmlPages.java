package forest.write.xml;

import forest.graph.BackMatter;
import forest.graph.PageSizes;
import forest.model.SectionOptions;
import forest.model.Tree;
import forest.model.XmlName;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes {@code ADDRESS/index.xml}. */
public final class XmlPages {
  static final String NAMESPACE = "http://www.forester-notes.org";

  /** Each tree of a book lists the book as its context, so its body there would be quadratic. */
  private static final int LARGEST_ENTRY_SECTIONS = 300;

  private static final int LARGEST_ENTRY_BYTES = 4_000_000;

  /**
   * Queries whose results hold queries multiply, so a page inlines only this many such sections.
   */
  private static final int MOST_INDIRECT_SECTIONS = 2_000;

  /** The state of one page under way. */
  static final class Place {
    final Tree page;
    private final Set<Tree> path = new HashSet<>();
    private final boolean excessive;
    private @Nullable Tree container;
    private int listings;
    private long indirectSections;

    private Place(Tree page, boolean excessive) {
      this.page = page;
      this.excessive = excessive;
    }

    /** Whether this is inside a query result or an entry of the back matter. */
    boolean isListed() {
      return listings > 0;
    }
  }

  private record Front(Tree tree, boolean insideParent) {}

  private final RenderContext context;
  private final Map<Tree, Fragment<Place>> bodies = new ConcurrentHashMap<>();
  private final Map<Front, Fragment<Place>> fronts = new ConcurrentHashMap<>();

  public XmlPages(RenderContext context) {
    this.context = context;
  }

  public void write(Tree tree, Markup out) {
    Place place = new Place(tree, context.forest().sizes().of(tree).isExcessive());
    out.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<?xml-stylesheet type=\"text/xsl\"")
        .attribute(
            "href", context.linkFrom(context.index().folder(tree), context.route("default.xsl")))
        .raw("?>\n");
    out.tag("fr:tree")
        .attribute("xmlns:fr", NAMESPACE)
        .attribute("xmlns:html", XmlName.HTML)
        .attribute("root", Boolean.toString(context.index().isHome(tree)))
        .attribute("base-url", context.config().url().rootRoute())
        .enter();
    writeFront(tree, SectionOptions.DEFAULT, out, place);
    writeBody(tree, out.open("fr:mainmatter"), place);
    out.close("fr:mainmatter").open("fr:backmatter");
    for (BackMatter.Listing list : context.forest().backMatter().of(tree)) {
      out.tag("fr:tree")
          .attribute("show-metadata", "false")
          .attribute("hidden-when-empty", "true")
          .enter();
      out.open("fr:frontmatter")
          .tag("fr:authors")
          .empty()
          .tag("fr:title")
          .attribute("text", list.title())
          .enter()
          .text(list.title())
          .close("fr:title")
          .close("fr:frontmatter");
      out.open("fr:mainmatter");
      if (!context.index().isHome(tree)) {
        list.trees().forEach(entry -> writeSection(entry, SectionOptions.LISTED, true, out, place));
      }
      out.close("fr:mainmatter").close("fr:tree");
    }
    out.close("fr:backmatter");
    if (context.config().output().html()) {
      // Only a browser without XSLT acts on this.
      out.tag("html:meta")
          .attribute("http-equiv", "refresh")
          .attribute(
              "content",
              "0;url="
                  + context.linkFrom(context.index().folder(tree), context.index().route(tree)))
          .empty();
    }
    out.close("fr:tree").raw("\n");
  }

  void writeSection(Tree tree, SectionOptions options, boolean listed, Markup out, Place place) {
    out.tag("fr:tree")
        .attribute("show-heading", flag(options.heading()))
        .attribute("show-metadata", flag(options.metadata()))
        .attribute("expanded", flag(options.expanded()))
        .attribute("toc", flag(options.toc()))
        .attribute("numbered", flag(options.numbered()))
        .enter();
    writeFront(tree, options, out, place);
    out.open("fr:mainmatter");
    place.listings += listed ? 1 : 0;
    if (place.path.contains(tree)) {
      out.element("fr:info", "This tree is not shown again inside itself.");
    } else if (place.excessive || (listed && !admits(tree, place))) {
      out.element("fr:info", "This tree is too large to show here; open its own page.");
    } else {
      writeBody(tree, out, place);
    }
    place.listings -= listed ? 1 : 0;
    out.close("fr:mainmatter").close("fr:tree");
  }

  private boolean admits(Tree entry, Place place) {
    PageSizes.Size size = context.forest().sizes().of(entry);
    if (size.sections() > LARGEST_ENTRY_SECTIONS || size.bytes() > LARGEST_ENTRY_BYTES) {
      return false;
    }
    long indirect = place.listings > 1 ? size.sections() : size.results();
    place.indirectSections += indirect;
    return indirect == 0 || place.indirectSections <= MOST_INDIRECT_SECTIONS;
  }

  private void writeFront(Tree tree, SectionOptions options, Markup out, Place place) {
    Tree container =
        place.container != null && place.container.equals(context.index().parent(tree))
            ? place.container
            : null;
    Consumer<Fragment.Sink<Place>> writer =
        sink ->
            new XmlFrontMatter(context, new XmlContent(context, this, sink), sink.out())
                .write(tree, container, options);
    if (options.title() != null || options.taxon() != null) {
      writer.accept(Fragment.direct(out, place));
    } else {
      fronts
          .computeIfAbsent(new Front(tree, container != null), key -> Fragment.of(writer))
          .write(out, place);
    }
  }

  private void writeBody(Tree tree, Markup out, Place place) {
    Tree outer = place.container;
    place.container = tree;
    place.path.add(tree);
    bodies
        .computeIfAbsent(
            tree,
            key ->
                Fragment.of(
                    sink -> {
                      XmlContent content = new XmlContent(context, this, sink);
                      content.write(tree.body(), true);
                      content.numbering().writeFootnotes(tree);
                    }))
        .write(out, place);
    place.path.remove(tree);
    place.container = outer;
  }

  private static @Nullable String flag(@Nullable Boolean value) {
    return value == null ? null : value.toString();
  }
}
