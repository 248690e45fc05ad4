package forest.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one command at a time do something, across threads and processes. The system frees a killed
 * one's lock.
 */
public final class BuildLock implements AutoCloseable {
  private static final long PAUSE_NANOS = 10_000_000;

  private final @Nullable FileChannel channel;

  private BuildLock(@Nullable FileChannel channel) {
    this.channel = channel;
  }

  /**
   * Waits for the lock. Where its file cannot be made, as in a read-only forest, nothing is held
   * back.
   */
  public static BuildLock acquire(Path file) {

    FileChannel channel = null;
    try {
      Files.createDirectories(file.getParent());
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      while (!tryLock(channel)) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      return new BuildLock(channel);
    } catch (IOException e) {
      return new BuildLock(channel);
    }
  }

  /** The system waits for another process, but Java refuses to wait for another thread. */
  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      channel.lock();
      return true;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
