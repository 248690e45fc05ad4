package forest.load;

import forest.base.Memo;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The bundles that a forest implants. Each is read again only when its file changes. */
final class BundleLoader implements Loader {
  private static final int LARGEST_BUNDLE = 256 << 20;

  private record Loaded(Optional<Storage.Entry> entry, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Memo<ForeignSource, Loaded> loaded = Memo.byEquality();

  BundleLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  @Override
  public List<Path> inputs() {
    return config.foreign().stream().map(ForeignSource::path).toList();
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    loaded
        .round(
            config.foreign(),
            (source, known) -> known.entry().equals(storage.stat(source.path())),
            source -> {
              Optional<Storage.Entry> entry = storage.stat(source.path());
              return new Loaded(entry, read(source, entry));
            })
        .forEach(bundle -> sources.documents.add(bundle.document()));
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
