package forest.config;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides, by its path alone, whether a file may be published. An excluded source is read, since
 * others may import its macros. One that is left out is not even read.
 *
 * <p>It holds for one listing of the folders. Any thread may ask.
 */
public final class FileScreen {
  public static final String EXCLUDED = "it matches `exclude`";
  private static final String DRAWING = "it is the source of an Excalidraw drawing";

  /** What the folders from the top of the file system down to one say of the files in it. */
  private record Surroundings(
      List<ExcludedFiles> forests, List<EditorIgnores.Rule> rules, boolean publishesOnlyMarked) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Surroundings own;
  private final @Nullable GitIgnores git;
  private final Map<Path, Surroundings> surroundings = new HashMap<>();
  private final Map<Path, Surroundings> throughLinks = new HashMap<>();
  private final Map<Path, String> leftOut = new TreeMap<>();
  private final Map<String, String> reasonsByName = new HashMap<>();
  private final List<Diagnostic> problems = new ArrayList<>();

  public FileScreen(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
    ExcludedFiles excluded = new ExcludedFiles(config, storage);
    problems.addAll(excluded.mistakes());
    own = new Surroundings(List.of(excluded), List.of(), /* publishesOnlyMarked= */ false);
    git = config.isVault() ? new GitIgnores(storage, config.root(), problems::add) : null;
  }

  /** Whether a hidden file has a say, so that a change to it must be followed. */
  public static boolean isSettingsFile(String name) {
    return name.equals(GitIgnores.FILE_NAME);
  }

  /** Whether a source is to be read. One that is not is remembered, and reported. */
  public synchronized boolean admits(Path source) {
    Optional<String> reason = whyLeftOut(source);
    reason.ifPresent(text -> leftOut.put(source, text));
    return reason.isEmpty();
  }

  /** The same for a source that nothing imports, and that others would link to if it were read. */
  public synchronized boolean admitsUnlessExcluded(Path source, String address) {
    boolean isExcluded = excludes(source) || excludesAddress(source, address);
    if (isExcluded) {
      leftOut.put(source, EXCLUDED);
    }
    return !isExcluded && admits(source);
  }

  /** Takes note of the files that, once read, have proved to be drawings. */
  public synchronized void leaveOutDrawings(List<Path> drawings) {
    leftOut.values().removeIf(DRAWING::equals);
    drawings.forEach(file -> leftOut.put(file, DRAWING));
  }

  /** The sources that were not admitted, with the reasons. */
  public synchronized Map<Path, String> leftOut() {
    return new TreeMap<>(leftOut);
  }

  public synchronized Optional<String> whyLeftOut(Path file) {
    Optional<String> reason =
        whyIgnored(file)
            .or(
                () ->
                    Optional.of(LeftOutFiles.CONFLICT)
                        .filter(conflict -> ConflictCopies.isOne(nameOf(file))));
    reason.ifPresent(text -> reasonsByName.putIfAbsent(keyOf(file.getFileName().toString()), text));
    return reason;
  }

  /** The same for a name in a link, among the files that were asked about. */
  public synchronized Optional<String> whyLeftOut(String name) {
    return Optional.ofNullable(reasonsByName.get(keyOf(name.substring(name.lastIndexOf('/') + 1))));
  }

  public boolean excludes(Path file) {
    for (ExcludedFiles forest : around(file).forests()) {
      // Of a configuration with errors, it is not known what it excludes.
      if (forest.contains(file)
          || (!forest.config().equals(config) && forest.config().hasErrors())) {
        return true;
      }
    }
    return false;
  }

  /** {@code file} is where the tree with the address is written. */
  public boolean excludesAddress(Path file, String address) {
    for (ExcludedFiles forest : around(file).forests()) {
      if (forest.config().exclude().matches(address)) {
        return true;
      }
    }
    return false;
  }

  /** Why no site may have a file, whatever it holds. */
  public Optional<String> whyWithheld(Path file) {
    if (config.notes().isNotebook(file)) {
      return Optional.of("it is a notebook, whose file also holds what its page hides");
    }
    return excludes(file) ? Optional.of(EXCLUDED) : whyLeftOut(file);
  }

  /** Empty if no configuration says. Quartz has a say only then. */
  public Optional<Publishing> publishing(Path file) {
    Surroundings found = around(file);
    Optional<Publishing> chosen = Optional.empty();
    for (ExcludedFiles forest : found.forests()) {
      if (forest.config().publishing().isPresent() && chosen.orElse(null) != Publishing.MARKED) {
        chosen = forest.config().publishing();
      }
    }
    return chosen.isEmpty() && found.publishesOnlyMarked()
        ? Optional.of(Publishing.MARKED)
        : chosen;
  }

  /** The mistakes in the settings, and a line for each reason to leave sources out. */
  public synchronized List<Diagnostic> diagnostics() {
    return Stream.concat(problems.stream(), LeftOutFiles.describe(config.root(), leftOut).stream())
        .toList();
  }

  static Optional<SourceFile> readSettings(
      Storage storage, Path root, Path file, Consumer<Diagnostic> report) {
    return storage
        .stat(file)
        .map(
            entry ->
                TextDecoder.read(
                    storage,
                    root,
                    entry,
                    problem -> {
                      if (problem.isError()) {
                        report.accept(unreadable(Objects.requireNonNull(problem.span()).file()));
                      }
                    }));
  }

  static Diagnostic unreadable(SourceFile settings) {
    return Problem.BAD_CONFIG
        .at(
            settings.start(),
            "these settings cannot be read, so it is not known which files they hide")
        .hint(
            "mend them; or write a forest.toml without `vault = true`, and name those files in its `exclude`");
  }

  private Optional<String> whyIgnored(Path file) {
    GitIgnores ignores = git;
    return ignores == null
        ? Optional.empty()
        : around(file).rules().stream()
            .filter(rule -> rule.hides(file))
            .findFirst()
            .map(EditorIgnores.Rule::reason)
            .or(
                () ->
                    ignores
                        .ignoring(file, /* isFolder= */ false)
                        .map(list -> "`" + nameOf(list) + "` tells git to ignore it"));
  }

  private Surroundings around(Path file) {
    Path folder = config.isVault() ? file.getParent() : null;
    if (folder == null) {
      return own;
    }
    synchronized (this) {
      return throughLinks.computeIfAbsent(
          folder,
          key -> {
            Surroundings named = surroundingsOf(folder);
            Surroundings real = surroundingsOf(storage.followLinks(folder));
            return named.equals(real)
                ? named
                : new Surroundings(
                    both(named.forests(), real.forests()),
                    named.rules(),
                    named.publishesOnlyMarked());
          });
    }
  }

  private Surroundings surroundingsOf(@Nullable Path folder) {
    Surroundings found = folder == null ? own : surroundings.get(folder);
    if (found != null) {
      return found;
    }
    Surroundings outer = surroundingsOf(Objects.requireNonNull(folder).getParent());
    EditorIgnores editors = new EditorIgnores(storage, config.root(), folder, problems::add);
    // A folder that these settings hide whole was named on purpose.
    List<EditorIgnores.Rule> rules =
        editors.rules().stream().filter(rule -> !rule.hidesFolder(config.root())).toList();
    if (editors.publishesOnlyMarked() && config.publishing().isEmpty()) {
      problems.add(
          Problem.LEFT_OUT.at(
              (Span) null,
              "Quartz's settings have `ExplicitPublish`, so only the notes with `publish: true` are published"));
    }
    found =
        new Surroundings(
            both(outer.forests(), forestAt(folder)),
            both(outer.rules(), rules),
            outer.publishesOnlyMarked() || editors.publishesOnlyMarked());
    surroundings.put(folder, found);
    return found;
  }

  /** A vault may be part of a forest, or hold one. */
  private List<ExcludedFiles> forestAt(Path folder) {
    // As Notepad and the like save it. Though it configures nothing, what it hides stays hidden.
    Stream<String> nearMisses =
        folder.equals(config.root()) && config.isImplicit()
            ? Stream.of("Forest.toml", "forest.toml.txt", ".forest.toml")
            : Stream.empty();
    Path file =
        nearMisses
            .map(folder::resolve)
            .filter(path -> storage.stat(path).isPresent())
            .findFirst()
            .orElse(folder.resolve(ForestConfig.FILE_NAME));
    if (storage.stat(file).isEmpty()
        || storage.followLinks(file).equals(storage.followLinks(config.file()))) {
      return List.of();
    }
    ExcludedFiles other = new ExcludedFiles(ForestConfig.read(storage, file), storage);
    Stream.concat(other.config().diagnostics().stream(), other.mistakes().stream())
        .filter(Diagnostic::isError)
        .forEach(problems::add);
    return List.of(other);
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return second.isEmpty()
        ? first
        : Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private static String keyOf(String fileName) {
    return Strings.nfc(SourceKind.withoutExtension(fileName)).toLowerCase(Locale.ROOT);
  }

  private String nameOf(Path file) {
    return TextDecoder.nameOf(config.root(), file);
  }
}
