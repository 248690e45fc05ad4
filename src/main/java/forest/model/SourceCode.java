package forest.model;

import forest.diagnostic.Origin;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Programs in notes. */
public sealed interface SourceCode extends Content {
  /** A block of code; the language is empty if it has none. */
  record Block(String language, String code, Origin origin) implements SourceCode {
    /** The class that tells scripts and style sheets the language. */
    public @Nullable String cssClass() {
      return language.isEmpty()
          ? null
          : "language-" + language.toLowerCase(Locale.ROOT).replaceAll("\\s", "-");
    }

    @Override
    public boolean isBlock() {
      return true;
    }

    @Override
    public List<Content> asText() {
      return Content.text(code);
    }
  }

  /** A region of a file. Loading replaces it by a {@link Block}, so no writer meets it. */
  record Snippet(String path, String region, Origin origin) implements SourceCode {}
}
