package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.graph.Forest;
import forest.ide.index.Snapshot;
import forest.link.Edition;
import forest.model.Content;
import forest.model.Document;
import forest.resource.Assets;
import forest.resource.math.Typesetter;
import forest.tool.script.ScriptEngine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks that are too slow for a keystroke. They run when the author pauses. */
final class SlowChecks {
  private static final int PAUSE_MILLIS = 300;

  /** Between two batches of this many files, a newer snapshot may take over. */
  private static final int BATCH = 10;

  private final Client client;
  private final Reports reports;
  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(work -> Parallel.thread("forest-checks", work));
  private final AtomicLong round = new AtomicLong();
  private final AtomicBoolean macrosChanged = new AtomicBoolean();
  private final AtomicReference<@Nullable Snapshot> first = new AtomicReference<>();

  private final Map<Path, Document> checked = new HashMap<>();
  private final Map<Path, List<Diagnostic>> badFormulas = new HashMap<>();
  private @Nullable Checkers checkers;

  private record Checkers(ForestConfig config, Typesetter math, Assets assets) {}

  SlowChecks(Client client, Reports reports) {
    this.client = client;
    this.reports = reports;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
  void schedule(Snapshot snapshot, Set<Path> open, Set<Path> changes) {
    first.compareAndSet(null, snapshot);
    if (changes.stream().anyMatch(snapshot.config().notes().macros()::contains)) {
      macrosChanged.set(true);
    }
    long own = round.incrementAndGet();
    worker.schedule(
        () -> {
          try {
            if (round.get() == own) {
              run(snapshot, open, () -> round.get() == own);
            }
          } catch (RuntimeException | Error failure) {
            client.failed(failure);
          }
        },
        PAUSE_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private void run(Snapshot snapshot, Set<Path> open, BooleanSupplier isCurrent) {
    client.refreshHints();
    Checkers ready = checkersFor(snapshot);
    List<Diagnostic> others = new ArrayList<>(usesOfPrivateTrees(snapshot));
    ready.assets().prepare(assetsOf(snapshot.forest()), snapshot.forest(), others::add);
    client.prose().in(snapshot, open).forEach(finding -> others.add(finding.diagnostic()));
    badFormulas.keySet().removeIf(file -> snapshot.document(file).isEmpty());
    List<Document> due =
        snapshot.documents().stream()
            .filter(document -> isDue(document, open))
            .sorted(Comparator.comparing(document -> !open.contains(document.source().path())))
            .toList();
    show(others);
    for (int start = 0; start < due.size() && isCurrent.getAsBoolean(); start += BATCH) {
      for (Document document : due.subList(start, Math.min(start + BATCH, due.size()))) {
        List<Diagnostic> found = new ArrayList<>();
        ready.math().check(document.trees(), found::add);
        badFormulas.put(document.source().path(), found);
        checked.put(document.source().path(), document);
      }
      show(others);
    }
  }

  /** Only the published edition has these, and relating it is worth the time only if it differs. */
  private static List<Diagnostic> usesOfPrivateTrees(Snapshot snapshot) {
    return !snapshot.withheldFrom(Edition.PUBLISHED).all().isEmpty()
        ? snapshot.forest().inEdition(Edition.PUBLISHED).diagnostics().stream()
            .filter(problem -> problem.problem() == Problem.PRIVATE_TREE)
            .toList()
        : List.of();
  }

  private void show(List<Diagnostic> others) {
    reports.showLate(
        Stream.concat(others.stream(), badFormulas.values().stream().flatMap(List::stream))
            .toList());
  }

  private Checkers checkersFor(Snapshot snapshot) {
    if (macrosChanged.getAndSet(false)
        || checkers == null
        || !checkers.config().equals(snapshot.config())) {
      checkers =
          new Checkers(
              snapshot.config(),
              new Typesetter(snapshot.config(), snapshot.storage(), ScriptEngine.GRAALJS),
              new Assets(snapshot.config(), snapshot.storage()));
      checked.replaceAll((file, document) -> document.withTrees(List.of()));
    }
    return checkers;
  }

  /**
   * The embedded engine would take minutes over a large forest, so it gets the files that are open
   * and those whose formulas have changed since the start, as an edit to a macro changes them.
   */
  private boolean isDue(Document document, Set<Path> open) {
    Path file = document.source().path();
    if (checked.containsKey(file) || open.contains(file)) {
      return !isSame(document, checked.get(file));
    }
    Document original = requireNonNull(first.get()).document(file).orElse(null);
    return !isSame(document, original)
        && (original == null || !texOf(original).equals(texOf(document)));
  }

  private static boolean isSame(Document document, @Nullable Document other) {
    return other != null && document.trees().equals(other.trees());
  }

  private static List<String> texOf(Document document) {
    return document.trees().stream()
        .flatMap(tree -> tree.inventory().formulas().stream())
        .map(Content.Formula::tex)
        .toList();
  }

  private static List<Content.Asset> assetsOf(Forest forest) {
    return forest.trees().stream()
        .flatMap(tree -> tree.inventory().nodes().stream())
        .map(node -> node instanceof Content.Link link ? link.target().asset() : node)
        .filter(Content.Asset.class::isInstance)
        .map(Content.Asset.class::cast)
        .toList();
  }
}
