package forest.io;

import forest.diagnostic.Diagnostic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The one way to the author's files, so that the disk and an editor's buffers share a pipeline. */
public interface Storage {
  /** A file as last seen. Equal entries have equal content. {@code path} is absolute and normal. */
  record Entry(Path path, long size, long modified, Object identity) {}

  byte[] read(Path file) throws IOException;

  /** The content of a file that may be too large to hold at once. */
  default InputStream open(Path file) throws IOException {
    return new ByteArrayInputStream(read(file));
  }

  /** Empty unless the path is a regular file. */
  Optional<Entry> stat(Path file);

  boolean isFolder(Path folder);

  /** The path with its symbolic links followed. */
  Path realPath(Path file) throws IOException;

  /**
   * The files under a folder, sorted by path. Hidden names and editors' leftovers are skipped, and
   * so are the folders that {@code enter} refuses.
   */
  List<Entry> list(Path folder, Predicate<Path> enter, Consumer<Diagnostic> report);
}
