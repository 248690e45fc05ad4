package forest.base;

import java.util.concurrent.atomic.AtomicInteger;

/** Hears how far a long step has got. It may be called from any thread. */
public interface Progress {
  Progress NONE = (step, done, total) -> {};

  void update(String step, int done, int total);

  /** Something to call as each of {@code total} items is finished. */
  default Runnable counter(String step, int total) {
    AtomicInteger done = new AtomicInteger();
    return () -> update(step, done.incrementAndGet(), total);
  }
}
