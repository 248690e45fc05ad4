package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.List;

/** Text that takes the place of a span. */
public record Edit(Span span, String text) {
  static Edit insertion(SourceFile file, int offset, String text) {
    return new Edit(file.span(offset, offset), text);
  }

  /** The text of a span after the edits inside it, which are in order and do not overlap. */
  static String apply(Span whole, List<Edit> edits) {
    StringBuilder out = new StringBuilder();
    int done = whole.start();
    for (Edit edit : edits) {
      out.append(whole.file().text(), done, edit.span.start()).append(edit.text);
      done = edit.span.end();
    }
    return out.append(whole.file().text(), done, whole.end()).toString();
  }

  static String apply(SourceFile file, List<Edit> edits) {
    return apply(file.span(0, file.text().length()), edits);
  }
}
