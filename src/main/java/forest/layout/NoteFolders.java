package forest.layout;

import forest.config.ForestConfig;
import forest.config.NoteSettings;
import forest.graph.Forest;
import forest.io.SourceKind;
import forest.model.Tree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The folders that hold published notes. A forest of trees that has its own home page shows none.
 */
public final class NoteFolders {
  /** One folder. Its path is empty for the top. */
  public static final class Folder {
    private final List<String> path;
    private final @Nullable Folder parent;
    private final Map<String, Folder> folders = new TreeMap<>();
    private final List<Tree> notes = new ArrayList<>();
    private @Nullable Tree page;
    private int size;

    private Folder(List<String> path, @Nullable Folder parent) {
      this.path = path;
      this.parent = parent;
    }

    public List<String> path() {
      return path;
    }

    public String name() {
      return path.isEmpty() ? "" : path.get(path.size() - 1);
    }

    public Optional<Folder> parent() {
      return Optional.ofNullable(parent);
    }

    public Collection<Folder> folders() {
      return folders.values();
    }

    /** Without those that are the page of a folder. */
    public List<Tree> notes() {
      return notes;
    }

    /** Its {@code index.md}, or else a note of its name in it or beside it. */
    public Optional<Tree> page() {
      return Optional.ofNullable(page);
    }

    /** The number of notes in it, at any depth. */
    public int size() {
      return size;
    }
  }

  private final Folder top = new Folder(List.of(), null);
  private final List<Folder> all = new ArrayList<>();
  private final Map<Tree, Folder> holders = new HashMap<>();
  private final Map<Tree, Folder> byPage = new HashMap<>();

  public NoteFolders(Forest forest) {
    ForestConfig config = forest.config();
    NoteSettings settings = config.notes();
    if (settings.folders().isEmpty()
        || !(config.hasOnlyNotes()
            || settings.addressesByPath()
            || forest.index().home().isEmpty())) {
      return;
    }
    Map<Path, Optional<List<String>>> paths = new HashMap<>();
    for (Tree tree : forest.trees()) {
      tree.noteFile()
          .flatMap(
              file ->
                  paths.computeIfAbsent(
                      file.getParent(),
                      folder ->
                          settings.folders().stream().anyMatch(file::startsWith)
                              ? Optional.of(settings.foldersOf(file))
                              : Optional.empty()))
          .ifPresent(path -> add(tree, path));
    }
    all.sort(Comparator.comparing(folder -> String.join("/", folder.path)));
    all.forEach(this::findPage);
    forest
        .index()
        .home()
        .filter(home -> !byPage.containsKey(home) && !holders.isEmpty())
        .ifPresent(home -> setPage(top, home));
  }

  public Folder top() {
    return top;
  }

  /** All but the top. */
  public List<Folder> all() {
    return all;
  }

  /** The folder that a note is listed in, or that holds the folder whose page it is. */
  public Optional<Folder> around(Tree tree) {
    return byPage.containsKey(tree)
        ? shownBy(tree).flatMap(Folder::parent)
        : Optional.ofNullable(holders.get(tree));
  }

  public Optional<Folder> shownBy(Tree tree) {
    return Optional.ofNullable(byPage.get(tree));
  }

  private void add(Tree note, List<String> path) {
    Folder folder = top;
    top.size++;
    for (int depth = 0; depth < path.size(); depth++) {
      Folder inner = folder.folders.get(path.get(depth));
      if (inner == null) {
        inner = new Folder(path.subList(0, depth + 1), folder);
        folder.folders.put(path.get(depth), inner);
        all.add(inner);
      }
      folder = inner;
      folder.size++;
    }
    folder.notes.add(note);
    holders.put(note, folder);
  }

  private void findPage(Folder folder) {
    named(folder, NoteSettings::isIndex)
        .or(() -> named(folder, folder.name()::equalsIgnoreCase))
        .or(() -> named(folder.parent().orElseThrow(), folder.name()::equalsIgnoreCase))
        .ifPresent(note -> setPage(folder, note));
  }

  private void setPage(Folder folder, Tree note) {
    folder.page = note;
    byPage.put(note, folder);
    Optional.ofNullable(holders.get(note)).ifPresent(holder -> holder.notes.remove(note));
  }

  private static Optional<Tree> named(Folder folder, Predicate<String> wanted) {
    return folder.notes.stream()
        .filter(note -> note.noteFile().flatMap(SourceKind.NOTE::stem).filter(wanted).isPresent())
        .findFirst();
  }
}
