package forest.diagnostic;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An author's mistake, as data. The first line of the message stands alone; more may quote a tool.
 */
public record Diagnostic(
    Severity severity,
    Problem problem,
    String message,
    @Nullable Span span,
    List<String> hints,
    List<Step> trace) {
  /** By file and position, so that parallel work reports in a repeatable order. */
  private static final Comparator<Diagnostic> ORDER =
      Comparator.<Diagnostic, String>comparing(d -> d.span == null ? "" : d.span.file().name())
          .thenComparingInt(d -> d.span == null ? 0 : d.span.start())
          .thenComparing(Diagnostic::message)
          .thenComparing(d -> d.trace.toString());

  /** A related place, read as "{@code label} path:line:column". */
  public record Step(String label, Span span) {}

  public Diagnostic {
    hints = List.copyOf(hints);
    trace = List.copyOf(trace);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public boolean isWarning() {
    return severity == Severity.WARNING;
  }

  /** Whether something is wrong, rather than only worth knowing. */
  public boolean isProblem() {
    return severity != Severity.INFO;
  }

  public Diagnostic hint(String hint) {
    return new Diagnostic(severity, problem, message, span, append(hints, hint), trace);
  }

  public Diagnostic see(String label, Span other) {
    return new Diagnostic(
        severity, problem, message, span, hints, append(trace, new Step(label, other)));
  }

  public Diagnostic withSeverity(Severity other) {
    return new Diagnostic(other, problem, message, span, hints, trace);
  }

  /** Sorts, and drops repeats. A warning inside a macro is given once, not once for each call. */
  public static List<Diagnostic> tidy(Collection<Diagnostic> diagnostics) {
    Set<List<Object>> seen = new HashSet<>();
    return diagnostics.stream()
        .sorted(ORDER)
        .filter(
            d ->
                seen.add(
                    List.of(
                        String.valueOf(d.span), d.message, d.isError() ? d.trace.toString() : "")))
        .toList();
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
