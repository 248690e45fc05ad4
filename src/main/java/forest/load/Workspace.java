package forest.load;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.io.Storage;
import forest.model.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A forest's sources, kept between loads so that each load redoes only what changed. Not
 * thread-safe.
 */
public final class Workspace {
  private final ForestConfig config;
  private final Storage storage;
  private final TreeLoader trees;
  private final Programs programs;
  private final Notes notes;
  private final BibliographyLoader bibliography;
  private final BundleLoader bundles;
  private @Nullable List<Diagnostic> listingProblems;

  /** A workspace that runs no other program. */
  public Workspace(ForestConfig config, Storage storage) {
    this(config, storage, false);
  }

  public Workspace(ForestConfig config, Storage storage, boolean runsTools) {
    this.config = config;
    this.storage = storage;
    trees = new TreeLoader(config, storage);
    programs = new Programs(config, storage, trees, runsTools);
    notes = new Notes(config, storage, trees);
    bibliography = new BibliographyLoader(config, storage);
    bundles = new BundleLoader(config, storage);
  }

  public TreeLoader trees() {
    return trees;
  }

  public Notes notes() {
    return notes;
  }

  /** Lists the folders, and reads the files that are new or have changed. */
  public Sources load(Progress progress) {
    return load(true, Set.of(), Set.of(), progress);
  }

  /**
   * Rereads files that are known to have changed. If they are all trees or notes that still exist,
   * the folders are not listed again.
   */
  public Sources reload(Collection<Path> changedFiles, Progress progress) {
    Set<String> touched = new HashSet<>();
    boolean onlyEdits = listingProblems != null;
    for (Path file : changedFiles) {
      Optional<String> address = trees.addressOf(file);
      Optional<Storage.Entry> entry = storage.stat(file);
      if (entry.isPresent() && address.isPresent()) {
        trees.touch(address.get(), entry.get());
        touched.add(address.get());
      } else {
        onlyEdits &= entry.isPresent() && notes.knows(file);
      }
    }
    return load(!onlyEdits, Set.copyOf(changedFiles), touched, progress);
  }

  private Sources load(
      boolean everything, Set<Path> changedFiles, Set<String> touched, Progress progress) {
    Set<String> changed = new HashSet<>(touched);
    List<Diagnostic> problems = listingProblems;
    if (everything || problems == null) {
      problems = new ArrayList<>();
      changed.addAll(trees.replace(TreeListing.of(config, storage, problems::add)));
      listingProblems = problems;
    }
    List<Diagnostic> diagnostics =
        Collections.synchronizedList(new ArrayList<>(config.diagnostics()));
    diagnostics.addAll(problems);
    Scan scan = new Scan(everything, changedFiles, progress, diagnostics::add);
    List<Document> documents =
        new ArrayList<>(
            programs.addTo(notes.addTo(trees.documents(changed, progress), scan), scan));
    documents.addAll(bundles.documents());
    List<Document> linked = notes.link(documents, scan);
    return new Sources(linked, bibliography.load(scan), List.copyOf(diagnostics));
  }
}
