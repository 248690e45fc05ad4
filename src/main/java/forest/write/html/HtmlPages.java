package forest.write.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.Word;
import forest.diagnostic.Origin;
import forest.graph.TreeIndex;
import forest.layout.NoteFolders;
import forest.layout.Places;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Syndication;
import forest.model.Taxon;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes {@code ADDRESS/index.html}, for trees and for the pages that no author wrote. */
public final class HtmlPages {
  private final RenderContext context;
  private final Templates templates;
  private final HtmlSections sections;
  private final Groups tags;
  private final FolderPages folders;
  private final HtmlBackMatter backMatter;
  private final Map<String, String> words;
  private final String image;
  private final byte[] assets;
  private final List<Map<String, String>> navigation;
  private final Set<String> withFeeds = new HashSet<>();
  private final Map<String, Consumer<Markup>> generated = new LinkedHashMap<>();
  private final List<Frame.Link> menu = new ArrayList<>();

  public HtmlPages(RenderContext context, Templates templates, Frame frame) {
    this.context = context;
    this.templates = templates;
    sections = new HtmlSections(context);
    tags = Groups.byTag(context);
    folders = new FolderPages(context, sections);
    backMatter = new HtmlBackMatter(context, sections);
    words = context.words().byKey();
    image = frame.image();
    navigation = variables(frame.navigation());
    Markup head = new Markup();
    frame.writeStyles(context, head);
    // The closing slashes are for the XSLT theme.
    String styles = head.toString().replace("\"/>", "\">");
    head.clear();
    frame.writeScripts(context, head.raw(styles));
    assets = head.toBytes();
    for (Document document : context.forest().documents()) {
      for (Syndication syndication : document.syndications()) {
        if (syndication instanceof Syndication.Feed) {
          withFeeds.add(syndication.address());
        }
      }
    }
  }

  public HtmlSections sections() {
    return sections;
  }

  public void write(Tree tree, Markup page) {
    TreeIndex index = context.index();
    String canonical = index.isHome(tree) ? context.config().url().root() : index.url(tree);
    templates.write(
        templateOf(tree),
        new PageVariables(
            this,
            tree,
            new PageVariables.Address(index.route(tree), canonical),
            /* generated= */ null,
            page));
  }

  /**
   * A text that changes with whatever shapes a tree's page, besides the trees that it shows and
   * {@code forest.toml}.
   */
  public String look() {
    List<String> parts =
        new ArrayList<>(
            List.of(
                templates.sources().toString(),
                new String(assets, UTF_8),
                menu.toString(),
                image,
                new TreeSet<>(withFeeds).toString()));
    navigation.forEach(link -> parts.add(new TreeMap<>(link).toString()));
    context.folders().all().forEach(folder -> parts.add(folder.path() + folders.routeOf(folder)));
    return String.join("\0", parts);
  }

  /** The trees that a tree's page names outside its text and its back matter, part by part. */
  public List<List<Tree>> around(Tree tree) {
    Places places = context.places();
    return List.of(
        places.ancestors(tree),
        HtmlContents.stepsAround(tree, places),
        places.next(tree).map(List::of).orElse(List.of()),
        context.dependencies().uses(tree),
        context.dependencies().usedBy(tree),
        context
            .folders()
            .shownBy(tree)
            .filter(folder -> folder.parent().isPresent())
            .map(NoteFolders.Folder::notes)
            .orElse(List.of()));
  }

  /** The template that a tree asks for; empty if none. Another forest's choice does not count. */
  public static String templateOf(Tree tree) {
    return tree.isForeign() ? "" : tree.front().metaText(MetaKey.TEMPLATE);
  }

  /**
   * Adds a page at an address that no tree has, lists it with the others, and returns its route.
   */
  public String generate(String name, String title, BiConsumer<Placement, Markup> body) {
    String route = generateUnlisted(name, title, body);
    menu.add(new Frame.Link(title, route));
    return route;
  }

  /** The same for a page that is only reached by links to it. */
  String generateUnlisted(String name, String title, BiConsumer<Placement, Markup> body) {
    return generateAt(context.index().generatedAddress(name), title, body);
  }

  String generateAt(String address, String title, BiConsumer<Placement, Markup> body) {
    String route = context.route(address + "/");
    generated.put(address + "/index.html", out -> writeGenerated(route, true, title, body, out));
    return route;
  }

  /** The pages added so far, by their path under the site root. */
  public Map<String, Consumer<Markup>> generated() {
    return Collections.unmodifiableMap(generated);
  }

  /** The generated pages that the menu lists. */
  public List<Frame.Link> menu() {
    return Collections.unmodifiableList(menu);
  }

  void writeGenerated(
      String route, boolean indexed, String title, BiConsumer<Placement, Markup> body, Markup out) {
    Tree standIn =
        new Tree(
            context.index().generatedAddress("page"),
            new FrontMatter.Builder().title(Content.text(title)).build(),
            List.of(),
            Origin.of(context.config().spanOfHome()));
    PageVariables.Address address =
        new PageVariables.Address(route, indexed ? context.config().url().origin() + route : null);
    templates.write(Templates.PAGE, new PageVariables(this, standIn, address, body, out));
  }

  void writeMenu(String currentRoute, Markup out) {
    out.tag("nav")
        .attribute("class", "menu")
        .attribute("aria-label", context.words().of(Word.OVERVIEWS))
        .enter();
    for (Frame.Link link : menu) {
      out.tag("a")
          .attribute("href", link.url())
          .attribute("aria-current", currentRoute.equals(link.url()) ? "page" : null)
          .enter()
          .text(link.label())
          .close("a")
          .text(" ");
    }
    out.close("nav");
  }

  void writeAssets(Markup out) {
    out.raw(assets);
  }

  /** The route of a tree's feed; empty if it has none. */
  String feedOf(Tree tree) {
    return !tree.isForeign() && withFeeds.contains(tree.address())
        ? context.index().route(tree) + "atom.xml"
        : "";
  }

  RenderContext context() {
    return context;
  }

  HtmlBackMatter backMatter() {
    return backMatter;
  }

  Map<String, String> words() {
    return words;
  }

  /** For link cards, where a page has no picture of its own. */
  String image() {
    return image;
  }

  /** Whether a tree is a work of this forest, and not a page about a work or a person. */
  boolean isCitable(Tree tree) {
    return !tree.isForeign()
        && !tree.address().startsWith(TreeIndex.GENERATED)
        && !context.forest().backMatter().isReference(tree)
        && !PlainText.of(context.titles().taxon(tree)).equalsIgnoreCase(Taxon.PERSON.title());
  }

  /** Each tag, with the route of its page. */
  public List<Frame.Link> tagPages() {
    return tags.all().stream().map(tag -> new Frame.Link(tag.label(), tags.route(tag))).toList();
  }

  public FolderPages folders() {
    return folders;
  }

  Groups tags() {
    return tags;
  }

  List<Map<String, String>> navigation() {
    return navigation;
  }

  /** Links as a template takes them. */
  static List<Map<String, String>> variables(List<Frame.Link> links) {
    return links.stream().map(link -> Map.of("label", link.label(), "url", link.url())).toList();
  }
}
