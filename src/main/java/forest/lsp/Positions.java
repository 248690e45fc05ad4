package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** The protocol counts lines from zero, and columns in UTF-16 units as Java does. */
final class Positions {
  private Positions() {}

  static Position of(SourceFile file, int offset) {
    int at = Math.min(offset, file.text().length());
    int line = file.lineAt(at);
    return new Position(line - 1, at - file.startOfLine(line));
  }

  static Range range(Span span) {
    return new Range(of(span.file(), span.start()), of(span.file(), span.end()));
  }

  /** A position past the end of its line, or of the file, means that end. */
  static int offset(SourceFile file, Position position) {
    int line = Math.min(position.getLine(), Integer.MAX_VALUE - 1) + 1;
    int start = file.startOfLine(line);
    return start + Math.max(0, Math.min(position.getCharacter(), file.endOfLine(line) - start));
  }
}
