package forest.site;

import static java.util.Objects.requireNonNull;

import forest.base.Lazy;
import forest.base.Strings;
import forest.config.Quartz;
import forest.config.SiteUrl;
import forest.diagnostic.Problem;
import forest.io.SourceKind;
import forest.io.TextDecoder;
import forest.model.Addresses;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.read.markdown.NoteName;
import forest.read.markdown.Slugs;
import forest.write.Redirects;
import forest.write.RenderContext;
import forest.write.html.HtmlPages;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Pages at the URLs that other tools gave a vault: a note's {@code permalink} and {@code slug}, and
 * Quartz's paths.
 */
final class NoteUrls {
  private final Plan plan;
  private final RenderContext context;

  /** In lower case, since macOS and Windows have one file for all that differ only in case. */
  private final Lazy<Set<String>> taken;

  private final Map<String, String> written = new HashMap<>();

  private NoteUrls(Plan plan) {
    this.plan = plan;
    context = plan.context();
    taken =
        new Lazy<>(
            () ->
                plan.site().files().keySet().stream()
                    .map(path -> path.toLowerCase(Locale.ROOT))
                    .collect(Collectors.toCollection(HashSet::new)));
  }

  /** They are added last, so that none takes the place of a page. */
  static void addTo(Plan plan, HtmlPages html, List<NoteName> names) {
    if (plan.context().config().notes().folders().isEmpty()) {
      return;
    }
    NoteUrls urls = new NoteUrls(plan);
    List<Tree> notes =
        plan.context().index().inLoadOrder().stream()
            .filter(tree -> tree.noteFile().isPresent())
            .toList();
    notes.forEach(urls::addDeclared);
    plan.context()
        .config()
        .notes()
        .quartz()
        .ifPresent(quartz -> urls.addQuartz(quartz, notes, html, names));
  }

  private void addDeclared(Tree note) {
    for (MetaKey key : List.of(MetaKey.PERMALINK, MetaKey.SLUG)) {
      String typed = note.front().metaText(key);
      if (typed.isEmpty()) {
        continue;
      }
      String path =
          Strings.nfc(SiteUrl.decode(typed.replaceFirst("^https?://[^/]*", "")))
              .replaceAll("^/+|/+$", "");
      String route = context.index().route(note);
      if (path.isEmpty()) {
        continue;
      }
      Optional<String> fault =
          Addresses.fault(path)
              .or(
                  () ->
                      redirect(path, route)
                          ? Optional.empty()
                          : Optional.of("another page is there"));
      fault.ifPresent(
          why ->
              plan.report()
                  .accept(
                      Problem.BAD_FRONT_MATTER
                          .inTree(
                              note.origin(),
                              "this note cannot answer at its "
                                  + key.key()
                                  + " `"
                                  + typed
                                  + "`: "
                                  + why)
                          .hint("give it a path of its own, such as `optics/lens`")));
      if (key == MetaKey.SLUG && fault.isEmpty() && !typed.startsWith("/")) {
        // Hugo and Docusaurus put a slug in place of the file's name.
        List<String> folders = context.config().notes().foldersOf(note.noteFile().orElseThrow());
        redirect(folders.isEmpty() ? path : Slugs.addressOf(folders) + "/" + path, route);
      }
    }
  }

  private void addQuartz(Quartz quartz, List<Tree> notes, HtmlPages html, List<NoteName> names) {
    BiConsumer<String, String> add =
        (name, route) ->
            quartz.pathsOf(name).stream()
                .filter(path -> Addresses.fault(path).isEmpty())
                .forEach(path -> redirect(path, route));
    Map<Path, String> routes = new LinkedHashMap<>();
    notes.stream()
        .filter(note -> note.noteFile().orElseThrow().startsWith(quartz.content()))
        .forEach(note -> routes.put(note.noteFile().orElseThrow(), context.index().route(note)));
    routes.forEach(
        (file, route) ->
            add.accept(
                Strings.nfc(
                    SourceKind.withoutExtension(TextDecoder.nameOf(quartz.content(), file))),
                route));
    context
        .folders()
        .all()
        .forEach(
            folder -> add.accept(String.join("/", folder.path()), html.folders().routeOf(folder)));
    names.stream()
        .filter(name -> routes.containsKey(name.file()))
        .forEach(
            name ->
                name.aliases()
                    .forEach(alias -> add.accept(alias, requireNonNull(routes.get(name.file())))));
    html.tagPages().forEach(tag -> add.accept("tags/" + tag.label(), tag.url()));
  }

  /**
   * Returns whether the path now leads to the route. Hosts serve {@code name.html} for {@code
   * name}.
   */
  private boolean redirect(String path, String route) {
    if (context.route(path + "/").equals(route)) {
      return true;
    }
    String file = path.endsWith(".html") ? path : path + "/index.html";
    if (plan.site().files().containsKey(file)) {
      return route.equals(written.get(file));
    }
    String free = taken.get().add(file.toLowerCase(Locale.ROOT)) ? file : path + ".html";
    written.put(free, route);
    return plan.site().render(free, Redirects.from(free, route, context));
  }
}
