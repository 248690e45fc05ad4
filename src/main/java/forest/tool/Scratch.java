package forest.tool;

import forest.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** An empty folder for one run of a program. It is removed when closed, and on Ctrl-C. */
public final class Scratch implements AutoCloseable {
  /** On Ctrl-C a program may write into the folder until it has been killed too. */
  private static final int MOST_ATTEMPTS = 20;

  private static final long PAUSE_NANOS = 50_000_000;

  private final Path folder;
  private final OnExit onExit;

  private Scratch(Path folder) throws IOException {
    this.folder = folder;
    onExit = new OnExit(this::removeInsistently);
  }

  public static Scratch temporary(String prefix) throws IOException {
    return new Scratch(Files.createTempDirectory(prefix));
  }

  static Scratch under(Path parent) throws IOException {
    return new Scratch(Files.createTempDirectory(Files.createDirectories(parent), "run"));
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() {
    Folders.discard(folder);
    onExit.close();
  }

  private void removeInsistently() {
    for (int attempt = 0; attempt < MOST_ATTEMPTS && !Folders.discard(folder); attempt++) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
