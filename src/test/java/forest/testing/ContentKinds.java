package forest.testing;

import forest.model.Content;
import forest.model.Pending;
import java.util.List;
import java.util.stream.Stream;

/** Finds the kinds of content by reflection, so that a test covers a new one unasked. */
public final class ContentKinds {
  private ContentKinds() {}

  public static List<Class<?>> all() {
    return under(Content.class).distinct().toList();
  }

  /** The kinds that a writer meets. */
  public static List<Class<?>> written() {
    return all().stream().filter(kind -> !Pending.class.isAssignableFrom(kind)).toList();
  }

  private static Stream<Class<?>> under(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(ContentKinds::under)
        : Stream.of(type);
  }
}
