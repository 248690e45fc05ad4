package forest.serve;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.graph.Forest;
import forest.io.Storage;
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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A live site, its server and its watcher, until it is closed. */
public final class Preview implements AutoCloseable {
  /** Hears of each state, and puts diagnostics into words. */
  public interface Listener {
    void updated(LiveSite.State state, Set<Path> changed, Duration taken);

    String describe(Diagnostic diagnostic);
  }

  /** A figure may take TeX a second, which is not worth spending on each letter of a word. */
  private static final long TYPING_MILLIS = 100;

  /** By then the open pages have been served. */
  private static final long IDLE_MILLIS = 200;

  private static final int LARGE_FOREST = 2_000;
  private static final int WARM_UP_UPDATES = 6;

  private final PreviewServer server;
  private final Listener listener;
  private final Storage storage;
  private final AtomicReference<@Nullable Path> edited = new AtomicReference<>();
  private final BlockingQueue<Set<Path>> changes = new LinkedBlockingQueue<>();
  private final LiveSite site;
  private AutoCloseable watcher;

  /** Builds the forest and serves it. The watcher starts first, so that no edit is missed. */
  public Preview(
      ForestConfig config,
      Storage storage,
      BuildOptions options,
      PreviewServer server,
      Listener listener,
      Progress progress)
      throws IOException {
    this.server = server;
    this.storage = storage;
    this.listener = listener;
    watcher = SourceWatcher.start(config, changes::add);
    site = new LiveSite(config, storage, options, progress);
    settle();
    announce(site.state(), null);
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

  /** Hears from an editor that a file's buffer is new. The open pages go to its tree. */
  public void typed(Path file) {
    edited.set(file);
    changed(Set.of(file));
  }

  /** Hears of changes that the watcher may not see. */
  public void changed(Set<Path> files) {
    changes.add(files);
  }

  /** Follows the files until the thread is interrupted. It needs a thread from {@link Parallel}. */
  public void follow() throws IOException {
    site.warmUp();
    try {
      while (true) {
        catchUp();
        Set<Path> first = changes.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
        if (first == null) {
          site.save();
        }
        Set<Path> changed = new HashSet<>(first != null ? first : changes.take());
        Thread.sleep(edited.get() == null ? 0 : TYPING_MILLIS);
        Path shown = edited.getAndSet(null);
        for (Set<Path> more = changes.poll(); more != null; more = changes.poll()) {
          changed.addAll(more);
        }
        update(changed, shown);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * While nothing changes, typesets the formulas that were put off, and then reports the bad ones.
   */
  private void catchUp() throws IOException, InterruptedException {
    if (!site.isBehind()) {
      return;
    }
    while (changes.isEmpty() && site.catchUp()) {

      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    if (changes.isEmpty()) {
      update(Set.of(), null);
    }
  }

  private void update(Set<Path> changed, @Nullable Path shown) throws IOException {
    long start = System.nanoTime();
    LiveSite.State before = site.state();
    LiveSite.State after;
    if (changed.contains(before.config().file()) || changed.contains(before.config().root())) {
      rewatch(before.config().source().read(storage));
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
    announce(after, shown);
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

  private void announce(LiveSite.State state, @Nullable Path shown) {
    Forest forest = state.build().forest();
    String page =
        shown == null
            ? ""
            : forest.documents().stream()
                .filter(document -> document.source().path().equals(shown))
                .flatMap(document -> document.trees().stream())
                .findFirst()
                .map(forest.index()::route)
                .orElse("");
    server.announce(
        state.version(),
        state.diagnostics().stream().filter(Diagnostic::isError).map(listener::describe).toList(),
        page);
  }

  @Override
  public void close() throws IOException {
    server.close();
    site.close();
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
