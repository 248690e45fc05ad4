package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.Tree;
import forest.read.tree.eval.Libraries;
import forest.read.tree.eval.TreeReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The tree files of a forest and their documents. A change redoes the file and its importers. */
public final class TreeLoader implements Libraries.Files {
  private record Loaded(Document document, List<String> imports) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Map<String, Loaded> loaded = new HashMap<>();
  private Map<String, Storage.Entry> entries = new LinkedHashMap<>();
  private Libraries libraries = new Libraries(this);

  TreeLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  public Libraries libraries() {
    return libraries;
  }

  @Override
  public Collection<String> addresses() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  @Override
  public Optional<SourceFile> find(String address) {
    // The file's own evaluation reports what is wrong with its encoding.
    return Optional.ofNullable(entries.get(address))
        .map(entry -> TextDecoder.read(storage, config.root(), entry, diagnostic -> {}));
  }

  /** The address of a known tree file. */
  public Optional<String> addressOf(Path file) {
    return SourceFolders.stem(file, ".tree")
        .filter(
            address -> entries.containsKey(address) && entries.get(address).path().equals(file));
  }

  /** Takes a new listing. Returns the addresses that were added, removed or changed. */
  Set<String> replace(Map<String, Storage.Entry> listing) {
    Set<String> changed = new HashSet<>();
    listing.forEach(
        (address, entry) -> {
          if (!entry.equals(entries.get(address))) {
            changed.add(address);
          }
        });
    entries.keySet().stream()
        .filter(address -> !listing.containsKey(address))
        .forEach(changed::add);
    boolean sameNames = listing.keySet().equals(entries.keySet());
    entries = listing;
    if (!sameNames) {
      // A failed import may succeed now, or have a nearer name to suggest.
      libraries = new Libraries(this);
      loaded.forEach(
          (address, file) -> {
            if (file.document().diagnostics().stream()
                .anyMatch(d -> d.problem() == Problem.UNKNOWN_IMPORT)) {
              changed.add(address);
            }
          });
    }
    return changed;
  }

  /** Notes that a known file was written to. */
  void touch(String address, Storage.Entry entry) {
    entries.put(address, entry);
  }

  /** The documents of all files, after redoing those that changed and those that import them. */
  List<Document> documents(Set<String> changed, Progress progress) {
    if (changed.stream().anyMatch(libraries::holds)) {
      libraries = new Libraries(this);
    }
    Set<String> stale = withImporters(changed);
    loaded.keySet().removeAll(stale);
    List<String> todo = entries.keySet().stream().filter(stale::contains).toList();
    TreeReader reader = new TreeReader(config, libraries);
    Runnable finished = progress.counter("Reading trees", todo.size());
    List<Loaded> results =
        Parallel.map(
            todo,
            address -> {
              Loaded result = load(reader, address, requireNonNull(entries.get(address)));
              finished.run();
              return result;
            });
    for (int i = 0; i < todo.size(); i++) {
      loaded.put(todo.get(i), results.get(i));
    }
    List<Document> documents = new ArrayList<>(entries.size());
    for (String address : entries.keySet()) {
      documents.add(requireNonNull(loaded.get(address)).document());
    }
    return documents;
  }

  private Loaded load(TreeReader reader, String address, Storage.Entry entry) {
    List<Diagnostic> problems = new ArrayList<>(0);
    TreeReader.Result result =
        reader.read(address, TextDecoder.read(storage, config.root(), entry, problems::add));
    Document document = result.document();
    if (!problems.isEmpty()) {
      Tree own = document.trees().get(0);
      List<Content> failures =
          problems.stream().filter(Diagnostic::isError).<Content>map(Content.Failure::of).toList();
      if (own.body().isEmpty() && document.trees().size() == 1) {
        document = document.withTrees(List.of(own.with(own.front(), failures)));
      }
      problems.addAll(document.diagnostics());
      document = document.withDiagnostics(problems);
    }
    return new Loaded(document, result.imports());
  }

  private Set<String> withImporters(Set<String> changed) {
    Map<String, List<String>> importers = new HashMap<>();
    loaded.forEach(
        (address, file) ->
            file.imports()
                .forEach(
                    imported ->
                        importers
                            .computeIfAbsent(imported, key -> new ArrayList<>())
                            .add(address)));
    Set<String> stale = new HashSet<>(changed);
    for (Deque<String> queue = new ArrayDeque<>(changed); !queue.isEmpty(); ) {
      importers.getOrDefault(queue.remove(), List.of()).stream()
          .filter(stale::add)
          .forEach(queue::add);
    }
    return stale;
  }
}
