package forest.base;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Spreads work over the cores, on threads whose stacks hold the deepest input that we accept. */
public final class Parallel {
  private static final long STACK_BYTES = 512L << 20;

  private Parallel() {}

  /** The number of workers; {@code -Dforest.threads} overrides it. */
  public static int threads() {
    return Math.max(
        1, Integer.getInteger("forest.threads", Runtime.getRuntime().availableProcessors()));
  }

  /** A daemon thread with a deep stack, not yet started. */
  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts work beside the caller. The supplier waits for its result, or throws its failure. */
  public static <R> Supplier<R> start(Supplier<R> work) {
    FutureTask<R> task = new FutureTask<>(work::get);
    thread("forest-worker", task).start();
    return () -> await(task);
  }

  /** The same for work without a result: running what is returned waits for it. */
  public static Runnable begin(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    thread("forest-worker", task).start();
    return () -> await(task);
  }

  /** The results are in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    forEachIndex(items.size(), index -> results.set(index, work.apply(items.get(index))));
    return results;
  }

  /** After a failure no more items start, and it is thrown once the running ones have ended. */
  public static void forEachIndex(int count, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    List<Supplier<Optional<Throwable>>> workers = new ArrayList<>();
    for (int i = 0; i < Math.min(threads(), count); i++) {
      workers.add(start(() -> drain(next, count, work)));
    }
    List<Throwable> failures = workers.stream().flatMap(worker -> worker.get().stream()).toList();
    if (!failures.isEmpty()) {
      throw unchecked(failures.get(0));
    }
  }

  private static Optional<Throwable> drain(AtomicInteger next, int count, IntConsumer work) {
    try {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        work.accept(index);
      }
      return Optional.empty();
    } catch (RuntimeException | Error failure) {
      next.set(count);
      return Optional.of(failure);
    }
  }

  private static <R> R await(Future<R> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw unchecked(requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
  }
}
