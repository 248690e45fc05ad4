package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.ide.index.Snapshot;
import forest.io.OverlayStorage;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Edits to some files, then files that are new, then files that move. */
public record Change(List<Edit> edits, Map<Path, String> created, Map<Path, Path> moved) {
  static Change of(List<Edit> edits) {
    return new Change(edits, Map.of(), Map.of());
  }

  /** The edits of each file, in the order of its text. */
  public Map<SourceFile, List<Edit>> editsByFile() {
    return edits.stream()
        .distinct()
        .sorted(
            Comparator.comparing((Edit edit) -> edit.span().file().name())
                .thenComparingInt(edit -> edit.span().start())
                .thenComparingInt(edit -> edit.span().end()))
        .collect(
            Collectors.groupingBy(
                edit -> edit.span().file(), LinkedHashMap::new, Collectors.toList()));
  }

  Path destinationOf(Path file) {
    return moved.getOrDefault(file, file);
  }

  /** The forest as it would be after this change. */
  Snapshot preview(Snapshot before) {
    OverlayStorage files = new OverlayStorage(before.storage());
    created.forEach(files::put);
    moved.forEach(
        (from, to) -> {
          files.put(to, before.document(from).orElseThrow().source().text());
          files.delete(from);
        });
    editsByFile()
        .forEach((file, inFile) -> files.put(destinationOf(file.path()), Edit.apply(file, inFile)));
    return Snapshot.read(files, before.config().source());
  }
}
