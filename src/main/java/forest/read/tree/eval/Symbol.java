package forest.read.tree.eval;

import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A name and what it stands for.
 *
 * @param declaration the name where it is declared, which identifies it; null for a built-in
 * @param definition the whole definition of a macro
 */
public record Symbol(
    String name,
    Kind kind,
    int arity,
    @Nullable Span declaration,
    Code.@Nullable Definition definition) {
  /** What a name can be. An unknown one is left to TeX. */
  public enum Kind {
    MACRO,
    PARAMETER,
    FLUID,
    BUILTIN,
    UNKNOWN
  }

  static Symbol of(String name, @Nullable Binding binding) {
    if (binding instanceof Binding.Macro macro) {
      return new Symbol(
          name, Kind.MACRO, macro.parameters().size(), macro.declaration(), macro.definition());
    }
    if (binding instanceof Binding.Constant constant) {
      int arity =
          constant.value() instanceof Value.Primitive primitive ? primitive.builtin().arity() : 0;
      return new Symbol(
          name,
          constant.value() instanceof Value.Key ? Kind.FLUID : Kind.BUILTIN,
          arity,
          constant.declaration(),
          null);
    }
    return binding == null
        ? new Symbol(name, Kind.UNKNOWN, 0, null, null)
        : new Symbol(name, Kind.PARAMETER, 0, binding.declaration(), null);
  }

  static List<Symbol> all(Names names) {
    return all(names.visible());
  }

  static List<Symbol> all(Map<String, Binding> bindings) {
    return bindings.entrySet().stream()
        .filter(entry -> !entry.getKey().startsWith(Names.XML_PREFIX))
        .map(entry -> of(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(Symbol::name))
        .toList();
  }
}
