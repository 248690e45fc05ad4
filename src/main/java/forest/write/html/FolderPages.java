package forest.write.html;

import static java.util.Objects.requireNonNull;

import forest.base.Collation;
import forest.base.Lazy;
import forest.config.Word;
import forest.graph.TreeIndex;
import forest.layout.NoteFolders;
import forest.layout.NoteFolders.Folder;
import forest.model.Tree;
import forest.read.markdown.Slugs;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes what leads a reader through the folders of a vault: their pages, and the way to each note.
 */
public final class FolderPages {
  private final RenderContext context;
  private final HtmlSections sections;
  private final NoteFolders folders;
  private final Lazy<Collation> collation;

  /** Of the folders for which no note is the page. */
  private final Map<Folder, String> addresses = new LinkedHashMap<>();

  private final Map<String, Folder> byRoute = new HashMap<>();

  FolderPages(RenderContext context, HtmlSections sections) {
    this.context = context;
    this.sections = sections;
    folders = context.folders();
    collation = new Lazy<>(() -> new Collation(context.config().site().language()));
    Set<String> taken =
        folders.all().isEmpty()
            ? Set.of()
            : context.index().addresses().stream()
                .map(Slugs::folded)
                .collect(Collectors.toCollection(HashSet::new));
    for (Folder folder : folders.all()) {
      if (folder.page().isEmpty()) {
        String path = Slugs.addressOf(folder.path());
        String address =
            context.config().notes().addressesByPath() && !taken.contains(Slugs.folded(path))
                ? path
                : TreeIndex.GENERATED + "folders/" + path;
        while (!taken.add(Slugs.folded(address))) {
          address += "-";
        }
        addresses.put(folder, address);
        byRoute.put(routeOf(folder), folder);
      }
    }
  }

  void addTo(HtmlPages html) {
    addresses.forEach(
        (folder, address) ->
            html.generateAt(
                address,
                folder.name(),
                (place, out) -> {
                  writeFolders(folder, out);
                  writeNotes(folder, place, out);
                }));
  }

  public String routeOf(Folder folder) {
    return folder
        .page()
        .map(context.index()::route)
        .orElseGet(() -> context.route(requireNonNull(addresses.get(folder)) + "/"));
  }

  /**
   * Writes the folders that lead to a note or to a folder's page, and returns whether there are
   * any.
   */
  boolean writeCrumbs(Tree tree, String route, Markup out) {
    Optional<Folder> around =
        byRoute.containsKey(route)
            ? requireNonNull(byRoute.get(route)).parent()
            : folders.around(tree);
    // A place in a book, or under a parent, tells more.
    if (around.isEmpty()
        || context.index().parent(tree) != null
        || context.books().of(tree).isPresent()) {
      return false;
    }
    Deque<Folder> chain = new ArrayDeque<>();
    for (Folder folder = around.get();
        folder.parent().isPresent();
        folder = folder.parent().get()) {
      chain.addFirst(folder);
    }
    if (!chain.isEmpty()) {
      HtmlPlace.openCrumbs(context, out);
      chain.forEach(
          folder ->
              out.open("li")
                  .tag("a")
                  .attribute("href", routeOf(folder))
                  .enter()
                  .text(folder.name())
                  .close("a")
                  .close("li"));
      out.close("ol").close("nav");
    }
    return !chain.isEmpty();
  }

  /** A text that changes with what {@link #writeUnder} writes, but for the notes. */
  public String summaryUnder(Tree tree) {
    return folders
        .shownBy(tree)
        .map(folder -> folder.path() + " " + folder.folders().stream().map(Folder::size).toList())
        .orElse("");
  }

  /**
   * Under a note that is a folder's page, what the folder holds. The home page has only the
   * folders.
   */
  void writeUnder(Tree tree, Placement place, Markup out) {
    Folder folder = folders.shownBy(tree).orElse(null);
    if (folder != null
        && (!folder.folders().isEmpty()
            || (folder.parent().isPresent() && !folder.notes().isEmpty()))) {
      out.open("div", "folder");
      writeFolders(folder, out);
      if (folder.parent().isPresent()) {
        writeNotes(folder, place, out);
      }
      out.close("div");
    }
  }

  void writeFolders(Folder folder, Markup out) {
    if (!folder.folders().isEmpty()) {
      out.open("h2", "divider")
          .text(context.words().of(Word.FOLDERS))
          .close("h2")
          .open("ul", "groups");
      collation
          .get()
          .sorted(folder.folders(), Folder::name)
          .forEach(inner -> Groups.writeItem(inner.name(), routeOf(inner), inner.size(), out));
      out.close("ul");
    }
  }

  void writeNotes(Folder folder, Placement place, Markup out) {
    if (!folder.notes().isEmpty()) {
      out.open("h2", "divider").text(context.words().of(Word.NOTES)).close("h2");
      Placement under = new Placement(place.outline(), place.section(), 2);
      collation
          .get()
          .sorted(folder.notes(), note -> context.plain(context.titles().own(note)))
          .forEach(note -> sections.writeEntry(note, under, out));
    }
  }
}
