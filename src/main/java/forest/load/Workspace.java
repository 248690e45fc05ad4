package forest.load;

import forest.base.Progress;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.io.SourceKind;
import forest.io.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A forest's sources, kept between loads so that each load redoes only what changed. Not
 * thread-safe.
 */
public final class Workspace {
  /** For more changes than this, as after a checkout, listing is quicker. */
  private static final int MOST_FOLLOWED = 20;

  private final ForestConfig config;
  private final Storage storage;
  private final TreeLoader trees;
  private final List<Loader> loaders;
  private @Nullable FileScreen screen;
  private @Nullable ReadCache cache;

  /** Unless it {@code runsTools}, a converted document is there only if it is cached. */
  public Workspace(ForestConfig config, Storage storage, boolean runsTools) {
    this.config = config;
    this.storage = storage;
    trees = new TreeLoader(config, storage);
    loaders = Stream.of(SourceKind.values()).map(kind -> loaderOf(kind, runsTools)).toList();
  }

  private Loader loaderOf(SourceKind kind, boolean runsTools) {
    return switch (kind) {
      case TREE -> trees;
      case NOTE -> new NoteLoader(config, storage, trees::addresses);
      case LITERATE -> new LiterateLoader(config, storage, trees::libraries, runsTools);
      case CONVERTED -> new ConverterLoader(config, storage, runsTools);
      case BUNDLE -> new BundleLoader(config, storage);
      case BIBLIOGRAPHY -> new BibliographyLoader(config, storage);
    };
  }

  /** The files and folders that the sources come from. */
  List<Path> inputs() {
    return loaders.stream().flatMap(loader -> loader.inputs().stream()).toList();
  }

  /** Lists the folders, and reads the files that are new or have changed. */
  public Sources load(Progress progress) {
    return load(/* everything= */ true, Set.of(), progress);
  }

  /**
   * Rereads files that are known to have changed. The folders are listed again only if some loader
   * needs that.
   */
  public Sources reload(Collection<Path> changed, Progress progress) {
    boolean isFollowed =
        screen != null
            && changed.size() <= MOST_FOLLOWED
            && changed.stream()
                .allMatch(file -> loaders.stream().anyMatch(loader -> loader.canFollow(file)));
    return load(!isFollowed, Set.copyOf(changed), progress);
  }

  /** Keeps what a first load has read, for the next process. */
  public void save(Set<Path> withheld) {
    if (cache != null) {
      cache.save(withheld);
    }
    cache = null;
  }

  private Sources load(boolean everything, Set<Path> changed, Progress progress) {
    List<Diagnostic> diagnostics =
        Collections.synchronizedList(new ArrayList<>(config.diagnostics()));
    cache = screen == null ? new ReadCache(config) : null;
    FileScreen current = everything || screen == null ? new FileScreen(config, storage) : screen;
    Scan scan = new Scan(everything, changed, current, cache, progress, diagnostics::add);
    Sources.Builder sources = new Sources.Builder();
    loaders.forEach(loader -> loader.load(scan, sources));
    screen = current;
    diagnostics.addAll(current.diagnostics());
    return new Sources(
        sources.documents,
        trees.libraries(),
        sources.notes,
        sources.drawings,
        sources.bibliography,
        current,
        everything,
        List.copyOf(diagnostics));
  }
}
