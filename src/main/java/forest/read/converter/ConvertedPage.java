package forest.read.converter;

import static java.util.Objects.requireNonNull;

import forest.base.Digests;
import forest.base.Strings;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.SectionBuilder;
import forest.model.Target;
import forest.model.Tree;
import forest.read.html.HtmlReader;
import forest.read.html.ToolHtml;
import forest.read.literate.SourceLanguage;
import forest.tool.Confinement;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;

/**
 * Reads the HTML of a whole document as a tree, with the forest's own sections, links, math and
 * code.
 */
public final class ConvertedPage {
  private static final String HEADINGS = "h1, h2, h3, h4, h5, h6";
  private static final Set<String> WRAPPERS = Set.of("div", "section", "main", "article", "header");
  private static final int DEEPEST_WRAPPER = 50;

  private final ForestConfig config;
  private final Storage storage;
  private final FileScreen screen;
  private final SourceFile source;
  private final Origin origin;
  private final Map<Path, String> converted;

  /** The ids that the page's own links name, and that it keeps. */
  private final Set<String> linkedIds = new HashSet<>();

  /** Where each text was last found in the source. */
  private final Map<String, Integer> lastFound = new HashMap<>();

  private final Map<String, byte[]> files = new HashMap<>();
  private final Set<Path> attachments = new TreeSet<>();
  private final Set<Path> copied = new TreeSet<>();
  private final List<Diagnostic> problems = new ArrayList<>();

  /** {@code converted} has the address of each file that a converter reads. */
  public ConvertedPage(
      ForestConfig config,
      Storage storage,
      FileScreen screen,
      SourceFile source,
      Map<Path, String> converted) {
    this.screen = screen;
    this.config = config;
    this.storage = storage;
    this.source = source;
    this.converted = converted;
    origin = Origin.of(source.start());
  }

  public Document read(String address, byte[] html) {
    org.jsoup.nodes.Document page = ToolHtml.parse(html);
    if (page.text().indexOf(0xFFFD) >= 0) {
      problems.add(
          Problem.LEGACY_ENCODING
              .at(
                  origin,
                  "the converted page has characters that cannot be read as "
                      + page.charset().name())
              .hint("save the document as UTF-8, or have the converter declare its `charset`"));
    }
    FrontMatter.Builder front = ConvertedFront.read(page, origin, problems::add);
    // Styles and scripts that were made for a page of their own would spoil the pages that show
    // this tree.
    page
        .body()
        .select(
            "script, style, link, meta, base, title, nav#TOC, .header-section-number, #title-block-header :is(.author, .date)")
        .stream()
        .filter(element -> element.closest("svg") == null || element.nameIs("script"))
        .forEach(Node::remove);
    checkLinksWithin(page);
    SectionBuilder body = new SectionBuilder();
    front.title(takeTitle(page, address, body));

    addBlocks(page.body(), body, 0);
    return new Document(
        source,
        List.of(new Tree(address, front.build(), body.build(), origin)),
        List.of(),
        List.of(),
        files,
        List.copyOf(copied),
        problems);
  }

  /** The files that the page refers to, whether they exist or not. */
  public List<Path> attachments() {
    return List.copyOf(attachments);
  }

  /** A link to a place that the page does not have is reported, and shows as text. */
  private void checkLinksWithin(org.jsoup.nodes.Document page) {
    Set<String> ids = new HashSet<>(Set.of("", "top"));
    page.body()
        .select("[id], a[name]")
        .forEach(element -> ids.addAll(List.of(element.id(), element.attr("name"))));
    for (Element link : page.body().select("a[href^=#]")) {
      String typed = link.attr("href").substring(1);
      String id = ids.contains(typed) ? typed : SiteUrl.decode(typed);
      if (ids.contains(id)) {
        linkedIds.add(id);
      } else {
        problems.add(
            Problem.BROKEN_LINK
                .at(placeOf(id), "the converted page has no place called `" + id + "`")
                .hint("correct the reference or add its label; until then it shows as plain text"));
        link.removeAttr("href");
        link.tagName("span").addClass("missing");
      }
    }
  }

  /**
   * A converter keeps no positions, so a text is sought in the source. Its second use is taken to
   * be the second there.
   */
  private Origin placeOf(String text) {
    int at = source.text().indexOf(text, lastFound.getOrDefault(text, -1) + 1);
    if (at < 0) {
      return origin;
    }
    lastFound.put(text, at);
    return Origin.of(source.span(at, at + text.length()));
  }

  /** An element that is taken apart leaves its id behind, if a link needs it. */
  private void keepId(Element element, SectionBuilder body) {
    if (!element.id().isEmpty() && linkedIds.remove(element.id())) {
      body.add(List.of(Content.Element.html("span", List.of()).with("id", element.id())));
    }
  }

  /**
   * The first heading is the title if it repeats it, or if it is the only one of its rank and there
   * is no other title.
   */
  private List<Content> takeTitle(
      org.jsoup.nodes.Document page, String address, SectionBuilder body) {
    String declared = page.title();
    // Pandoc falls back on the file's name.
    boolean isDeclared =
        !declared.isBlank()
            && !source
                .path()
                .getFileName()
                .toString()
                .replaceFirst("\\.[^.]*$", "")
                .equals(declared);
    Element first = page.body().selectFirst(HEADINGS);
    if (first != null
        && (isDeclared
            ? first.text().equals(declared) || first.hasClass("title")
            : first.nameIs("h1") && page.select("h1").size() == 1)) {
      keepId(first, body);
      first.remove();
      return read(first.childNodes());
    }
    return Content.text(declared.isBlank() ? address : declared);
  }

  private void addBlocks(Element parent, SectionBuilder body, int depth) {
    for (Node node : parent.childNodes()) {
      if (node instanceof Element heading && heading.normalName().matches("h[1-6]")) {
        FrontMatter.Builder front = new FrontMatter.Builder().title(read(heading.childNodes()));
        String id =
            heading.id().isEmpty() && heading.elementSiblingIndex() == 0
                ? parent.id()
                : heading.id();
        body.heading(
            heading.normalName().charAt(1) - '0',
            (id.isEmpty() ? front : front.anchor(id)).build(),
            origin);
      } else if (node instanceof Element wrapper
          && depth < DEEPEST_WRAPPER
          && WRAPPERS.contains(wrapper.normalName())
          && wrapper.selectFirst(HEADINGS) != null) {
        Element first = requireNonNull(wrapper.firstElementChild());
        if (!first.is(HEADINGS) || !first.id().isEmpty()) {
          keepId(wrapper, body);
        }
        addBlocks(wrapper, body, depth + 1);
      } else {
        body.add(read(List.of(node)));
      }
    }
  }

  private List<Content> read(List<Node> nodes) {
    return HtmlReader.read(nodes, this::special);
  }

  /** Null for an element that stays as it is. */
  private @Nullable List<Content> special(Element element) {
    String tex =
        element.hasClass("math") && element.childrenSize() == 0 ? element.wholeText().strip() : "";
    if (!tex.isEmpty()) {
      String bare = tex.replaceFirst("(?s)^(?:\\\\[(\\[](.*)\\\\[)\\]]|\\$\\$(.*)\\$\\$)$", "$1$2");
      return List.of(
          new Content.Formula(
              bare, element.hasClass("display"), bare.isBlank() ? origin : placeOf(bare.strip())));
    }
    Element code =
        element.nameIs("pre") && element.childNodeSize() == 1 ? element.firstElementChild() : null;
    if (code != null && code.nameIs("code")) {
      return List.of(
          new Content.CodeBlock(
              languageOf(element, code), code.wholeText().stripTrailing(), origin));
    }
    if (element.nameIs("a") && element.hasAttr("href") && element.closest("svg") == null) {
      Optional<String> target = targetOf(element.attr("href").strip());
      if (target.isPresent()) {
        List<Content> text = read(element.childNodes());
        Content link =
            new Content.Link(
                Target.of(target.get()),
                text.isEmpty() ? null : text,
                placeOf(element.attr("href")));
        return List.of(
            element.id().isEmpty()
                ? link
                : Content.Element.html("span", List.of(link)).with("id", element.id()));
      }
    }
    if (element.hasAttr("src") && isRelative(element.attr("src"))) {
      fileAt(element.attr("src"))
          .flatMap(this::publish)
          .ifPresentOrElse(
              route -> element.attr("src", route),
              () ->
                  problems.add(
                      Problem.MISSING_ATTACHMENT
                          .at(
                              origin,
                              "the converted page shows `"
                                  + element.attr("src")
                                  + "`, which is no file of the forest")
                          .hint(
                              "the path is relative to the document; or have the converter embed its images")));
    }
    return null;
  }

  private static String languageOf(Element pre, Element code) {
    return Stream.concat(
            Stream.of(code.attr("data-lang")),
            Stream.concat(code.classNames().stream(), pre.classNames().stream()))
        .filter(name -> !name.isEmpty() && !name.equals("sourceCode"))
        .findFirst()
        .orElse("")
        .replaceFirst("^lang(uage)?-", "");
  }

  /** A link to another document or note leads to its tree. Empty for a link within the page. */
  private Optional<String> targetOf(String href) {
    if (href.isEmpty() || href.startsWith("#")) {
      return Optional.empty();
    }
    if (!isRelative(href)) {
      return Optional.of(href);
    }
    String fragment = href.contains("#") ? href.substring(href.indexOf('#')) : "";
    String path = Strings.nfc(SiteUrl.decode(href.substring(0, href.length() - fragment.length())));
    Optional<Path> file = fileAt(href);
    String page = path.replaceFirst("/(index\\.(html|xml))?$", "");
    String address =
        page.substring(page.lastIndexOf('/') + 1)
            .replaceFirst("(\\.html|\\.xml|" + SourceKind.anyExtension() + ")$", "");
    boolean namesPage = !path.endsWith(address);
    return Optional.of(
        file.map(converted::get)
                .or(() -> namesPage ? Optional.empty() : file.flatMap(this::publish))
                .orElse(namesPage ? address : path.replaceFirst("^(\\.\\.?/)+", ""))
            + fragment);
  }

  private static boolean isRelative(String url) {
    return !url.isBlank() && !url.startsWith("/") && !Addresses.hasScheme(url);
  }

  private Optional<Path> fileAt(String url) {
    try {
      return Optional.of(
          source
              .path()
              .resolveSibling(SiteUrl.decode(url.replaceFirst("(?s)[?#].*", "")))
              .normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * The route of a file that the page uses. Notes, hidden files and what the forest excludes are
   * never published.
   */
  private Optional<String> publish(Path file) {
    attachments.add(file);
    String name = TextDecoder.nameOf(config.root(), file);
    try {
      if (name.matches("(.*/)?\\.[^./].*")
          || SourceKind.of(file).isPresent()
          || screen.whyWithheld(file).isPresent()
          || converted.containsKey(file)
          || storage.stat(file).filter(entry -> entry.size() <= Processes.LARGEST_OUTPUT).isEmpty()
          || !new Confinement(config, storage).holds(file)) {
        return Optional.empty();
      }
      byte[] bytes = storage.read(file);
      String published = Digests.md5(bytes) + "." + SourceLanguage.extensionOf(file);
      files.put(published, bytes);
      copied.add(file);
      return Optional.of(config.url().route(published));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
