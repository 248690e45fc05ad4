package forest.read.tree.eval;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Immutable bindings of parameters, or of fluid keys, to values. The newest wins. */
final class Environment {
  static final Environment EMPTY = new Environment(new Object(), Value.NOTHING, null);

  private final Object name;
  private final Value value;
  private final @Nullable Environment rest;
  private final int size;

  private Environment(Object name, Value value, @Nullable Environment rest) {
    this.name = name;
    this.value = value;
    this.rest = rest;
    size = rest == null ? 0 : rest.size + 1;
  }

  Environment with(Object boundName, Value boundValue) {
    return new Environment(boundName, boundValue, this);
  }

  /** The same, but forgets the older binding, so that a long run of puts keeps look-ups short. */
  Environment replacing(Object boundName, Value boundValue) {
    return (find(boundName) == null ? this : without(boundName)).with(boundName, boundValue);
  }

  /** The steps that a search counts for; none unless there are absurdly many bindings. */
  int workOfSearch() {
    return size / 16;
  }

  @Nullable Value find(Object wanted) {
    for (Environment at = this; at != null; at = at.rest) {
      if (at.name.equals(wanted)) {
        return at.value;
      }
    }
    return null;
  }

  private Environment without(Object bound) {
    Environment older = requireNonNull(rest);
    return name.equals(bound) ? older : older.without(bound).with(name, value);
  }
}
