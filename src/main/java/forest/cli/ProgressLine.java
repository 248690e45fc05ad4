package forest.cli;

import forest.base.Progress;
import java.time.Duration;

/** Shows progress on one line of a terminal, and nothing anywhere else. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  private static final long PAUSE_NANOS = Duration.ofMillis(80).toNanos();

  private final Console console;
  private final boolean shown;
  private volatile long lastDrawn = System.nanoTime();

  ProgressLine(Console console, boolean quiet) {
    this.console = console;
    shown = console.interactive() && !quiet;
  }

  @Override
  public void update(String step, int done, int total) {
    if (shown && System.nanoTime() - lastDrawn > PAUSE_NANOS) {
      lastDrawn = System.nanoTime();
      draw(step + " " + done + "/" + total);
    }
  }

  @Override
  public void close() {
    if (shown) {
      draw("");
    }
  }

  private synchronized void draw(String text) {
    console.err().print(ERASE_LINE + text);
    console.err().flush();
  }
}
