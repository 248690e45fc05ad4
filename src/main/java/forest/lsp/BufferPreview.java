package forest.lsp;

import forest.base.Parallel;
import forest.base.Progress;
import forest.diagnostic.Diagnostic;
import forest.serve.LiveSite;
import forest.serve.Preview;
import forest.serve.PreviewServer;
import forest.site.BuildOptions;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Serves the forest that is being edited, with its unsaved buffers. Whatever goes wrong here, the
 * language server goes on.
 */
final class BufferPreview implements Preview.Listener {
  private final PreviewSettings settings;
  private final Client client;

  /** It runs one preview at a time, so each has given up the port before the next asks for it. */
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> Parallel.thread("forest-preview", work));

  /** What was edited while the preview was starting. */
  private final Set<Path> missed = new HashSet<>();

  private @Nullable Project project;
  private @Nullable Future<?> running;
  private @Nullable Preview preview;
  private int port;
  private boolean hasGivenUp;

  BufferPreview(PreviewSettings settings, Client client) {
    this.settings = settings;
    this.client = client;
    port = settings.port();
  }

  /** Shows a forest, in place of any other. */
  synchronized void show(Project wanted) {
    if (wanted.equals(project) || hasGivenUp) {
      return;
    }
    if (running != null) {
      running.cancel(true);
    }
    project = wanted;
    preview = null;
    missed.clear();
    running = worker.submit(() -> serve(wanted));
  }

  synchronized void typed(Project owner, Path file) {
    show(owner);
    if (preview == null) {
      missed.add(file);
    } else {
      preview.typed(file);
    }
  }

  /** A buffer was closed, or the editor has seen a change on disk. */
  synchronized void changed(Project owner, Set<Path> files) {
    if (owner.equals(project) && !files.isEmpty()) {
      if (preview == null) {
        missed.addAll(files);
      } else {
        preview.changed(files);
      }
    }
  }

  @Override
  public void updated(LiveSite.State state, Set<Path> changed, Duration taken) {
    // The editor has its own diagnostics.
  }

  @Override
  public String describe(Diagnostic diagnostic) {
    return settings.describe().apply(diagnostic);
  }

  private void serve(Project shown) {
    try (PreviewServer server = new PreviewServer(port);
        Preview started =
            new Preview(
                shown.source().read(shown.storage()),
                shown.storage(),
                BuildOptions.DEFAULT.with(BuildOptions.Flag.DRAFTS, true),
                server,
                this,
                Progress.NONE)) {
      port = URI.create(server.origin()).getPort();
      if (adopt(shown, started)) {
        client.inform("the preview is at " + started.url());
        started.follow();
      }
    } catch (BindException e) {
      giveUp(
          "port "
              + port
              + " is in use, so there is no preview; name another with `--preview PORT`");
    } catch (IOException | RuntimeException e) {
      if (isShowing(shown)) {
        giveUp("the preview has stopped: " + e.getMessage());
      }
    }
  }

  private synchronized boolean adopt(Project shown, Preview started) {
    if (isShowing(shown)) {
      preview = started;
      if (!missed.isEmpty()) {
        started.changed(Set.copyOf(missed));
      }
    }
    return isShowing(shown);
  }

  private synchronized boolean isShowing(Project shown) {
    return shown.equals(project) && !Thread.currentThread().isInterrupted();
  }

  private synchronized void giveUp(String why) {
    hasGivenUp = true;
    project = null;
    preview = null;
    client.warn(why);
  }
}
