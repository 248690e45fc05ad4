package forest.write.html;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import forest.base.Strings;
import forest.config.Word;
import forest.graph.TreeIndex;
import forest.layout.Outline;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.search.TreeText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a template can ask about one page. Nothing is worked out until it is asked for. */
final class PageVariables implements Mustache.CustomContext {
  static final List<String> NAMES =
      List.of(
          "title",
          "name",
          "words",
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
    outline = context.outlineOf(tree);
  }

  static boolean isKnown(String name) {
    return NAMES.contains(name)
        || name.startsWith("meta.")
        || Stream.of(Word.values()).anyMatch(word -> name.equals("words." + word.key()))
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
      case "name" -> name();
      case "words" -> pages.words();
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
      case "head_tags" ->
          out ->
              new HeadTags(pages, tree, address, !isHome() && generated == null, out)
                  .write(name(), description());
      case "assets" -> pages::writeAssets;
      case "heading" -> this::writeHeading;
      case "metadata" -> this::writeMetadata;
      case "toc" -> contents();
      case "body" -> generated == null ? this::writeBody : out -> generated.accept(place(1), out);
      case "backmatter" ->
          generated != null
                  || (isHome()
                      && !isCited()
                      && context.forest().backMatter().backlinks(tree).isEmpty()
                      && !pages.backMatter().hasStyledReferences(place(2)))
              ? null
              : this::writeBackMatter;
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

  private String name() {
    return context.readable(context.nameOf(tree).whole());
  }

  private String description() {
    String declared = tree.front().meta(MetaKey.DESCRIPTION).map(context::readable).orElse("");
    String ofSite = context.config().site().description();
    if (!declared.isBlank()) {
      return Strings.collapse(declared);
    }
    String opening = isHome() && !ofSite.isEmpty() ? "" : TreeText.opening(context, tree);
    return !opening.isEmpty() ? opening : !ofSite.isEmpty() ? ofSite : name();
  }

  private Map<String, String> metas() {
    Map<String, String> metas = new HashMap<>();
    tree.front()
        .metas()
        .forEach(meta -> metas.put(meta.key(), Strings.trim(context.plain(meta.value()))));
    metas.values().removeIf(String::isEmpty);
    return metas;
  }

  private void writeMetadata(Markup out) {
    if (generated != null) {
      pages.writeMenu(address.route(), out);
      return;
    }
    heading(out).writeMetadata(tree);
    List<Frame.Link> tags = pages.tags().linksOf(tree);
    if (!tags.isEmpty()) {
      out.tag("ul")
          .attribute("class", "tags")
          .attribute("aria-label", context.words().of(Word.TAGS))
          .enter();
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

  private void writeBody(Markup out) {
    pages.sections().writeBody(place(1), out);
    new HtmlDependencies(context, pages.sections().content(out, place(1)), out).writeUses(tree);
    pages.folders().writeUnder(tree, place(1), out);
  }

  private void writeHeading(Markup out) {
    if (!pages.folders().writeCrumbs(tree, address.route(), out)) {
      new HtmlPlace(context, pages.sections(), place(1), out).writeAncestors();
    }
    heading(out).writeForPage(outline.root());
  }

  private @Nullable Consumer<Markup> contents() {
    HtmlContents contents = new HtmlContents(context, pages.sections(), place(1), page);
    return contents.isEmpty() ? null : out -> contents.write();
  }

  private void writeBackMatter(Markup out) {
    new HtmlPlace(context, pages.sections(), place(1), out).writeNeighbours();
    if (isCited()) {
      HtmlSections.writeBibtex(
          context.words().of(Word.CITE),
          BibtexEntry.of(tree, requireNonNull(address.canonical()), context),
          out);
    }
    pages.backMatter().write(place(2), isHome(), out);
  }

  /**
   * Whether the page offers its BibTeX, which needs a permanent URL. A home page does if it is
   * signed.
   */
  private boolean isCited() {
    return context.hasHost()
        && pages.isCitable(tree)
        && (!isHome() || !BibtexEntry.authorsOf(tree, context).isEmpty());
  }

  private Placement place(int headingLevel) {
    return new Placement(outline, outline.root(), headingLevel);
  }

  private HtmlHeading heading(Markup out) {
    return new HtmlHeading(context, pages.sections().content(out, place(1)), out);
  }
}
