package forest.diagnostic;

/**
 * Ends the work on a whole file or query, where a {@link DiagnosticException} is recovered from.
 */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final transient Diagnostic diagnostic;

  public LimitException(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
