package forest.diagnostic;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The decoded text of one file. Its line breaks are all {@code \n}. */
public final class SourceFile {
  private final Path path;
  private final String name;
  private final String text;
  private volatile int @Nullable [] lineStarts;

  /** {@code name} is the path relative to the forest, which is safe to show in a page. */
  public SourceFile(Path path, String name, String text) {
    this.path = path;
    this.name = name;
    this.text = text;
  }

  public Path path() {
    return path;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** The place for a problem that concerns the whole file. */
  public Span start() {
    return span(0, 0);
  }

  /** The one-based line that holds a UTF-16 offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The offset at which a one-based line starts; the end of the text for a line past the last. */
  public int startOfLine(int line) {
    int[] starts = lineStarts();
    return line > starts.length ? text.length() : starts[Math.max(line, 1) - 1];
  }

  /** The offset of the break that ends a one-based line. */
  public int endOfLine(int line) {
    return line >= lineStarts().length ? text.length() : startOfLine(line + 1) - 1;
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      IntStream.Builder found = IntStream.builder().add(0);
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        found.add(at + 1);
      }
      starts = found.build().toArray();
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public String toString() {
    return name;
  }
}
