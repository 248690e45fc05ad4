package forest.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.SourceFolders;
import forest.io.AtomicFiles;
import forest.io.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The list of the files that builds have made in an output folder, which are the only ones they
 * delete.
 */
final class OutputManifest {
  private static final String FORMAT = "forest-files ";
  private static final String HEADER = FORMAT + 1;

  private final Path file;

  OutputManifest(Path output) {
    file = output.resolve(SourceFolders.OUTPUT_MANIFEST);
  }

  /**
   * Paths under the output folder; empty if the list is lost. That of a later version lists
   * nothing, so nothing is deleted.
   */
  Optional<Set<String>> read() throws IOException {
    List<String> lines =
        Files.isRegularFile(file)
            ? TextDecoder.normalize(new String(Files.readAllBytes(file), UTF_8)).lines().toList()
            : List.of();
    if (lines.size() < 2 || !lines.get(0).matches(FORMAT + "\\d+")) {
      return Optional.empty();
    }
    return Optional.of(
        lines.get(0).equals(HEADER) ? new HashSet<>(lines.subList(1, lines.size())) : Set.of());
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
