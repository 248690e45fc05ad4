package forest.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets one command at a time do something, across threads and processes. The system frees a killed
 * one's lock.
 */
public final class BuildLock implements AutoCloseable {
  private static final ReentrantLock IN_PROCESS = new ReentrantLock();

  private final @Nullable FileChannel channel;

  private BuildLock(@Nullable FileChannel channel) {
    this.channel = channel;
  }

  /**
   * Waits for the lock. Where its file cannot be made, as in a read-only forest, only threads are
   * held back.
   */
  public static BuildLock acquire(Path file) {
    IN_PROCESS.lock();
    FileChannel channel = null;
    try {
      Files.createDirectories(file.getParent());
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      channel.lock();
      return new BuildLock(channel);
    } catch (IOException e) {
      return new BuildLock(channel);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      IN_PROCESS.unlock();
    }
  }
}
