package forest.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.SourceFolders;
import forest.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The list of the files that builds have made in an output folder, which are the only ones they
 * delete.
 */
final class OutputManifest {
  private static final String HEADER = "forest-files 1";

  private final Path file;

  OutputManifest(Path output) {
    file = output.resolve(SourceFolders.OUTPUT_MANIFEST);
  }

  /**
   * Paths under the output folder. A list that cannot be understood is empty, so nothing is
   * deleted.
   */
  Set<String> read() throws IOException {
    List<String> lines =
        Files.isRegularFile(file)
            ? new String(Files.readAllBytes(file), UTF_8).lines().toList()
            : List.of();
    return !lines.isEmpty() && lines.get(0).equals(HEADER)
        ? new HashSet<>(lines.subList(1, lines.size()))
        : Set.of();
  }

  void write(Collection<String> paths) throws IOException {
    AtomicFiles.write(
        file,
        paths.stream()
            .filter(path -> path.indexOf('\n') < 0 && path.indexOf('\r') < 0)
            .sorted()
            .collect(Collectors.joining("\n", HEADER + "\n", "\n"))
            .getBytes(UTF_8));
  }
}
