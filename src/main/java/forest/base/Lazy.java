package forest.base;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made by the first thread to ask for it, while the others wait. */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  public synchronized T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
