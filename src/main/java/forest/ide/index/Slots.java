package forest.ide.index;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.CodeWalk;
import forest.read.tree.syntax.Parsed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slots of a file. A macro's argument is one if the macro hands it whole to a slot, so
 * {@code \see{x}} names a tree after {@code \def\see[a]{see [[\a]]}}.
 */
final class Slots {
  private record Position(int argument, Slot.Kind kind) {}

  private static final Map<String, Position> BUILTINS = builtins();

  private final Snapshot snapshot;
  private final SourceFile file;
  private final Map<Integer, Symbol> symbols = new HashMap<>();
  private final Map<Span, Slot.Kind> parameters = new HashMap<>();
  private final List<Slot> found = new ArrayList<>();

  Slots(Snapshot snapshot, SourceFile file, List<Parsed> code, List<NameUse> names) {
    this.snapshot = snapshot;
    this.file = file;
    names.forEach(name -> symbols.put(name.span().start(), name.symbol()));
    code.forEach(parsed -> CodeWalk.forEachSequence(parsed.nodes(), this::scan));
    found.sort(Comparator.comparingInt(slot -> slot.span().start()));
  }

  private static Map<String, Position> builtins() {
    Map<String, Position> all = new HashMap<>();
    Map.of(
            Slot.Kind.ADDRESS,
            List.of(
                "transclude",
                "ref",
                "ref/number",
                "parent",
                "author",
                "contributor",
                "query/author"),
            Slot.Kind.CITATION,
            List.of("cite"),
            Slot.Kind.TERM,
            List.of("tech"),
            Slot.Kind.EQUATION,
            List.of("eqref"),
            Slot.Kind.TAXON,
            List.of("taxon", "query/taxon"),
            Slot.Kind.TAG,
            List.of("tag", "query/tag"),
            Slot.Kind.ASSET,
            List.of("route-asset"),
            Slot.Kind.DECLARATION,
            List.of("decl", "lean"))
        .forEach((kind, names) -> names.forEach(name -> all.put(name, new Position(0, kind))));
    all.put("query/rel", new Position(3, Slot.Kind.ADDRESS));
    return Map.copyOf(all);
  }

  /** In the order of the text. */
  List<Slot> all() {
    return found;
  }

  private void scan(List<Code> nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      Code node = nodes.get(i);
      if (node instanceof Code.Link link) {
        add(Slot.Kind.ADDRESS, link.target());
      } else if (node instanceof Code.Constant constant && constant.isTarget()) {
        Span braces = file.span(node.span().start() + 1, node.span().end());
        add(Slot.Kind.ADDRESS, new Code.Group(braces, Code.Delimiter.BRACES, constant.body()));
      } else if (symbolOf(node) != null) {
        scanCall(requireNonNull(symbolOf(node)), nodes.subList(i + 1, nodes.size()));
      }
    }
  }

  private void scanCall(Symbol callee, List<Code> following) {
    List<Code> rest = following;
    if (callee.kind() == Symbol.Kind.BUILTIN
        && !rest.isEmpty()
        && rest.get(0) instanceof Code.Group option
        && option.delimiter() == Code.Delimiter.SQUARES) {
      // The option of a term is its key, and that of a citation only a note.
      if (kindOf(callee, 0) == Slot.Kind.TERM) {
        add(Slot.Kind.TERM, option);
        return;
      }
      rest = rest.subList(1, rest.size());
    }
    for (int i = 0;
        i < Math.min(rest.size(), Math.max(1, callee.arity())) && isArgument(rest.get(i));
        i++) {
      Slot.Kind kind = kindOf(callee, i);
      if (kind != null) {
        add(kind, rest.get(i));
      }
    }
  }

  private Slot.@Nullable Kind kindOf(Symbol callee, int argument) {
    if (callee.kind() == Symbol.Kind.BUILTIN) {
      Position position = BUILTINS.get(callee.name());
      return position != null && position.argument() == argument ? position.kind() : null;
    }
    Code.Definition definition = callee.definition();
    if (definition == null || argument >= definition.parameters().size()) {
      return null;
    }
    Span parameter = definition.parameters().get(argument).name().span();
    Slots owner =
        parameter.file().equals(file) ? this : snapshot.index(parameter.file()).slotFinder();
    return owner.parameters.get(parameter);
  }

  private void add(Slot.Kind kind, Code argument) {
    Slot slot =
        argument instanceof Code.Group group
            ? new Slot(kind, Nodes.inside(group), group.body())
            : new Slot(kind, argument.span(), List.of(argument));
    found.add(slot);
    List<Code> parts =
        slot.body().stream()
            .filter(node -> !(node instanceof Code.Text text && text.text().isBlank()))
            .toList();
    Symbol first = parts.isEmpty() ? null : symbolOf(parts.get(0));
    boolean alone = parts.size() == 1 || (parts.size() > 1 && isFragmentOrForcing(parts.get(1)));
    if (first != null && first.kind() == Symbol.Kind.PARAMETER && alone) {
      parameters.putIfAbsent(requireNonNull(first.declaration()), kind);
    }
  }

  /** What may follow a parameter that is a whole address: an anchor, or the {} of a lazy one. */
  private static boolean isFragmentOrForcing(Code node) {
    return (node instanceof Code.Text text && text.text().startsWith("#"))
        || (node instanceof Code.Group group && group.body().isEmpty());
  }

  private boolean isArgument(Code node) {
    Symbol symbol = symbolOf(node);
    return (node instanceof Code.Group group && group.delimiter() == Code.Delimiter.BRACES)
        || node instanceof Code.Verbatim
        || node instanceof Code.Datalog
        || (symbol != null
            && (symbol.kind() == Symbol.Kind.PARAMETER || symbol.kind() == Symbol.Kind.FLUID));
  }

  private @Nullable Symbol symbolOf(Code node) {
    return node instanceof Code.Command ? symbols.get(node.span().start() + 1) : null;
  }
}
