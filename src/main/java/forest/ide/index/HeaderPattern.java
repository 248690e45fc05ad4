package forest.ide.index;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Locates the YAML front matter of a note. */
public final class HeaderPattern {
  private static final Pattern HEADER =
      Pattern.compile(
          "\\A---[ \\t]*\\n(.*?)^(?:---|\\.\\.\\.)[ \\t]*$", Pattern.DOTALL | Pattern.MULTILINE);

  private HeaderPattern() {}

  /** The lines between the two rules. */
  public static Optional<Span> of(SourceFile file) {
    Matcher header = HEADER.matcher(file.text());
    return SourceIndex.isNote(file.path()) && header.lookingAt()
        ? Optional.of(file.span(header.start(1), header.end(1)))
        : Optional.empty();
  }

  /** A key with its value: its line, and the indented lines or list items after it. */
  public static Optional<Span> entry(SourceFile file, String key) {
    Pattern entry =
        Pattern.compile(
            "(?im)^[\"']?" + Pattern.quote(key) + "[\"']?[ \\t]*:.*+\\n(?:[ \\t-].*+\\n)*+");
    return of(file)
        .flatMap(
            header ->
                entry
                    .matcher(file.text())
                    .region(header.start(), header.end())
                    .results()
                    .findFirst())
        .map(found -> file.span(found.start(), found.end()));
  }
}
