package forest.site;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.SiteSettings;
import forest.config.SiteSettings.Include;
import forest.config.SiteSettings.NavigationLink;
import forest.config.SourceFolders;
import forest.config.Word;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.graph.Destination;
import forest.graph.TreeIndex;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Tree;
import forest.write.RenderContext;
import forest.write.Urls;
import forest.write.html.Frame;
import forest.write.html.HtmlPages;
import forest.write.html.Overviews;
import forest.write.html.Templates;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a forest brings to the look of its HTML pages: templates, navigation, style sheets, scripts
 * and an icon.
 */
public final class OwnTheme {
  public static final String TEMPLATE_FOLDER = "templates";
  public static final String TEMPLATE_EXTENSION = ".mustache";

  private final Plan plan;
  private final RenderContext context;
  private final ForestConfig config;
  private final Map<String, Path> included = new LinkedHashMap<>();

  OwnTheme(Plan plan) {
    this.plan = plan;
    context = plan.context();
    config = context.config();
  }

  Templates templates() {
    Map<String, SourceFile> own = plan.options().theme() ? readTemplates() : Map.of();
    Templates templates = Templates.of(own, plan.report());
    for (Tree tree : context.index().inLoadOrder()) {
      String name = HtmlPages.templateOf(tree);
      if (!name.isEmpty() && plan.options().theme() && !templates.names().contains(name)) {
        plan.report()
            .accept(
                Problem.BAD_TEMPLATE
                    .at(
                        placeOfChoice(tree, name),
                        "there is no template `"
                            + name
                            + "`, so `"
                            + tree.address()
                            + "` has the usual one")
                    .withSeverity(Severity.WARNING)
                    .hint(
                        Spelling.hint(
                            name,
                            templates.names(),
                            "",
                            "write `"
                                + show(config.theme().resolve(TEMPLATE_FOLDER))
                                + "/"
                                + name
                                + TEMPLATE_EXTENSION
                                + "`")));
      }
    }
    return templates;
  }

  Frame frame() {
    SiteSettings settings = config.site();
    List<Frame.Link> navigation = new ArrayList<>();
    settings.navigation().forEach(link -> resolve(link).ifPresent(navigation::add));
    navigation.add(
        new Frame.Link(
            context.words().of(Word.BROWSE),
            context.route(context.index().generatedAddress(Overviews.TREES) + "/")));
    return new Frame(
        settings.favicon().flatMap(this::urlOf).orElseGet(this::defaultFavicon),
        settings.image().flatMap(this::urlOf).orElse(context.route(ThemeFiles.CARD)),
        settings.extraCss().stream().flatMap(include -> urlOf(include).stream()).toList(),
        settings.extraJs().stream().flatMap(include -> urlOf(include).stream()).toList(),
        List.copyOf(navigation));
  }

  /** Adds the files that the {@link #frame} names. */
  void addIncludes() {
    included.forEach((path, file) -> plan.site().add(path, new SiteFile.Copied(file)));
  }

  private Map<String, SourceFile> readTemplates() {
    Path folder = config.theme().resolve(TEMPLATE_FOLDER);
    Map<String, SourceFile> own = new TreeMap<>();
    // The copying of the same folder reports what cannot be listed.
    for (Storage.Entry entry :
        new SourceFolders(config, plan.storage()).list(config.theme(), problem -> {})) {
      String name = TextDecoder.nameOf(config.theme(), entry.path());
      if (WebFiles.isThemeInput(name) && entry.path().startsWith(folder)) {
        own.put(
            name.substring(
                TEMPLATE_FOLDER.length() + 1, name.length() - TEMPLATE_EXTENSION.length()),
            TextDecoder.read(plan.storage(), config.root(), entry, plan.report()));
      } else if (WebFiles.isThemeInput(name)) {
        plan.report()
            .accept(
                Problem.FILE_SKIPPED
                    .at((Span) null, "the template `" + show(entry.path()) + "` is not used")
                    .hint("move it to `" + show(folder) + "`"));
      }
    }
    return own;
  }

  /** A meta keeps no position of its own, so its value is looked for in the tree's text. */
  private static Span placeOfChoice(Tree tree, String name) {
    Span start = tree.origin().inTree();
    int key = start.file().text().indexOf("template", start.start());
    int value = key < 0 ? -1 : start.file().text().indexOf(name, key + "template".length());
    return value < 0 ? start : start.file().span(value, value + name.length());
  }

  private Optional<Frame.Link> resolve(NavigationLink link) {
    Destination destination = context.index().resolve(link.target());
    if (destination instanceof Destination.ToTree found) {
      return Optional.of(
          new Frame.Link(
              link.label().isEmpty()
                  ? Strings.collapse(context.titles().plain(found.tree()))
                  : link.label(),
              context.index().route(found.tree()) + Urls.tidy(found.fragment())));
    }
    if (destination instanceof Destination.ToUrl other) {
      return Optional.of(
          new Frame.Link(
              link.label().isEmpty() ? link.target() : link.label(),
              Urls.tidy(context.index().fromSiteRoot(other.url()))));
    }
    plan.report()
        .accept(
            Problem.BROKEN_LINK
                .at(
                    link.span(),
                    "no published tree has the address `"
                        + link.target()
                        + "`, so the navigation leaves it out")
                .hint(
                    Spelling.hint(
                        link.target(),
                        context.index().addresses(),
                        "",
                        "write an address, a full URL, or `./` and a path under the site root")));
    return Optional.empty();
  }

  /** An icon in the theme folder is used without being named, as a Forester theme expects. */
  private String defaultFavicon() {
    return Stream.of("favicon.svg", "favicon.ico", "favicon.png")
        .filter(
            name ->
                plan.options().theme()
                    && plan.storage().stat(config.theme().resolve(name)).isPresent())
        .findFirst()
        .map(context::route)
        .orElse(context.route(ThemeFiles.FAVICON));
  }

  private Optional<String> urlOf(Include include) {
    Path file = include.file();
    if (file == null) {
      return Optional.of(Urls.tidy(include.typed()));
    }
    if (plan.storage().stat(file).isEmpty()) {
      List<String> known =
          new SourceFolders(config, plan.storage())
              .list(config.theme(), problem -> {}).stream()
                  .map(entry -> show(entry.path()))
                  .toList();
      plan.report()
          .accept(
              Problem.MISSING_ASSET
                  .at(include.span(), "there is no file `" + include.typed() + "`")
                  .hint(
                      known.stream()
                          .filter(name -> name.endsWith("/" + include.typed()))
                          .findFirst()
                          .map(name -> "did you mean `" + name + "`?")
                          .orElseGet(
                              () ->
                                  Spelling.hint(
                                      include.typed(),
                                      known,
                                      "",
                                      "write its path relative to "
                                          + config.file().getFileName()))));
      return Optional.empty();
    }
    String path = pathInSite(file);
    included.put(path, file);
    return Optional.of(context.route(path));
  }

  /** A file of the theme folder stays beside the others, which it may name by relative URLs. */
  private String pathInSite(Path file) {
    String inTheme =
        file.startsWith(config.theme()) ? TextDecoder.nameOf(config.theme(), file) : null;
    boolean isCopied =
        inTheme != null
            && !inTheme.startsWith(TreeIndex.GENERATED)
            && context.index().at(inTheme).isEmpty();
    return inTheme != null && isCopied
        ? inTheme
        : TreeIndex.GENERATED + "extra/" + show(file).replace("../", "_/");
  }

  private String show(Path file) {
    return TextDecoder.nameOf(config.root(), file);
  }
}
