package forest.ide.index;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ConfigSource;
import forest.config.ForestConfig;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.graph.Destination;
import forest.graph.Forest;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.link.Edition;
import forest.link.ForestReader;
import forest.link.PrivateTrees;
import forest.link.ResolvedSources;
import forest.model.Addresses;
import forest.model.Document;
import forest.model.Mention;
import forest.model.Tree;
import forest.read.tree.eval.Libraries;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A forest at one moment, with drafts and private trees. Lookups are worked out when first asked
 * for, so one thread at a time may use them, and it must come from {@link Parallel}.
 */
public final class Snapshot {
  private final Storage storage;
  private final ResolvedSources sources;
  private final Forest forest;
  private final Map<Path, Document> documents;
  private final Map<SourceFile, SourceIndex> indexes = new HashMap<>();
  private @Nullable Libraries libraries;

  /** An {@code earlier} snapshot only saves work. */
  public Snapshot(@Nullable Snapshot earlier, Storage storage, ResolvedSources sources) {
    this.storage = storage;
    this.sources = sources;
    forest =
        Forest.after(
            earlier != null && earlier.config().equals(sources.config()) ? earlier.forest : null,
            sources,
            Edition.AUTHOR);
    documents = new LinkedHashMap<>(2 * sources.documents().size());
    for (Document document : sources.withDisplaced()) {
      if (!document.trees().isEmpty() && !document.trees().get(0).isForeign()) {
        documents.putIfAbsent(document.source().path(), document);
      }
    }
  }

  /** Reads a whole forest, without running another program. */
  public static Snapshot read(Storage storage, ConfigSource source) {
    ForestConfig config = source.read(storage);
    return new Snapshot(
        null, storage, ForestReader.withoutTools(config, storage).read(Progress.NONE));
  }

  public ForestConfig config() {
    return forest.config();
  }

  public Storage storage() {
    return storage;
  }

  ResolvedSources sources() {
    return sources;
  }

  public Forest forest() {
    return forest;
  }

  /** Those of this forest's own files. Any thread may ask. */
  public Collection<Document> documents() {
    return Collections.unmodifiableCollection(documents.values());
  }

  public PrivateTrees withheldFrom(Edition edition) {
    return new PrivateTrees(sources, edition, problem -> {});
  }

  public Optional<Document> document(Path file) {
    return Optional.ofNullable(documents.get(file));
  }

  public Optional<Tree> tree(String address) {
    return forest.index().at(address);
  }

  /** The file that is a tree as a whole; empty for a subtree. */
  public Optional<SourceFile> fileOf(String address) {
    return tree(address)
        .flatMap(tree -> document(tree.origin().inTree().file().path()))
        .filter(document -> document.trees().get(0).address().equals(address))
        .map(Document::source);
  }

  /** The name of that file without its extension, by which notes link to it. */
  public Optional<String> fileNameOf(String address) {
    return fileOf(address)
        .flatMap(file -> SourceKind.of(file.path()).flatMap(kind -> kind.stem(file.path())));
  }

  /** The local address that a target means, whether or not a tree has it. */
  public Optional<String> addressOf(String target) {
    Destination destination = forest.index().resolve(target);
    if (destination instanceof Destination.ToTree found) {
      return Optional.of(found.tree()).filter(tree -> !tree.isForeign()).map(Tree::address);
    }
    if (destination instanceof Destination.Missing missing) {
      return Optional.of(missing.address());
    }
    // Forester 4 takes what no tree has for a URL.
    return Optional.of(target).filter(text -> Addresses.isAddressLike(text) && !text.contains("."));
  }

  public SourceIndex index(SourceFile file) {
    SourceIndex index = indexes.get(file);
    if (index == null) {
      // Not computeIfAbsent: indexing a file indexes the libraries of its macros.
      index = new SourceIndex(this, file);
      indexes.put(file, index);
    }
    return index;
  }

  /** The tree files and notes whose text passes a test. */
  public List<SourceFile> filesWith(Predicate<String> test) {
    return editable().map(Document::source).filter(file -> test.test(file.text())).toList();
  }

  /** Every place where the source names a tree. */
  public List<AddressUse> usesOf(String address) {
    return editable()
        .filter(
            document ->
                document.source().text().contains(address)
                    || Mentions.in(document).stream().anyMatch(mention -> means(mention, address)))
        .flatMap(document -> index(document.source()).addresses().stream())
        .filter(use -> use.address().equals(address))
        .toList();
  }

  /** Every place where a macro, a key or a parameter is declared or used. */
  public List<NameUse> usesOf(Span declaration) {
    String name = declaration.text();
    String lastPart = name.substring(name.lastIndexOf('/') + 1);
    return Stream.concat(
            Stream.of(declaration.file()), filesWith(text -> text.contains(lastPart)).stream())
        .distinct()
        .flatMap(file -> index(file).names().stream())
        .filter(use -> declaration.equals(use.symbol().declaration()))
        .toList();
  }

  public boolean means(Mention mention, String address) {
    return addressOf(mention.target()).filter(address::equals).isPresent();
  }

  /** The imports as they are at this moment, whatever happens to the files later. */
  public Libraries libraries() {
    if (libraries == null) {
      libraries = newLibraries();
    }
    return libraries;
  }

  /** The same for another thread. */
  public Libraries newLibraries() {
    return new Libraries(
        new Libraries.Files() {
          @Override
          public Optional<SourceFile> find(String address) {
            return fileOf(address).filter(file -> SourceKind.TREE.matches(file.path()));
          }

          @Override
          public Collection<String> addresses() {
            return List.of();
          }
        });
  }

  private Stream<Document> editable() {
    return documents.values().stream()
        .filter(document -> SourceKind.isEditable(document.source().path()));
  }
}
