package forest.read.tree.syntax;

import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Walks syntax trees. */
public final class CodeWalk {
  private CodeWalk() {}

  /** Visits a sequence and all those inside it. A definition's body comes before its uses. */
  public static void forEachSequence(List<Code> nodes, Consumer<List<Code>> visit) {
    for (Code node : nodes) {
      for (List<Code> inner : children(node)) {
        forEachSequence(inner, visit);
      }
    }
    visit.accept(nodes);
  }

  /** Every node, in the order of the text, outer ones first. */
  public static void collect(List<Code> nodes, List<Code> out) {
    for (Code node : nodes) {
      out.add(node);
      for (List<Code> inner : children(node)) {
        collect(inner, out);
      }
    }
  }

  /** Where the nodes of one kind stand, in the order of the text. */
  public static List<Span> spansOf(Parsed parsed, Class<? extends Code> kind) {
    List<Code> all = new ArrayList<>();
    collect(parsed.nodes(), all);
    return all.stream().filter(kind::isInstance).map(Code::span).toList();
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
