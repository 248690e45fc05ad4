package forest.write.html;

import com.samskivert.mustache.Mustache;
import forest.base.Strings;
import forest.config.SiteUrl;
import forest.graph.BackMatter;
import forest.graph.TreeIndex;
import forest.layout.Outline;
import forest.layout.Section;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.search.TreeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a template can ask about one page. Nothing is worked out until it is asked for. */
final class PageVariables implements Mustache.CustomContext {
  static final List<String> NAMES =
      List.of(
          "title",
          "description",
          "language",
          "address",
          "route",
          "canonical",
          "taxon",
          "tags",
          "meta",
          "feed",
          "is_home",
          "is_generated",
          "site_title",
          "site_description",
          "root",
          "static",
          "navigation",
          "label",
          "url",
          "head_tags",
          "assets",
          "heading",
          "metadata",
          "toc",
          "body",
          "backmatter",
          "scripts");

  /** Where a page stands. A canonical URL of null keeps it out of search engines. */
  record Address(String route, @Nullable String canonical) {}

  private final HtmlPages pages;
  private final RenderContext context;
  private final Tree tree;
  private final Address address;
  private final @Nullable BiConsumer<Placement, Markup> generated;
  private final Outline outline;
  private final Markup page;

  /** {@code generated} writes the body of a page that no author wrote. */
  PageVariables(
      HtmlPages pages,
      Tree tree,
      Address address,
      @Nullable BiConsumer<Placement, Markup> generated,
      Markup page) {
    this.pages = pages;
    this.page = page;
    this.tree = tree;
    this.address = address;
    this.generated = generated;
    context = pages.context();
    outline = new Outline(context.forest(), tree);
  }

  static boolean isKnown(String name) {
    return NAMES.contains(name)
        || name.startsWith("meta.")
        || List.of(".", "this", "-first", "-last", "-index").contains(name);
  }

  @Override
  public @Nullable Object get(String name) {
    // JMustache's own option for this would write a part just to learn whether it is empty.
    Object value = valueOf(name);
    return "".equals(value) ? null : value;
  }

  private @Nullable Object valueOf(String name) {
    return switch (name) {
      case "title" -> title();
      case "description" -> description();
      case "language" ->
          Objects.requireNonNullElse(
              HtmlSections.languageOf(tree), context.config().site().language());
      case "address" -> generated == null ? tree.address() : "";
      case "route" -> address.route();
      case "canonical" -> Objects.requireNonNullElse(address.canonical(), "");
      case "taxon" -> Strings.collapse(context.plain(context.titles().taxon(tree)));
      case "tags" -> HtmlPages.variables(pages.tags().linksOf(tree));
      case "meta" -> metas();
      case "feed" -> pages.feedOf(tree);
      case "is_home" -> isHome();
      case "is_generated" -> generated != null;
      case "site_title" -> context.config().site().title();
      case "site_description" -> context.config().site().description();
      case "root" -> context.config().url().rootRoute();
      case "static" -> context.route(TreeIndex.GENERATED);
      case "navigation" -> pages.navigation();
      default -> onPage(writerOf(name));
    };
  }

  Markup page() {
    return page;
  }

  private Templates.@Nullable Part onPage(@Nullable Consumer<Markup> writer) {
    return writer == null ? null : () -> writer.accept(page);
  }

  private @Nullable Consumer<Markup> writerOf(String name) {
    return switch (name) {
      case "head_tags" -> this::writeHeadTags;
      case "assets" -> pages::writeAssets;
      case "heading" -> out -> heading(out).writeForPage(outline.root());
      case "metadata" -> this::writeMetadata;
      case "toc" -> contents();
      case "body" ->
          out ->
              (generated == null
                      ? (BiConsumer<Placement, Markup>) pages.sections()::writeBody
                      : generated)
                  .accept(place(1), out);
      case "backmatter" -> generated != null || isHome() ? null : this::writeBackMatter;
      case "scripts" ->
          out ->
              place(1)
                  .neededScripts()
                  .forEach(
                      url ->
                          Frame.openScript(url, out)
                              .attribute("data-needed", "")
                              .enter()
                              .close("script"));
      default -> null;
    };
  }

  private boolean isHome() {
    return context.index().isHome(tree)
        || address.route().equals(context.config().url().rootRoute());
  }

  private String title() {
    String title = Strings.collapse(context.plain(context.titles().shown(tree)));
    return title.isEmpty() ? tree.address() : title;
  }

  private String description() {
    String declared = tree.front().meta(MetaKey.DESCRIPTION).map(context::plain).orElse("");
    String ofSite = context.config().site().description();
    if (!declared.isBlank()) {
      return Strings.collapse(declared);
    }
    String opening = isHome() && !ofSite.isEmpty() ? "" : TreeText.opening(context, tree);
    return !opening.isEmpty() ? opening : !ofSite.isEmpty() ? ofSite : title();
  }

  private Map<String, String> metas() {
    Map<String, String> metas = new HashMap<>();
    tree.front()
        .metas()
        .forEach(meta -> metas.put(meta.key(), Strings.trim(context.plain(meta.value()))));
    metas.values().removeIf(String::isEmpty);
    return metas;
  }

  private void writeHeadTags(Markup out) {
    String title = title();
    String description = description();
    String siteTitle = context.config().site().title();
    out.element(
        "title",
        siteTitle.isEmpty() || siteTitle.equals(title) ? title : title + " · " + siteTitle);
    out.tag("meta").attribute("name", "description").attribute("content", description).enter();
    String canonical = address.canonical();
    if (canonical == null) {
      out.tag("meta").attribute("name", "robots").attribute("content", "noindex").enter();
    } else if (tree.isForeign()
        || !context.config().url().origin().equals(SiteUrl.DEFAULT.origin())) {
      // A forest that names no host has only a stand-in, which must not be announced.
      out.tag("link").attribute("rel", "canonical").attribute("href", canonical).enter();
      writeProperty("og:url", canonical, out);
    }
    writeProperty("og:type", isHome() || generated != null ? "website" : "article", out);
    writeProperty("og:title", title, out);
    writeProperty("og:description", description, out);
    if (!siteTitle.isEmpty()) {
      writeProperty("og:site_name", siteTitle, out);
    }
    String feed = pages.feedOf(tree);
    if (!feed.isEmpty()) {
      out.tag("link")
          .attribute("rel", "alternate")
          .attribute("type", "application/atom+xml")
          .attribute("title", title)
          .attribute("href", feed)
          .enter();
    }
  }

  private static void writeProperty(String property, String content, Markup out) {
    out.tag("meta").attribute("property", property).attribute("content", content).enter();
  }

  private void writeMetadata(Markup out) {
    if (generated != null) {
      pages.writeMenu(address.route(), out);
      return;
    }
    heading(out).writeMetadata(tree);
    List<Frame.Link> tags = pages.tags().linksOf(tree);
    if (!tags.isEmpty()) {
      out.tag("ul").attribute("class", "tags").attribute("aria-label", "Tags").enter();
      tags.forEach(
          tag ->
              out.open("li")
                  .tag("a")
                  .attribute("href", tag.url())
                  .enter()
                  .text(tag.label())
                  .close("a")
                  .close("li"));
      out.close("ul");
    }
  }

  private @Nullable Consumer<Markup> contents() {
    if (outline.root().children().isEmpty()
        || tree.front().metaText(MetaKey.TOC).equals("false")
        || inContents(outline.root(), heading(new Markup(0))).isEmpty()) {
      return null;
    }
    return out -> writeContents(outline.root(), heading(out), out);
  }

  private static void writeContents(Section parent, HtmlHeading heading, Markup out) {
    List<Section> listed = inContents(parent, heading);
    if (listed.isEmpty()) {
      return;
    }
    out.open("ol");
    for (Section section : listed) {
      out.open("li").tag("a").attribute("href", Urls.tidy("#" + section.id())).enter();
      heading.writeForContents(section);
      out.close("a");
      writeContents(section, heading, out);
      out.close("li");
    }
    out.close("ol");
  }

  private static List<Section> inContents(Section parent, HtmlHeading heading) {
    List<Section> listed = new ArrayList<>(0);
    for (Section child : parent.children()) {
      if (child.options().isInToc()) {
        listed.addAll(heading.hasHeading(child) ? List.of(child) : inContents(child, heading));
      }
    }
    return listed;
  }

  private void writeBackMatter(Markup out) {
    Placement place = place(2);
    for (BackMatter.Listing list : context.forest().backMatter().of(tree)) {
      if (!list.trees().isEmpty()) {
        out.tag("section")
            .attribute("class", "listing")
            .attribute("data-list", list.title())
            .enter()
            .element("h2", list.title());
        list.trees().forEach(entry -> pages.sections().writeEntry(entry, null, place, out));
        out.close("section");
      }
    }
  }

  private Placement place(int headingLevel) {
    return new Placement(outline, outline.root(), headingLevel);
  }

  private HtmlHeading heading(Markup out) {
    return new HtmlHeading(context, pages.sections().content(out, place(1)), out);
  }
}
