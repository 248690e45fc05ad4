package forest.load;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Span;
import forest.io.Storage;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Tree;
import forest.read.markdown.Anchors;
import forest.read.markdown.Expander;
import forest.read.markdown.NameIndex;
import forest.read.markdown.NameResolver;
import forest.read.markdown.Note;
import forest.read.tree.eval.Libraries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The Markdown of a forest. An edit rereads one file, and relinks it and the files that name its
 * headings or blocks.
 */
public final class Notes {
  /** Where a link leads: the heading or the block that it names, or else the start of the tree. */
  public record Place(String address, Span span) {}

  /** {@code consulted} are the trees whose anchors were looked up. */
  private record Linked(Document document, List<Tree> consulted) {}

  private final ForestConfig config;
  private final Storage storage;
  private final TreeLoader trees;
  private final NoteLoader files;
  private final Map<Tree, Anchors> anchors = new ConcurrentHashMap<>();
  private IdentityHashMap<Document, Document> expanded = new IdentityHashMap<>();
  private IdentityHashMap<Document, Linked> linked = new IdentityHashMap<>();
  private Map<String, Tree> byAddress = Map.of();
  private @Nullable Libraries libraries;
  private @Nullable NameIndex names;
  private volatile @Nullable List<Path> listedAssets;

  Notes(ForestConfig config, Storage storage, TreeLoader trees) {
    this.config = config;
    this.storage = storage;
    this.trees = trees;
    files = new NoteLoader(config, storage);
  }

  public Optional<Note> at(Path file) {
    return files.at(file);
  }

  public List<Note> all() {
    return files.all();
  }

  public Optional<String> addressOf(Path file) {
    return files.addressOf(file);
  }

  public Optional<Place> resolve(Pending.NoteLink reference) {
    return resolve(
        reference.origin().inTree().file().path(), reference.name(), reference.fragment());
  }

  /**
   * What a wikilink in a file would mean, as of the last load. A heading that is not there gives
   * the whole tree.
   */
  public Optional<Place> resolve(Path from, String name, String fragment) {
    Optional<String> address =
        name.isEmpty()
            ? addressOf(from).or(() -> trees.addressOf(from))
            : names == null ? Optional.empty() : names.addressOf(from, name);
    return address
        .map(byAddress::get)
        .map(
            tree ->
                new Place(
                    tree.address(),
                    anchorsOf(tree)
                        .find(fragment)
                        .map(Anchors.Anchor::span)
                        .orElse(tree.origin().inTree())));
  }

  /** Whether a file is a known note, so that an edit to it needs no new listing. */
  boolean knows(Path file) {
    return files.at(file).isPresent();
  }

  /**
   * The other documents with their Markdown read, and then those of the notes. {@link #link} must
   * follow.
   */
  List<Document> addTo(List<Document> others, Scan scan) {
    List<Document> documents = new ArrayList<>(others);
    documents.addAll(files.documents(scan, trees.addresses()));
    Libraries current = trees.libraries();
    IdentityHashMap<Document, Document> known =
        current.equals(libraries) ? expanded : new IdentityHashMap<>();
    List<Document> mixed = documents.stream().filter(Expander::hasWork).toList();
    List<Document> results =
        Parallel.map(
            mixed,
            document ->
                known.containsKey(document)
                    ? known.get(document)
                    : new Expander(document, config, current).expand());
    libraries = current;
    expanded = new IdentityHashMap<>();
    for (int i = 0; i < mixed.size(); i++) {
      expanded.put(mixed.get(i), results.get(i));
    }
    documents.replaceAll(document -> expanded.getOrDefault(document, document));
    return documents;
  }

  /** Resolves the Markdown links in all the documents of a forest. */
  List<Document> link(List<Document> documents, Scan scan) {
    if (files.namings().isEmpty() && documents.stream().allMatch(Notes::hasNoReferences)) {
      names = null;
      return documents;
    }
    NameIndex index = reindex(documents, scan);
    IdentityHashMap<Document, Linked> current = new IdentityHashMap<>(documents.size());
    List<Document> stale = new ArrayList<>();
    for (Document document : documents) {
      Linked known = linked.get(document);
      if (known != null && known.consulted().stream().allMatch(this::isCurrent)) {
        current.put(document, known);
      } else {
        stale.add(document);
      }
    }
    List<Linked> results = Parallel.map(stale, document -> link(document, index));
    for (int i = 0; i < stale.size(); i++) {
      current.put(stale.get(i), results.get(i));
    }
    linked = current;
    return documents.stream()
        .map(document -> Objects.requireNonNull(current.get(document)).document())
        .toList();
  }

  private Linked link(Document document, NameIndex index) {
    boolean isNote = knows(document.source().path());
    List<Tree> consulted = new ArrayList<>(0);
    if (!isNote && !NameResolver.hasWork(document, index)) {
      return new Linked(document, consulted);
    }
    NameResolver linker =
        new NameResolver(
            document,
            isNote,
            index,
            address -> {
              Tree tree = Objects.requireNonNull(byAddress.get(address));
              consulted.add(tree);
              return anchorsOf(tree);
            });
    return new Linked(linker.link(), consulted);
  }

  /** Any name may mean something else once a note, an address or an attachment has come or gone. */
  private NameIndex reindex(List<Document> documents, Scan scan) {
    Map<String, Tree> found = new HashMap<>(2 * documents.size());
    for (Document document : documents) {
      for (Tree tree : document.trees()) {
        if (!tree.isForeign()
            && (found.putIfAbsent(tree.address(), tree) != null
                && tree.equals(document.trees().get(0)))) {
          // A file's claim to an address beats a subtree's.
          found.put(tree.address(), tree);
        }
      }
    }
    byAddress = found;
    anchors.keySet().removeIf(tree -> !isCurrent(tree));
    NameIndex index = names;
    List<Path> assets = listedAssets;
    if (index == null
        || !index.covers(files.namings(), found.keySet())
        || (scan.everything() && assets != null && !assets.equals(listAssets()))) {
      listedAssets = null;
      index = new NameIndex(config, files.namings(), Set.copyOf(found.keySet()), this::listAssets);
      names = index;
      linked = new IdentityHashMap<>();
    }
    return index;
  }

  private List<Path> listAssets() {
    SourceFolders folders = new SourceFolders(config, storage);
    List<Path> assets =
        config.assets().stream()
            .flatMap(folder -> folders.list(folder, problem -> {}).stream())
            .map(Storage.Entry::path)
            .distinct()
            .toList();
    listedAssets = assets;
    return assets;
  }

  private boolean isCurrent(Tree tree) {
    return tree.equals(byAddress.get(tree.address()));
  }

  private Anchors anchorsOf(Tree tree) {
    return anchors.computeIfAbsent(tree, Anchors::new);
  }

  private static boolean hasNoReferences(Document document) {
    for (Tree tree : document.trees()) {
      if (!tree.inventory().all(Pending.NoteLink.class).isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
