package forest.load;

import forest.config.ForeignSource;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.IoErrors;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Document;
import forest.read.bundle.BundleReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The bundles that a forest implants. Each is read again only when its file changes. */
final class BundleLoader {
  private static final int LARGEST_BUNDLE = 256 << 20;

  private record Loaded(Optional<Storage.Entry> entry, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Map<ForeignSource, Loaded> loaded = new HashMap<>();

  BundleLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  List<Document> documents() {
    List<Document> documents = new ArrayList<>();
    for (ForeignSource source : config.foreign()) {
      Optional<Storage.Entry> entry = storage.stat(source.path());
      documents.add(
          loaded
              .compute(
                  source,
                  (key, known) ->
                      known != null && known.entry().equals(entry)
                          ? known
                          : new Loaded(entry, read(source, entry)))
              .document());
    }
    return documents;
  }

  private Document read(ForeignSource source, Optional<Storage.Entry> entry) {
    String name = TextDecoder.nameOf(config.root(), source.path());
    List<Diagnostic> problems = new ArrayList<>();
    try {
      if (entry.filter(file -> file.size() > LARGEST_BUNDLE).isPresent()) {
        throw new IOException("it is larger than " + (LARGEST_BUNDLE >> 20) + " MB");
      }
      SourceFile file =
          TextDecoder.decode(source.path(), name, storage.read(source.path()), problems::add);
      Document document = new BundleReader(file, source, config.url()).read();
      problems.addAll(document.diagnostics());
      return document.withDiagnostics(problems);
    } catch (IOException e) {
      return Document.of(
          new SourceFile(source.path(), name, ""),
          List.of(),
          List.of(
              Problem.BAD_BUNDLE
                  .at(source.span(), "cannot read the bundle `" + name + "`: " + IoErrors.reason(e))
                  .hint(
                      "download it from the forest that publishes it; the path is relative to this file")));
    }
  }
}
