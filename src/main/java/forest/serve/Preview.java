package forest.serve;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.io.DiskStorage;
import forest.load.SourceWatcher;
import forest.site.BuildOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A live site, its server and its watcher, until it is closed. */
public final class Preview implements AutoCloseable {
  /** Hears of each state, and puts diagnostics into words. */
  public interface Listener {
    void updated(LiveSite.State state, Set<Path> changed, Duration taken);

    String describe(Diagnostic diagnostic);
  }

  private static final int LARGE_FOREST = 2_000;
  private static final int WARM_UP_UPDATES = 3;

  private final PreviewServer server;
  private final Listener listener;
  private final BlockingQueue<Set<Path>> changes = new LinkedBlockingQueue<>();
  private final LiveSite site;
  private AutoCloseable watcher;

  /** Builds the forest and serves it. The watcher starts first, so that no edit is missed. */
  public Preview(
      ForestConfig config,
      BuildOptions options,
      PreviewServer server,
      Listener listener,
      Progress progress)
      throws IOException {
    this.server = server;
    this.listener = listener;
    watcher = SourceWatcher.start(config, changes::add);
    site = new LiveSite(config, new DiskStorage(), options, progress);
    settle();
    announce(site.state().version(), site.state().diagnostics());
    server.start(site);
  }

  /**
   * In a large forest, spares the first edits the compiling of their code and the moving of the
   * whole heap.
   */
  private void settle() {
    if (site.state().build().forest().trees().size() >= LARGE_FOREST) {
      System.gc();
      for (int i = 0; i < WARM_UP_UPDATES; i++) {
        site.update(Set.of(), Progress.NONE);
      }
    }
  }

  public LiveSite.State state() {
    return site.state();
  }

  public String url() {
    return server.origin() + state().config().url().rootRoute();
  }

  /** Follows the files until the thread is interrupted. It needs a thread from {@link Parallel}. */
  public void follow() throws IOException {
    try {
      while (true) {
        Set<Path> changed = new HashSet<>(changes.take());
        for (Set<Path> more = changes.poll(); more != null; more = changes.poll()) {
          changed.addAll(more);
        }
        update(changed);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void update(Set<Path> changed) throws IOException {
    long start = System.nanoTime();
    LiveSite.State before = site.state();
    LiveSite.State after;
    if (changed.contains(before.config().file()) || changed.contains(before.config().root())) {
      rewatch(ForestConfig.read(new DiskStorage(), before.config().file()));
    }
    try {
      after = site.update(changed, Progress.NONE);
    } catch (RuntimeException e) {
      // A file may vanish while it is read. The next change starts afresh, and the preview lives
      // on.
      Diagnostic failure =
          e instanceof DiagnosticException known
              ? known.diagnostic()
              : Problem.UNREADABLE_FILE
                  .at((Span) null, "the update failed: " + e.getMessage())
                  .hint("save any file to try again");
      after =
          new LiveSite.State(
              before.build(), before.version(), before.filesVersion(), List.of(failure));
    }
    announce(after.version(), after.diagnostics());
    listener.updated(after, changed, Duration.ofNanos(System.nanoTime() - start));
  }

  /** It comes before the files are read afresh, so that no edit falls between two watchers. */
  private void rewatch(ForestConfig config) throws IOException {
    if (!config.hasErrors()) {
      AutoCloseable old = watcher;
      watcher = SourceWatcher.start(config, changes::add);
      close(old);
    }
  }

  private void announce(long version, List<Diagnostic> diagnostics) {
    server.announce(
        version, diagnostics.stream().filter(Diagnostic::isError).map(listener::describe).toList());
  }

  @Override
  public void close() throws IOException {
    server.close();
    close(watcher);
  }

  private static void close(AutoCloseable watcher) throws IOException {
    try {
      watcher.close();
    } catch (Exception e) {
      throw new IOException(e);
    }
  }
}
