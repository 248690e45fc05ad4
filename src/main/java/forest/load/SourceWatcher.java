package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Parallel;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.io.DiskStorage;
import forest.io.Storage;
import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells of changes to the files that a forest is made from, and of none that a build writes. */
public final class SourceWatcher implements AutoCloseable {
  /** Long enough to gather the steps of one save. */
  private static final int QUIET_MILLIS = 5;

  private static final Pattern TEMPORARY = Pattern.compile(".*\\.(tmp|sw[a-p])|.*___jb_.*|\\d+");

  private final ForestConfig config;
  private final List<Path> inputs;
  private final SourceFolders sourceFolders;
  private final BlockingQueue<Path> events = new LinkedBlockingQueue<>();

  /** The files that are named like an editor's temporary ones, but that stayed. */
  private final Set<Path> lasting = ConcurrentHashMap.newKeySet();

  private final DirectoryWatcher watcher;
  private final Thread notifier;

  private SourceWatcher(ForestConfig config, Consumer<Set<Path>> listener) throws IOException {
    this.config = config;
    Storage disk = new DiskStorage();
    inputs =
        Stream.of(
                new Workspace(config, disk, /* runsTools= */ false).inputs(), config.otherInputs())
            .flatMap(List::stream)
            .distinct()
            .toList();
    sourceFolders = new SourceFolders(config, disk);
    List<Path> folders = inputs.stream().map(SourceWatcher::nearestFolder).distinct().toList();
    watcher =
        DirectoryWatcher.builder()
            .paths(
                folders.stream()
                    .filter(
                        folder ->
                            folders.stream()
                                .noneMatch(
                                    other -> !other.equals(folder) && folder.startsWith(other)))
                    .toList())
            .logger(org.slf4j.helpers.NOPLogger.NOP_LOGGER)
            .fileHashing(false)
            .fileTreeVisitor(this::visit)
            .listener(this::hear)
            .build();
    notifier = Parallel.thread("forest-changes", () -> deliver(listener));
  }

  /**
   * Starts watching before it returns. The listener hears of files and folders in batches, on a
   * thread from {@link Parallel}; the forest's own folder stands for "anything may have changed".
   */
  public static SourceWatcher start(ForestConfig config, Consumer<Set<Path>> listener)
      throws IOException {
    SourceWatcher started = new SourceWatcher(config, listener);
    CompletableFuture<Void> watching =
        started.watcher.watchAsync(loop -> Parallel.thread("forest-watcher", loop).start());
    try {
      watching.getNow(null);
    } catch (java.util.concurrent.CompletionException e) {
      started.close();
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    }
    started.notifier.start();
    return started;
  }

  @Override
  public void close() throws IOException {
    notifier.interrupt();
    watcher.close();
  }

  private static Path nearestFolder(Path path) {
    return Files.isDirectory(path) || path.getParent() == null
        ? path
        : nearestFolder(path.getParent());
  }

  /** Whether a path is an input, leads to one, or lies in one with nothing ignored on the way. */
  private boolean matters(Path path) {
    return inputs.stream().anyMatch(input -> input.startsWith(path)) || liesInInput(path);
  }

  private boolean liesInInput(Path path) {
    Path parent = path.getParent();
    if (parent == null || inputs.contains(path)) {
      return inputs.contains(path);
    }
    String name = path.getFileName().toString();
    return (!DiskStorage.isIgnored(name) || (config.isVault() && FileScreen.isSettingsFile(name)))
        && sourceFolders.holdsSources(path)
        && liesInInput(parent);
  }

  private void visit(Path start, FileTreeVisitor.Callback onFolder, FileTreeVisitor.Callback onFile)
      throws IOException {
    Files.walkFileTree(
        start,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
              throws IOException {
            if (!matters(folder)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            try {
              if (looksTemporary(folder)) {
                lasting.add(folder);
              }
              onFolder.call(folder);
            } catch (NoSuchFileException | AccessDeniedException goneOrClosed) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (looksTemporary(file)) {
              lasting.add(file);
            }
            onFile.call(file);
            return FileVisitResult.CONTINUE;
          }

          /** The build reports what it cannot read. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private void hear(DirectoryChangeEvent event) {
    if (event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW) {
      events.add(config.root());
    } else if (matters(event.path())) {
      events.add(event.path());
    }
  }

  private void deliver(Consumer<Set<Path>> listener) {
    try {
      while (true) {
        Set<Path> batch = new HashSet<>();
        for (Path path = events.take();
            path != null;
            path = events.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS)) {
          batch.add(path);
        }
        batch.removeIf(this::wasFleeting);
        if (!batch.isEmpty()) {
          listener.accept(batch);
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean looksTemporary(Path path) {
    return TEMPORARY.matcher(String.valueOf(path.getFileName())).matches();
  }

  /**
   * Whether a file came and went within one save. To hear of it would have the folders listed
   * again.
   */
  private boolean wasFleeting(Path path) {
    if (!looksTemporary(path)) {
      return false;
    }
    if (Files.exists(path)) {
      lasting.add(path);
      return false;
    }
    return !lasting.remove(path);
  }
}
