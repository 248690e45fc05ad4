package forest.read.tree.eval;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.LimitException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.model.XmlName;
import forest.read.tree.eval.Names.Extent;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parsed;
import forest.read.tree.syntax.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves the names of one file, in reading order. */
final class Resolver {
  /** Gives the file that an import names, or throws a {@link DiagnosticException}. */
  interface Imports {
    Resolved find(Code.Import request);
  }

  /** A file or a namespace: what is defined in it lasts to its end, and is exported from it. */
  private record Unit(Extent extent, Map<String, Binding> exports) {}

  /** The extents that are open at some point of the text: of definitions, imports and lets. */
  private record Place(Unit unit, Extent scope, Extent group, int depth) {}

  private final Imports imports;
  private final @Nullable NameListener listener;
  private final Names names = new Names();
  private final Unit file = new Unit(new Extent(), new HashMap<>());
  private final List<Diagnostic> diagnostics;

  private Resolver(Parsed parsed, Imports imports, @Nullable NameListener listener) {
    this.imports = imports;
    this.listener = listener;
    diagnostics = new ArrayList<>(parsed.diagnostics());
    names.bindAll(Builtins.ALL, file.extent());
  }

  static Resolved resolve(Parsed parsed, Imports imports, @Nullable NameListener listener) {
    Resolver resolver = new Resolver(parsed, imports, listener);
    try {
      List<Expr> body = resolver.topLevel(parsed.nodes());
      return new Resolved(
          body,
          resolver.file.exports(),
          resolver.names.loss(),
          resolver.names.mayLackFlag(),
          resolver.diagnostics);
    } catch (LimitException e) {
      return new Resolved(
          List.of(resolver.invalid(e.diagnostic())),
          Map.of(),
          e.diagnostic(),
          /* mayLackFlag= */ true,
          resolver.diagnostics);
    }
  }

  private List<Expr> topLevel(List<Code> nodes) {
    Place place = new Place(file, file.extent(), file.extent(), 0);
    List<Expr> body = new ArrayList<>(nodes.size());
    for (Code node : nodes) {
      if (node instanceof Code.Import) {
        add(node, place, body);
      }
    }
    for (Code node : nodes) {
      if (!(node instanceof Code.Import)) {
        add(node, place, body);
      }
    }
    if (listener != null) {
      listener.passed(null, () -> Symbol.all(names));
    }
    return body;
  }

  /** A sequence that ends the lets in it. */
  private List<Expr> group(List<Code> nodes, Place outer) {
    if (listener == null && nodes.size() == 1 && nodes.get(0) instanceof Code.Text text) {
      return List.of(literal(text));
    }
    return sequence(nodes, new Place(outer.unit(), outer.scope(), new Extent(), outer.depth() + 1));
  }

  /** A place whose end also ends the imports and opens in it. */
  private static Place scope(Place outer) {
    Extent extent = new Extent();
    return new Place(outer.unit(), extent, extent, outer.depth() + 1);
  }

  private List<Expr> sequence(List<Code> nodes, Place place) {
    List<Expr> result = new ArrayList<>(nodes.size());
    if (place.depth() > Parser.DEEPEST_NESTING && !nodes.isEmpty()) {
      result.add(invalid(Parser.tooDeep(nodes.get(0).span())));
    } else {
      for (int i = 0; i < nodes.size(); i++) {
        add(nodes.get(i), place, result);
      }
    }
    place.group().close();
    return result;
  }

  private void add(Code node, Place place, List<Expr> out) {
    try {
      if (node instanceof Code.Text text) {
        out.add(literal(text));
      } else if (node instanceof Code.Command command) {
        out.add(command(command));
      } else if (node instanceof Code.Group group) {
        out.add(delimited(group, place));
      } else if (node instanceof Code.Formula formula) {
        String tex = listener == null ? PlainTex.of(formula.body(), names) : null;
        out.add(
            new Expr.Formula(
                formula.span(),
                formula.display(),
                tex == null
                    ? group(formula.body(), place)
                    : List.of(new Expr.Literal(formula.span(), new Piece.Text(tex)))));
      } else if (!declare(node, place)) {
        out.add(form(node, place));
      }
    } catch (DiagnosticException e) {
      out.add(invalid(e.diagnostic()));
    }
    if (names.isExhausted()) {
      throw new LimitException(
          Problem.LIMIT_EXCEEDED
              .at(node.span(), "this file binds too many names")
              .hint("look for an import, an `\\open` or a namespace that is repeated by mistake"));
    }
    if (listener != null) {
      listener.passed(node, () -> Symbol.all(names));
    }
  }

  private static Expr literal(Code.Text text) {
    return new Expr.Literal(text.span(), new Piece.Text(text.text()));
  }

  private Expr.Group delimited(Code.Group group, Place place) {
    return new Expr.Group(group.span(), group.delimiter(), group(group.body(), place));
  }

  /** Handles a form that only binds names; false for any other node. */
  private boolean declare(Code node, Place place) {
    if (node instanceof Code.Definition definition) {
      Place inner = scope(place);
      List<Expr.Local> parameters = parameters(definition.parameters(), inner);
      Binding macro = new Binding.Macro(definition, parameters, sequence(definition.body(), inner));
      if (definition.exported()) {
        define(definition.name().text(), macro, place.unit());
      } else {
        names.bind(definition.name().text(), macro, place.group());
      }
      mention(definition.name().span(), definition.name().text(), macro);
    } else if (node instanceof Code.Alloc alloc) {
      Span span = alloc.name().span();
      Binding key =
          new Binding.Constant(
              new Value.Key(alloc.name().text(), span.file().name() + ":" + span.start()), span);
      define(alloc.name().text(), key, place.unit());
      mention(span, alloc.name().text(), key);
    } else if (node instanceof Code.Xmlns xmlns) {
      define(
          Names.XML_PREFIX + xmlns.prefix(),
          new Binding.XmlPrefix(xmlns.uri(), xmlns.span()),
          file);
    } else if (node instanceof Code.Import request) {
      load(request, place);
    } else if (node instanceof Code.Open open) {
      names.open(open.name().text() + "/", place.scope());
    } else {
      return false;
    }
    return true;
  }

  private void define(String name, Binding binding, Unit unit) {
    names.bind(name, binding, unit.extent());
    unit.exports().put(name, binding);
  }

  private void load(Code.Import request, Place place) {
    Resolved library;
    try {
      library = imports.find(request);
    } catch (DiagnosticException e) {
      names.markIncomplete(e.diagnostic());
      names.markFlagLost();
      throw e;
    }
    names.markIncomplete(library.loss());
    if (library.mayLackFlag()) {
      names.markFlagLost();
    }
    names.bindAll(library.exports(), request.exported() ? place.unit().extent() : place.scope());
    if (request.exported()) {
      place.unit().exports().putAll(library.exports());
    }
  }

  private Expr namespace(Code.Namespace namespace, Place outer) {
    Unit unit = new Unit(new Extent(), new HashMap<>());
    List<Expr> body =
        sequence(
            namespace.body(), new Place(unit, unit.extent(), unit.extent(), outer.depth() + 1));
    unit.exports()
        .forEach(
            (name, binding) ->
                define(
                    name.startsWith(Names.XML_PREFIX) ? name : namespace.name().text() + "/" + name,
                    binding,
                    outer.unit()));
    return new Expr.Block(namespace.span(), body);
  }

  private Expr command(Code.Command command) {
    Span span = command.span();
    if (command.name().equals("%")) {
      return new Expr.Literal(span, new Piece.Percent());
    }
    Binding binding = names.find(command.name());
    if (listener != null) {
      mention(span.file().span(span.start() + 1, span.end()), command.name(), binding);
    }
    if (binding instanceof Binding.Macro macro) {
      return new Expr.MacroUse(span, command.name(), macro.parameters(), macro.body());
    }
    if (binding instanceof Binding.Parameter parameter) {
      return new Expr.Variable(span, parameter.local());
    }
    if (binding instanceof Binding.Constant constant) {
      return new Expr.Constant(span, constant.value());
    }
    return new Expr.Unknown(span, command.name(), names);
  }

  private Expr form(Code node, Place place) {
    Span span = node.span();
    if (node instanceof Code.Link link) {
      return new Expr.Link(
          span,
          link.text() == null ? null : group(link.text(), place),
          delimited(link.target(), place));
    }
    if (node instanceof Code.Verbatim verbatim) {
      return new Expr.Literal(span, new Piece.Verbatim(verbatim.text(), span));
    }
    if (node instanceof Code.Element element) {
      return element(element, place);
    }
    if (node instanceof Code.Scope scope) {
      return new Expr.Block(span, sequence(scope.body(), scope(place)));
    }
    if (node instanceof Code.Namespace namespace) {
      return namespace(namespace, place);
    }
    if (node instanceof Code.Subtree subtree) {
      return new Expr.Subtree(span, subtree.address(), sequence(subtree.body(), scope(place)));
    }
    if (node instanceof Code.Put put) {
      return new Expr.Put(span, put.ifUnbound(), command(put.key()), group(put.value(), place));
    }
    if (node instanceof Code.Get get) {
      return new Expr.Get(span, command(get.key()));
    }
    if (node instanceof Code.MethodCall call) {
      return new Expr.MethodCall(span, group(call.receiver(), place), call.method());
    }
    if (node instanceof Code.ObjectLiteral object) {
      return object(object, place);
    }
    if (node instanceof Code.Fun fun) {
      Place inner = scope(place);
      return new Expr.Fun(span, parameters(fun.parameters(), inner), sequence(fun.body(), inner));
    }
    if (node instanceof Code.Datalog datalog) {
      return new Expr.Datalog(
          span,
          proposition(datalog.head(), place),
          datalog.hasTurnstile(),
          datalog.premises().stream().map(p -> proposition(p, place)).toList(),
          datalog.negated().stream().map(p -> proposition(p, place)).toList());
    }
    if (node instanceof Code.Variable variable) {
      return new Expr.DatalogVariable(span, variable.name());
    }
    if (node instanceof Code.Constant constant) {
      return new Expr.DatalogConstant(span, constant.isTarget(), group(constant.body(), place));
    }
    Code.Invalid error = (Code.Invalid) node;
    names.markIncomplete(error.hidesNames() ? error.diagnostic() : null);
    return new Expr.Invalid(span, error.diagnostic());
  }

  private Expr.Proposition proposition(Code.Proposition proposition, Place place) {
    return new Expr.Proposition(proposition.span(), group(proposition.parts(), place));
  }

  private Expr element(Code.Element element, Place place) {
    XmlName name = xmlName(element.name());
    Map<List<String>, Expr.Attribute> attributes = new LinkedHashMap<>();
    for (Code.Attribute attribute : element.attributes()) {
      XmlName key = xmlName(attribute.name());
      attributes.put(
          List.of(key.namespace(), key.local()),
          new Expr.Attribute(key, group(attribute.value(), place)));
    }
    return new Expr.Element(
        element.span(), name, List.copyOf(attributes.values()), group(element.body(), place));
  }

  private XmlName xmlName(Code.Name name) {
    int colon = name.text().indexOf(':');
    if (colon < 0) {
      return XmlName.plain(name.text());
    }
    String prefix = name.text().substring(0, colon);
    if (names.find(Names.XML_PREFIX + prefix) instanceof Binding.XmlPrefix bound) {
      String local = name.text().substring(colon + 1);
      // XML allows no element or attribute in the namespace of its declarations.
      return bound.uri().equals(XmlName.XMLNS)
          ? XmlName.plain(local)
          : new XmlName(prefix, local, bound.uri());
    }
    Diagnostic loss = names.loss();
    throw new DiagnosticException(
        loss != null
            ? loss
            : Problem.UNKNOWN_PREFIX
                .at(name.span(), "the XML prefix `" + prefix + "` is not bound")
                .hint(
                    "bind it first with `\\xmlns:"
                        + prefix
                        + "{URI}`; `html` and `mml` are always bound"));
  }

  private Expr object(Code.ObjectLiteral object, Place place) {
    List<Expr> base = object.base() == null ? null : group(object.base(), place);
    Place inner = scope(place);
    Expr.Local self = new Expr.Local("self", false);
    Expr.Local parent = new Expr.Local("super", false);
    if (object.self() != null) {
      bindLocal(object.self(), self, inner);
      if (base != null) {
        names.bind(
            object.self().text() + "/super",
            new Binding.Parameter(parent, object.self().span()),
            inner.group());
      }
    }
    if (object.parent() != null) {
      bindLocal(object.parent(), parent, inner);
    }
    Map<String, List<Expr>> methods = new LinkedHashMap<>();
    object
        .methods()
        .forEach(
            method -> methods.put(method.name().text(), sequence(method.body(), scope(inner))));
    inner.group().close();
    return new Expr.ObjectLiteral(object.span(), base, self, parent, methods);
  }

  private List<Expr.Local> parameters(List<Code.Parameter> parameters, Place inner) {
    List<Expr.Local> locals = new ArrayList<>(parameters.size());
    for (Code.Parameter parameter : parameters) {
      Expr.Local local = new Expr.Local(parameter.name().text(), parameter.lazy());
      bindLocal(parameter.name(), local, inner);
      locals.add(local);
    }
    return locals;
  }

  private void bindLocal(Code.Name name, Expr.Local local, Place inner) {
    Binding binding = new Binding.Parameter(local, name.span());
    names.bind(name.text(), binding, inner.group());
    mention(name.span(), name.text(), binding);
  }

  private void mention(Span span, String name, @Nullable Binding binding) {
    if (listener != null) {
      listener.name(span, Symbol.of(name, binding));
    }
  }

  private Expr invalid(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
    return new Expr.Invalid(requireNonNull(diagnostic.span()), diagnostic);
  }
}
