package forest.read.tree.syntax;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the syntax tree. Names are not resolved yet. */
public sealed interface Code {
  Span span();

  /** The kinds of group. */
  enum Delimiter {
    BRACES("{", "}"),
    SQUARES("[", "]"),
    PARENS("(", ")");

    private final String open;
    private final String close;

    Delimiter(String open, String close) {
      this.open = open;
      this.close = close;
    }

    public String open() {
      return open;
    }

    public String close() {
      return close;
    }
  }

  /** A name or an address where it is declared or used literally; without backslash or brackets. */
  record Name(Span span, String text) {}

  record Parameter(Name name, boolean lazy) {}

  record Attribute(Name name, List<Code> value) {}

  record Method(Name name, List<Code> body) {}

  record Text(Span span, String text) implements Code {}

  record Verbatim(Span span, String text) implements Code {}

  record Group(Span span, Delimiter delimiter, List<Code> body) implements Code {}

  record Formula(Span span, boolean display, List<Code> body) implements Code {}

  /** {@code \name}; the span includes the backslash. */
  record Command(Span span, String name) implements Code {}

  /** {@code [text](target)}, or {@code [[target]]} when the text is null. */
  record Link(Span span, @Nullable List<Code> text, Group target) implements Code {}

  record Element(Span span, Name name, List<Attribute> attributes, List<Code> body)
      implements Code {}

  /** {@code \def} if exported, else {@code \let}. */
  record Definition(
      Span span, boolean exported, Name name, List<Parameter> parameters, List<Code> body)
      implements Code {}

  record Fun(Span span, List<Parameter> parameters, List<Code> body) implements Code {}

  /** {@code \export} if exported, else {@code \import}. */
  record Import(Span span, boolean exported, Name address) implements Code {}

  record Namespace(Span span, Name name, List<Code> body) implements Code {}

  record Open(Span span, Name name) implements Code {}

  record Scope(Span span, List<Code> body) implements Code {}

  record Alloc(Span span, Name name) implements Code {}

  record Put(Span span, boolean ifUnbound, Command key, List<Code> value) implements Code {}

  record Get(Span span, Command key) implements Code {}

  record Subtree(Span span, @Nullable Name address, List<Code> body) implements Code {}

  /** {@code \patch} if it has a base, else {@code \object}. */
  record ObjectLiteral(
      Span span,
      @Nullable List<Code> base,
      @Nullable Name self,
      @Nullable Name parent,
      List<Method> methods)
      implements Code {}

  /** {@code \call{receiver}{method}} or {@code \receiver#method}. */
  record MethodCall(Span span, List<Code> receiver, Name method) implements Code {}

  record Xmlns(Span span, String prefix, String uri) implements Code {}

  /** {@code head -: premises # negated}; a lone proposition or term has no {@code -:}. */
  record Datalog(
      Span span,
      Proposition head,
      boolean hasTurnstile,
      List<Proposition> premises,
      List<Proposition> negated)
      implements Code {}

  /** A relation and its terms, each a variable, a constant or a command. */
  record Proposition(Span span, List<Code> parts) {}

  /** {@code ?X}. */
  record Variable(Span span, String name) implements Code {}

  /** A target after an at sign, or content after a quote. */
  record Constant(Span span, boolean isTarget, List<Code> body) implements Code {}

  /**
   * Text that could not be parsed, kept so that the page can show the error in place. It {@code
   * hidesNames} if it may have been meant to bind some.
   */
  record Invalid(Span span, Diagnostic diagnostic, boolean hidesNames) implements Code {}
}
