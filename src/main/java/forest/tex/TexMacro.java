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

  /** As in KaTeX, the command takes as many arguments as its body numbers in a row. */
  static TexMacro ofBody(String name, String body) {
    String uses = body.replace("##", "");
    StringBuilder parameters = new StringBuilder();
    for (int number = 1; uses.contains("#" + number) && number <= 9; number++) {
      parameters.append('#').append(number);
    }
    return new TexMacro(Kind.DEFINE, name, parameters.toString(), null, body);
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
