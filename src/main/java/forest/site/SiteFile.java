package forest.site;

import forest.base.Packaged;
import forest.base.Parallel;
import forest.write.Markup;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One file of a site, which is made only when it is asked for. */
public sealed interface SiteFile {
  /** Bytes that are rendered. It may be called from any thread of {@link Parallel}. */
  record Rendered(Consumer<Markup> writer, Supplier<Optional<Long>> key) implements SiteFile {
    /** Without a key from {@link PageKeys}, it is rendered in every build. */
    public Rendered(Consumer<Markup> writer) {
      this(writer, Optional::empty);
    }
  }

  /** A copy of a file, which may be too large to hold. */
  record Copied(Path source) implements SiteFile {}

  static SiteFile packaged(String resource) {
    return new Rendered(out -> out.raw(Packaged.bytes(resource)));
  }
}
