package forest.model;

import forest.diagnostic.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An author or a contributor: the person at {@code target}, or else just a {@code name}. */
public record Attribution(Role role, @Nullable String target, List<Content> name, Origin origin) {
  /** How a person is credited. */
  public enum Role {
    AUTHOR,
    CONTRIBUTOR
  }

  public static Attribution person(Role role, String target, Origin origin) {
    return new Attribution(role, target, Content.text(target), origin);
  }

  public static Attribution literal(Role role, List<Content> name, Origin origin) {
    return new Attribution(role, null, name, origin);
  }
}
