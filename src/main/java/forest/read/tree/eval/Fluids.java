package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.SectionOptions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fluid bindings, and the built-in keys that shape a section. */
final class Fluids {
  private static final Value.Key EXPANDED = builtin("expanded");
  private static final Value.Key HEADING = builtin("heading");
  private static final Value.Key TOC = builtin("toc");
  private static final Value.Key NUMBERED = builtin("numbered");
  private static final Value.Key METADATA = builtin("metadata");
  private static final Value.Key TITLE = builtin("title");
  private static final Value.Key TAXON = builtin("taxon");
  private static final List<Value.Key> FLAGS = List.of(EXPANDED, HEADING, TOC, NUMBERED, METADATA);

  private Fluids() {}

  static void register(Builtins all) {
    FLAGS.forEach(key -> all.constant(key.name(), key));
    all.constant(TITLE.name(), TITLE);
    all.constant(TAXON.name(), TAXON);
  }

  static Context put(Evaluator evaluator, Expr.Put put, Context context) {
    Value.Key key = key(evaluator, put.key(), context);
    if (put.ifUnbound() && context.fluids().find(key) != null) {
      return context;
    }
    Value value = evaluator.sequence(put.value(), context);
    Origin origin = context.origin(put.span());
    if (FLAGS.contains(key)) {
      value = flag(evaluator, key, value, origin);
    } else if ((key.equals(TITLE) || key.equals(TAXON)) && !(value instanceof Value.Pieces)) {
      throw TypeErrors.notContent(value, origin, null);
    }
    return new Context(
        context.locals(), context.calls(), context.fluids().replacing(key, value), context.tree());
  }

  static Value get(Evaluator evaluator, Expr.Get get, Context context) {
    Value.Key key = key(evaluator, get.key(), context);
    Value value = context.fluids().find(key);
    if (value != null) {
      return value;
    }
    if (FLAGS.contains(key)) {
      return Value.text(Boolean.toString(!key.equals(METADATA)));
    }
    throw new DiagnosticException(
        Problem.UNBOUND_FLUID
            .at(
                context.origin(get.span()),
                "the fluid key `\\" + key.name() + "` has no value here")
            .hint("give it a default first: `\\put?\\" + key.name() + "{…}`"));
  }

  /** The options for a section that is made in this context. */
  static SectionOptions sectionOptions(Evaluator evaluator, Context context) {
    Environment fluids = context.fluids();
    if (fluids.equals(Environment.EMPTY)) {
      return SectionOptions.DEFAULT;
    }
    return new SectionOptions(
        flagValue(fluids, EXPANDED),
        flagValue(fluids, HEADING),
        flagValue(fluids, TOC),
        flagValue(fluids, NUMBERED),
        Objects.equals(flagValue(fluids, METADATA), true),
        fluids.find(TITLE) instanceof Value.Pieces title ? evaluator.prose.content(title) : null,
        fluids.find(TAXON) instanceof Value.Pieces taxon ? evaluator.prose.content(taxon) : null);
  }

  private static @Nullable Boolean flagValue(Environment fluids, Value.Key key) {
    Value value = fluids.find(key);
    return value == null ? null : value.equals(Value.text("true"));
  }

  private static Value flag(Evaluator evaluator, Value.Key key, Value value, Origin origin) {
    String text = value instanceof Value.Pieces pieces ? evaluator.prose.text(pieces) : "";
    if (text.equals("true") || text.equals("false")) {
      return Value.text(text);
    }
    throw new DiagnosticException(
        Problem.WRONG_TYPE
            .at(origin, "`\\" + key.name() + "` must be `true` or `false`")
            .hint("write `\\put\\" + key.name() + "{false}`"));
  }

  private static Value.Key key(Evaluator evaluator, Expr name, Context context) {
    evaluator.state.spend(8L * context.fluids().workOfSearch());
    Value value = evaluator.single(name, context);
    if (value instanceof Value.Key key) {
      return key;
    }
    throw TypeErrors.expected(
        "a fluid key", value, context.origin(name.span()), "make one with `\\alloc`");
  }

  private static Value.Key builtin(String name) {
    return new Value.Key("transclude/" + name, "");
  }
}
