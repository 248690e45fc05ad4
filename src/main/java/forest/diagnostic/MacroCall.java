package forest.diagnostic;

import org.jspecify.annotations.Nullable;

/** One link in a chain of macro calls, innermost first. */
public record MacroCall(String name, Span site, @Nullable MacroCall caller) {}
