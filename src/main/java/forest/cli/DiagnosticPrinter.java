package forest.cli;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import java.util.List;

/** Prints diagnostics for a person, on standard error. */
final class DiagnosticPrinter {
  private static final int CONTEXT = 70;
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";

  private final Console console;

  DiagnosticPrinter(Console console) {
    this.console = console;
  }

  void print(List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> console.err().println(format(diagnostic)));
    console.err().flush();
  }

  String format(Diagnostic diagnostic) {
    String colour = diagnostic.isError() ? RED : YELLOW;
    Span span = diagnostic.span();
    List<String> message = diagnostic.message().lines().toList();
    StringBuilder out = new StringBuilder(span == null ? "" : place(span) + ": ");
    out.append(
            paint(diagnostic.severity().label() + "[" + diagnostic.problem().code() + "]", colour))
        .append(": ")
        .append(printable(message.get(0)))
        .append('\n');
    if (span != null && !span.file().text().isEmpty()) {
      appendExcerpt(span, colour, out);
    }
    message.stream()
        .skip(1)
        .forEach(line -> out.append("  > ").append(printable(line)).append('\n'));
    diagnostic
        .trace()
        .forEach(
            step ->
                out.append("  ")
                    .append(printable(step.label()))
                    .append(' ')
                    .append(place(step.span()))
                    .append('\n'));
    diagnostic
        .hints()
        .forEach(
            hint ->
                out.append("  ")
                    .append(paint("hint", "1"))
                    .append(": ")
                    .append(printable(hint))
                    .append('\n'));
    return out.toString();
  }

  /** The source line, cut to the neighbourhood of the span, and carets under the span. */
  private void appendExcerpt(Span span, String colour, StringBuilder out) {
    String text = span.file().text();
    int lineStart = span.file().startOfLine(span.line());
    int lineEnd = span.file().endOfLine(span.line());
    int from = whole(text, Math.max(lineStart, span.start() - CONTEXT));
    int to = whole(text, Math.min(lineEnd, span.start() + 2 * CONTEXT));
    String before = printable((from > lineStart ? "…" : "") + text.substring(from, span.start()));
    String marked = printable(text.substring(span.start(), Math.min(span.end(), to)));
    String number = Integer.toString(span.line());
    out.append("  ")
        .append(number)
        .append(" | ")
        .append(before)
        .append(printable(text.substring(span.start(), to)))
        .append(to < lineEnd ? "…" : "")
        .append('\n');
    out.append(" ".repeat(2 + number.length()))
        .append(" | ")
        .append(" ".repeat(width(before)))
        .append(paint("^".repeat(Math.max(1, width(marked))), colour))
        .append('\n');
  }

  private static int whole(String text, int offset) {
    return offset > 0 && offset < text.length() && Character.isLowSurrogate(text.charAt(offset))
        ? offset - 1
        : offset;
  }

  private String place(Span span) {
    return printable(console.show(span.file().path())) + ":" + span.line() + ":" + span.column();
  }

  private String paint(String text, String style) {
    return console.usesColour() ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  /** An author's text must not steer the terminal. */
  static String printable(String text) {
    return text.replace("\t", "    ").replaceAll("\\p{Cc}", "�");
  }

  /** Terminal cells: none for a combining mark, and two for East Asian characters and emoji. */
  private static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                Character.getType(c) == Character.NON_SPACING_MARK
                    ? 0
                    : (c >= 0x2E80 && c <= 0xD7A3)
                            || (c >= 0xFF01 && c <= 0xFF60)
                            || (c >= 0x1F300 && c <= 0x1FAFF)
                            || c >= 0x20000
                        ? 2
                        : 1)
        .sum();
  }
}
