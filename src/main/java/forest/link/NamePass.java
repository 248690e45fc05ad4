package forest.link;

import forest.base.Memo;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.load.Sources;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Tree;
import forest.read.bibtex.Bibliography;
import forest.read.markdown.Anchors;
import forest.read.markdown.NoteName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns the names in links into addresses and attachments. An edit redoes its file, and the files
 * that name its headings or blocks. A note that comes or goes redoes the files that may name it.
 */
final class NamePass {
  /** {@code consulted} are the trees whose anchors were looked up. */
  private record Resolved(Document document, List<Tree> consulted, AskedNames asked) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Memo<Document, Resolved> resolved = Memo.byIdentity();
  private final Memo<Tree, Anchors> anchors = Memo.byIdentity();
  private @Nullable NameIndex names;
  private @Nullable Bibliography bibliography;
  private Set<Path> noteFiles = Set.of();
  private BitSet changedStems = new BitSet();

  /** Null unless a name has needed the attachments. */
  private volatile @Nullable List<Path> listedAssets;

  NamePass(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  List<Document> apply(List<Document> documents, Sources sources, AddressBook addresses) {
    if (sources.notes().isEmpty()
        && Documents.holding(documents, Pending.NoteLink.class::isInstance).isEmpty()) {
      names = null;
      return documents;
    }
    NameIndex index = indexOf(sources, addresses);
    List<Resolved> results =
        resolved.round(
            documents,
            (document, known) ->
                (changedStems.isEmpty() || !known.asked().concern(changedStems))
                    && (known.consulted().isEmpty()
                        || known.consulted().stream()
                            .allMatch(
                                tree -> addresses.at(tree.address()).equals(Optional.of(tree)))),
            document -> resolve(document, index, addresses));
    anchors.endRound();
    return results.stream().map(Resolved::document).toList();
  }

  private Resolved resolve(Document document, NameIndex shared, AddressBook addresses) {
    AskedNames asked = new AskedNames();
    NameIndex index = new NameIndex(shared, asked);
    boolean isNote = noteFiles.contains(document.source().path());
    List<Tree> consulted = new ArrayList<>(0);
    if (!isNote && !NameResolver.hasWork(document, index)) {
      return new Resolved(document, consulted, asked);
    }
    NameResolver resolver =
        new NameResolver(
            document,
            isNote,
            index,
            addresses,
            address -> {
              Tree tree = addresses.at(address).orElseThrow();
              consulted.add(tree);
              return anchors.get(tree, Anchors::new);
            });
    return new Resolved(resolver.link(), consulted, asked);
  }

  /**
   * Any name may mean something else once an entry, a drawing or an attachment has come or gone.
   */
  private NameIndex indexOf(Sources sources, AddressBook addresses) {
    List<Path> assets = listedAssets;
    NameIndex earlier =
        names == null
                || !names.hasDrawingsOf(sources)
                || !addresses.bibliography().equals(bibliography)
                || (sources.wasListed()
                    && assets != null
                    && !assets.equals(listAssets(sources.screen())))
            ? null
            : names;
    changedStems = new BitSet();
    if (earlier != null && earlier.covers(sources, addresses.owners().keySet())) {
      return earlier;
    }
    NameIndex index =
        new NameIndex(
            config,
            sources.notes(),
            sources.drawings(),
            addresses.owners().keySet(),
            () -> listAssets(sources.screen()),
            sources.screen());
    if (earlier == null) {
      listedAssets = null;
      resolved.clear();
    } else {
      changedStems = index.changesSince(earlier);
    }
    names = index;
    bibliography = addresses.bibliography();
    noteFiles = sources.notes().stream().map(NoteName::file).collect(Collectors.toSet());
    return index;
  }

  private List<Path> listAssets(FileScreen screen) {
    SourceFolders folders = new SourceFolders(config, storage);
    List<Path> assets =
        config.assets().stream()
            .flatMap(folder -> folders.list(folder, problem -> {}).stream())
            .map(Storage.Entry::path)
            .distinct()
            .filter(file -> SourceKind.of(file).isEmpty() && screen.whyLeftOut(file).isEmpty())
            .toList();
    listedAssets = assets;
    return assets;
  }
}
