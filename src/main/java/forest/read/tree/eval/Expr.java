package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import forest.model.XmlName;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Code whose names are resolved. */
sealed interface Expr {
  Span span();

  /** A parameter or an object's {@code self}. Each is its own object, so names never collide. */
  final class Local {
    final String name;
    final boolean lazy;

    Local(String name, boolean lazy) {
      this.name = name;
      this.lazy = lazy;
    }
  }

  /** Text or a verbatim. */
  record Literal(Span span, Piece piece) implements Expr {}

  record Group(Span span, Code.Delimiter delimiter, List<Expr> body) implements Expr {}

  /** The body of a scope or a namespace, which prints no delimiters. */
  record Block(Span span, List<Expr> body) implements Expr {}

  record Formula(Span span, boolean display, List<Expr> body) implements Expr {}

  record Link(Span span, @Nullable List<Expr> text, Group target) implements Expr {}

  record Attribute(XmlName name, List<Expr> value) {}

  record Element(Span span, XmlName name, List<Attribute> attributes, List<Expr> body)
      implements Expr {}

  /** A command that nothing defines; {@code names} are those to suggest instead. */
  record Unknown(Span span, String name, Names names) implements Expr {}

  record Variable(Span span, Local local) implements Expr {}

  record MacroUse(Span span, String name, List<Local> parameters, List<Expr> body)
      implements Expr {}

  /** A built-in or a fluid key. */
  record Constant(Span span, Value value) implements Expr {}

  record Fun(Span span, List<Local> parameters, List<Expr> body) implements Expr {}

  record Put(Span span, boolean ifUnbound, Expr key, List<Expr> value) implements Expr {}

  record Get(Span span, Expr key) implements Expr {}

  record Subtree(Span span, Code.@Nullable Name address, List<Expr> body) implements Expr {}

  /** {@code parent} stands for the patched object, under each of its names. */
  record ObjectLiteral(
      Span span,
      @Nullable List<Expr> base,
      Local self,
      Local parent,
      Map<String, List<Expr>> methods)
      implements Expr {}

  record MethodCall(Span span, List<Expr> receiver, Code.Name method) implements Expr {}

  record Proposition(Span span, List<Expr> parts) {}

  record Datalog(
      Span span,
      Proposition head,
      boolean hasTurnstile,
      List<Proposition> premises,
      List<Proposition> negated)
      implements Expr {}

  record DatalogVariable(Span span, String name) implements Expr {}

  record DatalogConstant(Span span, boolean isTarget, List<Expr> body) implements Expr {}

  /** An error that is reported already. */
  record Invalid(Span span, Diagnostic diagnostic) implements Expr {}
}
