package forest.read.markdown;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.PrivacyFlags;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a flag that stands where it is no flag. Its author takes the note to be private. */
final class StrayFlags {
  private StrayFlags() {}

  static Optional<Span> in(SourceFile note, List<Property> frontMatter) {
    return PrivacyFlags.spelledIn(note).stream()
        .filter(
            flag ->
                frontMatter.stream().noneMatch(entry -> entry.span().line() == flag.line())
                    && !isCode(flag))
        .findFirst();
  }

  static Diagnostic warning(Span flag, String remedy) {
    return Problem.UNCLEAR_FLAG
        .at(flag, "this flag is not in the front matter; to be safe, the note is not published")
        .hint(remedy + "; if this is only text, put it in backticks");
  }

  private static boolean isCode(Span flag) {
    SourceFile note = flag.file();
    long backticks =
        Pattern.compile("`+")
            .matcher(note.text())
            .region(note.startOfLine(flag.line()), flag.start())
            .results()
            .count();
    return backticks % 2 == 1
        || Fence.in(note).stream().anyMatch(fence -> fence.body().holds(flag.start()));
  }
}
