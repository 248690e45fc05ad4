package forest.tex;

import org.jspecify.annotations.Nullable;

/**
 * One definition from a preamble.
 *
 * @param name with its backslash
 * @param parameters as {@code \def} takes them, like {@code #1#2}
 * @param fallback the value of the first parameter, if that is optional
 */
record TexMacro(Kind kind, String name, String parameters, @Nullable String fallback, String body) {
  enum Kind {
    DEFINE,
    /** Defines the command only if it is new. */
    PROVIDE,
    /** The body is one token, whose present meaning the command takes. */
    LET
  }

  /** A definition that LaTeX accepts whether or not the command exists. */
  String asLatex() {
    if (kind == Kind.LET) {
      return "\\let" + name + "=" + body;
    }
    if (kind == Kind.DEFINE && fallback == null) {
      return "\\def" + name + parameters + "{" + body + "}";
    }
    String command =
        kind == Kind.PROVIDE
            ? "\\providecommand"
            : "\\providecommand{" + name + "}{}\\renewcommand";
    return command
        + "{"
        + name
        + "}["
        + parameters.length() / 2
        + "]"
        + (fallback == null ? "" : "[{" + fallback + "}]")
        + "{"
        + body
        + "}";
  }
}
