package forest.diagnostic;

/** A range of a file in UTF-16 offsets, without its end. */
public record Span(SourceFile file, int start, int end) {
  /** One-based. */
  public int line() {
    return file.lineAt(start);
  }

  /** One-based, in code points. */
  public int column() {
    return file.text().codePointCount(file.startOfLine(line()), start) + 1;
  }

  public boolean holds(int offset) {
    return start <= offset && offset < end;
  }

  public Span through(Span last) {
    return new Span(file, start, last.end);
  }

  public String text() {
    return file.text().substring(start, end);
  }

  @Override
  public String toString() {
    return file.name() + ":" + line() + ":" + column();
  }
}
