package forest.link;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.io.Storage;
import forest.load.Workspace;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Loads a forest's files and resolves their names. It keeps what it has read, so that a second
 * reading redoes only what changed. One thread from {@link Parallel} may use it at a time.
 */
public final class ForestReader {
  private final Workspace workspace;
  private final Passes passes;

  /** Unless it {@code runsTools}, a converted document is there only if it is cached. */
  public ForestReader(ForestConfig config, Storage storage, boolean runsTools) {
    workspace = new Workspace(config, storage, runsTools);
    passes = new Passes(config, storage);
  }

  public static ForestReader withoutTools(ForestConfig config, Storage storage) {
    return new ForestReader(config, storage, /* runsTools= */ false);
  }

  /** Looks for changes in all the forest's folders. */
  public ResolvedSources read(Progress progress) {
    return passes.resolve(workspace.load(progress));
  }

  /** The same, when it is known which files have changed. */
  public ResolvedSources reread(Collection<Path> changed, Progress progress) {
    return passes.resolve(workspace.reload(changed, progress));
  }

  /**
   * Keeps what a first reading has read, for the next process. A file with a withheld tree is not
   * kept, since people copy {@code build/} about.
   */
  public void save(PrivateTrees withheld) {
    workspace.save(
        withheld.all().stream()
            .map(tree -> tree.origin().inTree().file().path())
            .collect(Collectors.toSet()));
  }
}
