package forest.diagnostic;

import org.jspecify.annotations.Nullable;

/** Where a piece of content was written, and the macro calls that brought it into its tree. */
public record Origin(Span span, @Nullable MacroCall calls) {
  public static Origin of(Span span) {
    return new Origin(span, null);
  }

  /** The place in the tree's own text: the outermost call, if a macro made the content. */
  public Span inTree() {
    Span site = span;
    for (MacroCall call = calls; call != null; call = call.caller()) {
      site = call.site();
    }
    return site;
  }
}
