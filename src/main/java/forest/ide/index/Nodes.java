package forest.ide.index;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Walks syntax trees. */
public final class Nodes {
  private Nodes() {}

  /** Visits a sequence and all those inside it. A definition's body comes before its uses. */
  static void forEachSequence(List<Code> nodes, Consumer<List<Code>> visit) {
    for (Code node : nodes) {
      for (List<Code> inner : children(node)) {
        forEachSequence(inner, visit);
      }
    }
    visit.accept(nodes);
  }

  /** Every node, in the order of the text, outer ones first. */
  static void collect(List<Code> nodes, List<Code> out) {
    for (Code node : nodes) {
      out.add(node);
      for (List<Code> inner : children(node)) {
        collect(inner, out);
      }
    }
  }

  /** The text between a group's delimiters; one that is never closed runs to the end. */
  static Span inside(Code.Group group) {
    Span span = group.span();
    boolean closed =
        span.end() - span.start() > 1
            && span.file().text().startsWith(group.delimiter().close(), span.end() - 1);
    return span.file().span(span.start() + 1, closed ? span.end() - 1 : span.end());
  }

  /** The characters that some nodes print, if they hold no markup. */
  static Optional<String> literal(List<Code> nodes) {
    StringBuilder out = new StringBuilder();
    for (Code node : nodes) {
      if (node instanceof Code.Text text) {
        out.append(text.text());
      } else if (node instanceof Code.Verbatim verbatim) {
        out.append(verbatim.text());
      } else if (node instanceof Code.Command command && command.name().equals("%")) {
        out.append('%');
      } else if (node instanceof Code.Group group) {
        Optional<String> inner = literal(group.body());
        if (inner.isEmpty()) {
          return inner;
        }
        out.append(group.delimiter().open()).append(inner.get()).append(group.delimiter().close());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(out.toString());
  }

  public static Span trimmed(Span span) {
    String text = Strings.trim(span.text());
    int first = span.start() + span.text().indexOf(text);
    return span.file().span(first, first + text.length());
  }

  /** Whether an offset is in a span or at either end of it, as a cursor may be. */
  public static boolean touches(Span span, int offset) {
    return span.start() <= offset && offset <= span.end();
  }

  public static boolean encloses(Span outer, Span inner) {
    return outer.file().equals(inner.file())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }

  private static List<List<Code>> children(Code node) {
    if (node instanceof Code.Text || node instanceof Code.Command) {
      return List.of();
    }
    if (node instanceof Code.Group group) {
      return List.of(group.body());
    }
    if (node instanceof Code.Formula formula) {
      return List.of(formula.body());
    }
    if (node instanceof Code.Link link) {
      return List.of(Objects.requireNonNullElse(link.text(), List.of()), link.target().body());
    }
    if (node instanceof Code.Definition definition) {
      return List.of(definition.body());
    }
    if (node instanceof Code.Subtree subtree) {
      return List.of(subtree.body());
    }
    if (node instanceof Code.Fun fun) {
      return List.of(fun.body());
    }
    if (node instanceof Code.Namespace namespace) {
      return List.of(namespace.body());
    }
    if (node instanceof Code.Scope scope) {
      return List.of(scope.body());
    }
    if (node instanceof Code.Put put) {
      return List.of(put.value());
    }
    if (node instanceof Code.MethodCall call) {
      return List.of(call.receiver());
    }
    if (node instanceof Code.Constant constant) {
      return List.of(constant.body());
    }
    if (node instanceof Code.Element element) {
      return Stream.concat(
              element.attributes().stream().map(Code.Attribute::value), Stream.of(element.body()))
          .toList();
    }
    if (node instanceof Code.ObjectLiteral object) {
      return Stream.concat(
              Stream.ofNullable(object.base()), object.methods().stream().map(Code.Method::body))
          .toList();
    }
    if (node instanceof Code.Datalog datalog) {
      return Stream.of(List.of(datalog.head()), datalog.premises(), datalog.negated())
          .flatMap(List::stream)
          .map(Code.Proposition::parts)
          .toList();
    }
    return List.of();
  }
}
