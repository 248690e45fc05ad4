package forest.ide.refactor;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change that cannot be made safely, and why. Nothing has been changed. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> reasons;

  public Refusal(List<Diagnostic> reasons) {
    super(reasons.get(0).message(), null, false, false);
    this.reasons = List.copyOf(reasons);
  }

  Refusal(Diagnostic reason) {
    this(List.of(reason));
  }

  static Diagnostic reason(@Nullable Span place, String message, String hint) {
    return Problem.CANNOT_REWRITE.at(place, message).hint(hint);
  }

  public List<Diagnostic> reasons() {
    return reasons;
  }
}
