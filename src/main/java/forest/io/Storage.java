package forest.io;

import forest.diagnostic.Diagnostic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

  /**
   * The same for a path that an author typed. macOS stores accents apart from their letters, so
   * each name on the way may be in either form.
   */
  default Optional<Entry> find(Path file) {
    Optional<Entry> exact = stat(file);
    return exact.isPresent()
        ? exact
        : spellings(file).flatMap(path -> stat(path).stream()).findFirst();
  }

  private Stream<Path> spellings(Path path) {
    Path parent = path.getParent();
    if (parent == null) {
      return Stream.of(path);
    }
    Path folder =
        isFolder(parent)
            ? parent
            : spellings(parent).filter(this::isFolder).findFirst().orElse(parent);
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> folder.resolve(Normalizer.normalize(path.getFileName().toString(), form)));
  }

  boolean isFolder(Path folder);

  /** The path with its symbolic links followed. */
  Path realPath(Path file) throws IOException;

  /** The same for a path that need not exist: the links in its existing part are followed. */
  default Path followLinks(Path path) {
    try {
      return realPath(path);
    } catch (IOException e) {
      return path.getParent() == null
          ? path
          : followLinks(path.getParent()).resolve(path.getFileName());
    }
  }

  /**
   * The files under a folder, sorted by path. Hidden names and editors' leftovers are skipped, and
   * so are the folders that {@code enter} refuses.
   */
  List<Entry> list(Path folder, Predicate<Path> enter, Consumer<Diagnostic> report);
}
