package forest.serve;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.WatchedStorage;
import forest.site.Build;
import forest.site.BuildOptions;
import forest.site.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/** The current build of a forest. A request that comes during an update waits for it. */
public final class LiveSite implements AutoCloseable {
  /**
   * One state of the forest.
   *
   * @param version counts the updates
   * @param filesVersion counts those that may have changed a style sheet, a script or an image
   * @param diagnostics those of the build, or of a configuration that is too broken to build
   */
  public record State(Build build, long version, long filesVersion, List<Diagnostic> diagnostics) {
    public ForestConfig config() {
      return build.forest().config();
    }
  }

  private final WatchedStorage storage;
  private final BuildOptions options;
  private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
  private Pipeline pipeline;
  private volatile State state;
  private boolean failed;

  /** Builds the forest. This and {@link #update} need a thread from {@link Parallel}. */
  public LiveSite(ForestConfig config, Storage storage, BuildOptions options, Progress progress) {
    this.storage = new WatchedStorage(storage);
    this.options = options;
    pipeline = pipelineFor(config);
    Build build = pipeline.run(progress);
    state = new State(build, 0, 0, build.diagnostics());
  }

  private Pipeline pipelineFor(ForestConfig config) {
    Pipeline fresh = new Pipeline(config, storage, options);
    fresh.math().keepLive();
    return fresh;
  }

  void warmUp() {
    pipeline.math().warmUp();
  }

  boolean isBehind() {
    return pipeline.math().isBehind();
  }

  /** Typesets a few of the formulas that no page has needed yet. Returns false if none was left. */
  boolean catchUp() {
    // The lock is fair, so a page that is waiting goes first.
    lock.writeLock().lock();
    try {
      return pipeline.math().catchUp();
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** A cache that cannot be written costs only time. */
  void save() {
    pipeline.math().save(problem -> {});
  }

  @Override
  public void close() {
    pipeline.math().close();
  }

  State state() {
    return state;
  }

  /** Reads from the current state, which no update changes meanwhile. */
  <T> T read(Function<State, T> reader) {
    lock.readLock().lock();
    try {
      return reader.apply(state);
    } finally {
      lock.readLock().unlock();
    }
  }

  /** Redoes what some changed files affect. */
  public State update(Set<Path> changed, Progress progress) {
    lock.writeLock().lock();
    try {
      storage.changed(changed);
      boolean afresh =
          failed
              || changed.contains(state.config().file())
              || changed.contains(state.config().root());
      // If this update throws, the pipeline's memory cannot be trusted.
      failed = true;
      state =
          afresh
              ? restart(progress)
              : next(
                  pipeline.rerun(changed, progress),
                  changed.stream().allMatch(file -> SourceKind.of(file).isPresent()));
      return state;
    } finally {
      lock.writeLock().unlock();
    }
  }

  private State restart(Progress progress) {
    ForestConfig config = state.config().source().read(storage);
    List<Diagnostic> problems = new ArrayList<>(config.diagnostics());
    if (config.isImplicit() && !state.config().isImplicit()) {
      problems.add(
          Problem.BAD_CONFIG
              .at((Span) null, "`" + config.file().getFileName() + "` is gone")
              .hint("put it back; until then the last pages stay"));
    }
    if (problems.stream().anyMatch(Diagnostic::isError)) {
      return new State(state.build(), state.version() + 1, state.filesVersion(), problems);
    }
    close();
    pipeline = pipelineFor(config);
    return next(pipeline.run(progress), false);
  }

  private State next(Build build, boolean onlySources) {
    failed = false;
    return new State(
        build,
        state.version() + 1,
        state.filesVersion() + (onlySources ? 0 : 1),
        build.diagnostics());
  }
}
