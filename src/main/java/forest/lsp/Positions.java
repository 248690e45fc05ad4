package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * The protocol counts lines from zero, and columns in UTF-16 units as Java does.
 *
 * @param hasMark whether the editor counts a byte-order mark in a file, which our text lacks
 */
record Positions(Predicate<Path> hasMark) {
  /** For a text just as the editor has it. */
  static final Positions EXACT = new Positions(file -> false);

  Position of(SourceFile file, int offset) {
    int at = Math.min(offset, file.text().length());
    int line = file.lineAt(at);
    return new Position(line - 1, at - file.startOfLine(line) + shift(file, line));
  }

  Range range(Span span) {
    return new Range(of(span.file(), span.start()), of(span.file(), span.end()));
  }

  /** A position past the end of its line, or of the file, means that end. */
  int offset(SourceFile file, Position position) {
    int line = Math.min(position.getLine(), Integer.MAX_VALUE - 1) + 1;
    int start = file.startOfLine(line);
    return start
        + Math.max(
            0, Math.min(position.getCharacter() - shift(file, line), file.endOfLine(line) - start));
  }

  private int shift(SourceFile file, int line) {
    return line == 1 && hasMark.test(file.path()) ? 1 : 0;
  }
}
