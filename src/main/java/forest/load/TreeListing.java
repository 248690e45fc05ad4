package forest.load;

import forest.config.ConfigKey;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Addresses;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the tree files of a forest, whose names are their addresses. */
public final class TreeListing {
  private TreeListing() {}

  /**
   * The files by address. Of two files with one address the first is kept, and both are reported.
   */
  public static Map<String, Storage.Entry> of(
      ForestConfig config, Storage storage, Predicate<Path> admitted, Consumer<Diagnostic> report) {
    Map<String, Storage.Entry> files = new LinkedHashMap<>();
    for (Storage.Entry entry :
        new SourceFolders(config, storage)
            .sources(SourceKind.TREE, ConfigKey.TREES, config.trees(), report)) {
      if (!admitted.test(entry.path())) {
        continue;
      }
      String address = SourceKind.TREE.stem(entry.path()).orElseThrow();
      Optional<String> fault = Addresses.fault(address);
      Storage.Entry first = fault.isPresent() ? null : files.putIfAbsent(address, entry);
      if (fault.isPresent()) {
        report.accept(
            Problem.BAD_ADDRESS
                .at(startOf(config, entry), "this file's name cannot be an address: " + fault.get())
                .hint("rename the file"));
      } else if (first != null && !isSameFile(first, entry)) {
        report.accept(Addresses.duplicate(address, startOf(config, first), startOf(config, entry)));
      }
    }
    return files;
  }

  private static boolean isSameFile(Storage.Entry a, Storage.Entry b) {
    return a.path().equals(b.path()) || a.identity().equals(b.identity());
  }

  private static Span startOf(ForestConfig config, Storage.Entry entry) {
    return new SourceFile(entry.path(), TextDecoder.nameOf(config.root(), entry.path()), "")
        .start();
  }
}
