package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.base.Parallel;
import forest.ide.index.QuickCheck;
import forest.ide.index.Snapshot;
import forest.io.Storage;
import forest.link.ResolvedSources;
import forest.model.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a forest's snapshot up to date. One thread rereads what changed, and another relates it to
 * the rest; each takes together all that arrived while it was busy.
 */
final class SnapshotUpdater {
  /** Reads a forest again after some changes. */
  interface Reader {
    ResolvedSources read(Set<Path> changes);
  }

  /** The changes that are read together. */
  private record Round(long number, Set<Path> changes, CompletableFuture<Snapshot> result) {}

  /** From this many documents, an edited file gets its own diagnostics before the others do. */
  static final int LARGE_FOREST = 1000;

  private final Reader reader;
  private final Storage storage;
  private final Client client;
  private final Reports reports;
  private final SlowChecks slowChecks;
  private final ExecutorService reading =
      Executors.newSingleThreadExecutor(work -> Parallel.thread("forest-reader", work));
  private final ExecutorService relating =
      Executors.newSingleThreadExecutor(work -> Parallel.thread("forest-graph", work));

  /** Oldest first. The first {@code roundsRead} of them are in {@code newest}. */
  private final List<Round> unsettled = new ArrayList<>();

  private long roundsStarted;
  private int roundsRead;
  private boolean lastRoundIsOpen;
  private @Nullable ResolvedSources newest;
  private @Nullable Snapshot latest;
  private CompletableFuture<Snapshot> upcoming = new CompletableFuture<>();

  SnapshotUpdater(Reader reader, Storage storage, Client client) {
    this.reader = reader;
    this.storage = storage;
    this.client = client;
    reports = new Reports(client);
    slowChecks = new SlowChecks(client, reports);
  }

  synchronized void changed(Set<Path> paths) {
    if (lastRoundIsOpen) {
      unsettled.get(unsettled.size() - 1).changes().addAll(paths);
    } else if (!paths.isEmpty()) {
      Round round = new Round(++roundsStarted, new HashSet<>(paths), new CompletableFuture<>());
      unsettled.add(round);
      upcoming = round.result();
      lastRoundIsOpen = true;
      reading.execute(() -> read(round));
    }
  }

  /** The forest after every change so far. */
  synchronized CompletableFuture<Snapshot> current() {
    return upcoming;
  }

  /** The same, but without waiting for the edits to one file, whose text the caller has. */
  synchronized CompletableFuture<Snapshot> currentApartFrom(Path file) {
    return latest != null
            && unsettled.stream().flatMap(round -> round.changes().stream()).allMatch(file::equals)
        ? CompletableFuture.completedFuture(latest)
        : upcoming;
  }

  private void read(Round round) {
    Snapshot earlier;
    synchronized (this) {
      lastRoundIsOpen = false;
      earlier = latest;
    }
    ResolvedSources done = null;
    try {
      done = reader.read(round.changes());
      if (earlier != null
          && earlier.config().equals(done.config())
          && done.documents().size() >= LARGE_FOREST) {
        showEarly(earlier, done, round);
      }
    } catch (RuntimeException | Error failure) {
      client.failed(failure);
    }
    synchronized (this) {
      newest = done == null ? newest : done;
      roundsRead++;
    }
    relating.execute(this::relate);
  }

  private void showEarly(Snapshot earlier, ResolvedSources sources, Round round) {
    Set<Path> edited =
        round.changes().stream().filter(client.buffers()::containsKey).collect(Collectors.toSet());
    for (Document document : sources.documents()) {
      if (edited.remove(document.source().path())) {
        reports.showEarly(
            round.number(), document.source(), QuickCheck.check(earlier, sources, document));
      }
    }
  }

  /** The last result of {@link #relate}, which only its thread uses. */
  private @Nullable Snapshot related;

  private void relate() {
    List<Round> rounds;
    ResolvedSources taken;
    synchronized (this) {
      rounds = List.copyOf(unsettled.subList(0, roundsRead));
      taken = newest;
    }
    if (rounds.isEmpty()) {
      return;
    }
    try {
      Snapshot snapshot =
          new Snapshot(related, storage, requireNonNull(taken, "the forest could not be read"));
      related = snapshot;
      Set<Path> changes =
          rounds.stream().flatMap(round -> round.changes().stream()).collect(Collectors.toSet());
      reports.show(rounds.get(rounds.size() - 1).number(), snapshot, changes);
      slowChecks.schedule(snapshot, Set.copyOf(client.buffers().keySet()), changes);
      settle(rounds.size(), snapshot);
      rounds.forEach(round -> round.result().complete(snapshot));
    } catch (RuntimeException | Error failure) {
      settle(rounds.size(), null);
      rounds.forEach(round -> round.result().completeExceptionally(failure));
      client.failed(failure);
    }
  }

  private synchronized void settle(int rounds, @Nullable Snapshot snapshot) {
    unsettled.subList(0, rounds).clear();
    roundsRead -= rounds;
    latest = snapshot;
  }
}
