package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.GitLeftovers;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.Tree;
import forest.read.tree.eval.Libraries;
import forest.read.tree.eval.TreeReader;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.CodeWalk;
import forest.read.tree.syntax.Parser;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tree files of a forest and their documents. A change redoes the file and its importers. */
final class TreeLoader implements Loader, Libraries.Files {
  private record Loaded(String address, Document document, List<String> imports) {}

  /**
   * {@code imported} are the files whose texts the result depends on; null if it depends on one
   * that is missing.
   */
  private record Evaluated(TreeReader.Result result, @Nullable List<SourceFile> imported) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Memo<String, Loaded> memo = Memo.byEquality();
  private final List<Diagnostic> listingProblems = new ArrayList<>();
  private List<Loaded> loaded = List.of();
  private Map<String, Storage.Entry> entries = new LinkedHashMap<>();
  private Libraries libraries = new Libraries(this);

  TreeLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  Libraries libraries() {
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

  @Override
  public boolean isUnreadable(String address) {
    List<Diagnostic> problems = new ArrayList<>();
    Optional.ofNullable(entries.get(address))
        .ifPresent(entry -> TextDecoder.read(storage, config.root(), entry, problems::add));
    return problems.stream().anyMatch(Diagnostic::isError);
  }

  @Override
  public List<Path> inputs() {
    return config.trees();
  }

  @Override
  public boolean canFollow(Path file) {
    return knows(file) && storage.stat(file).isPresent();
  }

  private boolean knows(Path file) {
    return SourceKind.TREE
        .stem(file)
        .map(entries::get)
        .filter(entry -> entry.path().equals(file))
        .isPresent();
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    Set<String> changed = new HashSet<>();
    for (Path file : scan.changed()) {
      if (knows(file)) {
        String address = SourceKind.TREE.stem(file).orElseThrow();
        storage.stat(file).ifPresent(entry -> entries.put(address, entry));
        changed.add(address);
      }
    }
    if (scan.everything()) {
      listingProblems.clear();
      changed.addAll(
          replace(TreeListing.of(config, storage, scan.screen()::admits, listingProblems::add)));
    }
    listingProblems.forEach(scan.report());
    if (changed.stream().anyMatch(libraries::holds)) {
      libraries = new Libraries(this);
    }
    Set<String> stale = withImporters(changed);
    BiFunction<String, SourceFile, TreeReader.Result> reader = readerFor(scan.cache());
    loaded =
        memo.round(
            List.copyOf(entries.keySet()),
            (address, known) -> !stale.contains(address),
            address -> read(reader, address, requireNonNull(entries.get(address))),
            scan.progress(),
            "Reading trees");
    loaded.forEach(file -> sources.documents.add(file.document()));
  }

  /** Takes a new listing. Returns the addresses that were added, removed or changed. */
  private Set<String> replace(Map<String, Storage.Entry> listing) {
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
          file -> {
            if (file.document().diagnostics().stream()
                .anyMatch(d -> d.problem() == Problem.UNKNOWN_IMPORT)) {
              changed.add(file.address());
            }
          });
    }
    return changed;
  }

  private BiFunction<String, SourceFile, TreeReader.Result> readerFor(@Nullable ReadCache cache) {
    TreeReader reader = new TreeReader(config, libraries);
    if (cache == null) {
      return reader::read;
    }
    Map<String, Optional<SourceFile>> known = new ConcurrentHashMap<>();
    Function<String, Optional<SourceFile>> byName =
        name ->
            known.computeIfAbsent(
                name,
                unseen ->
                    SourceKind.TREE
                        .stem(Path.of(name))
                        .flatMap(this::find)
                        .filter(file -> file.name().equals(name)));
    return (address, file) ->
        cache
            .get(
                Evaluated.class,
                file,
                address,
                byName,
                () -> {
                  TreeReader.Result result = reader.read(address, file);
                  return new Evaluated(
                      result,
                      result.imports().isEmpty()
                          ? List.of()
                          : libraries.filesBehind(result.imports()).orElse(null));
                },
                evaluated -> evaluated.imported() != null)
            .result();
  }

  private Loaded read(
      BiFunction<String, SourceFile, TreeReader.Result> reader,
      String address,
      Storage.Entry entry) {
    List<Diagnostic> problems = new ArrayList<>(0);
    TreeReader.Result result =
        reader.apply(address, TextDecoder.read(storage, config.root(), entry, problems::add));
    Document document = result.document();
    if (!problems.isEmpty()) {
      Tree own = document.trees().get(0);
      List<Content> failures =
          problems.stream().filter(Diagnostic::isError).<Content>map(Content.Failure::of).toList();
      if (own.body().isEmpty() && document.trees().size() == 1) {
        document = document.withTrees(List.of(own.with(own.front(), failures)));
      }
      SourceFile file = document.source();
      List<Diagnostic> ofFile =
          GitLeftovers.outside(
              () -> CodeWalk.spansOf(Parser.parse(file), Code.Verbatim.class), problems);
      document =
          document.withDiagnostics(
              Stream.concat(ofFile.stream(), document.diagnostics().stream()).toList());
    }
    return new Loaded(address, document, result.imports());
  }

  private Set<String> withImporters(Set<String> changed) {
    Map<String, List<String>> importers = new HashMap<>();
    loaded.forEach(
        file ->
            file.imports()
                .forEach(
                    imported ->
                        importers
                            .computeIfAbsent(imported, key -> new ArrayList<>())
                            .add(file.address())));
    Set<String> stale = new HashSet<>(changed);
    for (Deque<String> queue = new ArrayDeque<>(changed); !queue.isEmpty(); ) {
      importers.getOrDefault(queue.remove(), List.of()).stream()
          .filter(stale::add)
          .forEach(queue::add);
    }
    return stale;
  }
}
