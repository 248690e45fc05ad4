package forest.serve;

import forest.write.Markup;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An answer to a request: bytes, a file to stream, or with a {@code location} a redirect. */
record Reply(int status, String type, Markup body, @Nullable Path file, @Nullable String location) {
  static Reply text(int status, String message) {
    return new Reply(
        status, "text/plain; charset=utf-8", new Markup().raw(message + "\n"), null, null);
  }

  static Reply redirect(String location) {
    return new Reply(302, "text/plain", new Markup(), null, location);
  }
}
