package forest.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells open pages, as server-sent events, of each new state and its errors. */
final class Updates {
  private static final int MOST_ERRORS = 20;
  private static final long HEARTBEAT_MILLIS = 15_000;

  private final String run;
  private String latest = "";
  private boolean closed;

  Updates(String run) {
    this.run = run;
  }

  /**
   * {@code errors} are ready to read. Unless {@code page} is empty, open pages go to that route.
   */
  synchronized void announce(long version, List<String> errors, String page) {
    JsonObject event = new JsonObject();
    JsonArray shown = new JsonArray();
    errors.stream().limit(MOST_ERRORS).forEach(shown::add);
    event.addProperty("version", run + "-" + version);
    event.addProperty("count", errors.size());
    event.add("errors", shown);
    event.addProperty("page", page);
    latest = "retry: 500\ndata: " + event + "\n\n";
    notifyAll();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Sends events until the page or the server closes. The heartbeat finds a page that has gone. */
  void stream(OutputStream out) throws IOException {
    String sent = "";
    for (String event = awaitOtherThan(sent); event != null; event = awaitOtherThan(sent)) {
      out.write((event.equals(sent) ? ":\n\n" : event).getBytes(UTF_8));
      out.flush();
      sent = event;
    }
  }

  private synchronized @Nullable String awaitOtherThan(String sent) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(HEARTBEAT_MILLIS);
    try {
      while (!closed && latest.equals(sent) && System.nanoTime() - deadline < 0) {
        wait(HEARTBEAT_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    return closed ? null : latest;
  }
}
