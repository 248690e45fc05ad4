package forest.config;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.CacheStore;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of one forest. Paths are absolute. A bad value is reported and has its default. */
public final class ForestConfig {
  public static final String FILE_NAME = "forest.toml";

  /** The configuration of a folder that has none. */
  public static final String BARE_FOLDER =
      """
    [forest]
    trees = ["."]
    notes = ["."]
    assets = ["."]
    vault = true  # leave out what git, Obsidian and Quartz hide

    [math]
    macros = ["preamble.sty"]
    """;

  private static final List<ConfigKey> VERSION_4_KEYS =
      List.of(
          ConfigKey.ROOT,
          ConfigKey.BASE_URL,
          ConfigKey.THEME,
          ConfigKey.STYLESHEET,
          ConfigKey.PREFIXES,
          ConfigKey.HOST);

  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Path file;
  private final Path root;
  private final ConfigTable forest;
  private final boolean forester4;
  private final SiteUrl url;
  private final String home;
  private final List<Path> trees;
  private final List<Path> assets;
  private final Path theme;
  private final List<String> prefixes;
  private final Exclusions exclude;
  private final List<ForeignSource> foreign;
  private final OutputSettings output;
  private final SiteSettings site;
  private final NoteSettings notes;
  private final PaperSettings paper;
  private final ToolSettings tools;
  private final boolean implicit;
  private final boolean vault;
  private final Optional<Publishing> publishing;
  private final List<Exclusions> literateExclusions;

  private ForestConfig(Storage storage, Path file, @Nullable SiteUrl urlOverride) {
    this.file = file;
    root = requireNonNull(file.getParent());
    implicit = storage.stat(file).isEmpty();
    SourceFile text =
        implicit
            ? new SourceFile(file, FILE_NAME, BARE_FOLDER)
            : TextDecoder.read(storage, root, file, diagnostics::add);
    ConfigTable all = ConfigTable.parse(text, diagnostics::add);
    forest = all.table(ConfigKey.FOREST);
    forester4 = readDialect(forest) == 4;
    url = Objects.requireNonNullElse(urlOverride, readUrl(forest));
    home =
        Strings.nfc(
            Strings.trim(forest.string(ConfigKey.HOME, forest.string(ConfigKey.ROOT, "index"))));
    trees = forest.paths(ConfigKey.TREES, root, List.of("trees"));
    assets = forest.paths(ConfigKey.ASSETS, root, List.of());
    theme = forest.path(ConfigKey.THEME, root).orElse(root.resolve("theme"));
    prefixes = forest.strings(ConfigKey.PREFIXES, List.of());
    exclude = new Exclusions(forest, root, storage);
    publishing = Publishing.read(forest);
    vault = forest.flag(ConfigKey.VAULT, false);
    foreign =
        forest.tables(ConfigKey.FOREIGN).stream()
            .flatMap(table -> ForeignSource.read(table, root).stream())
            .toList();
    output = OutputSettings.read(all.table(ConfigKey.OUTPUT));
    site = SiteSettings.read(all, root);
    notes = NoteSettings.read(all, root);
    paper = PaperSettings.read(all, root);
    tools = ToolSettings.read(all, root);
    literateExclusions =
        all.tables(ConfigKey.LITERATE).stream()
            .map(table -> new Exclusions(table, root, storage))
            .toList();
    all.reportUnknownKeys();
  }

  public static ForestConfig read(Storage storage, Path file) {
    return read(storage, file, null);
  }

  /** {@code url}, if given, replaces the one in the file. */
  public static ForestConfig read(Storage storage, Path file, @Nullable SiteUrl url) {
    return new ForestConfig(storage, file.toAbsolutePath().normalize(), url);
  }

  private static long readDialect(ConfigTable forest) {
    long oldKeys = VERSION_4_KEYS.stream().filter(forest::has).count();
    long number = forest.integer(ConfigKey.DIALECT, oldKeys > 0 ? 4 : 5);
    if (number != 4 && number != 5) {
      forest.reject(
          ConfigKey.DIALECT,
          "must be 4 or 5",
          "it is the version of Forester that the forest was written for");
    }
    return number;
  }

  private static SiteUrl readUrl(ConfigTable forest) {
    ConfigKey key = forest.has(ConfigKey.URL) ? ConfigKey.URL : ConfigKey.BASE_URL;
    String text = forest.string(key, "");
    // Forester 4 took a bare path, or nothing, for a site whose host is not known.
    boolean hostless = text.isEmpty() || text.startsWith("/");
    Optional<SiteUrl> url = SiteUrl.parse(hostless ? SiteUrl.DEFAULT.origin() + text : text);
    if (url.isEmpty() && key == ConfigKey.BASE_URL && !text.contains(":")) {
      url = SiteUrl.parse("https://" + text);
    }
    if (url.isEmpty()) {
      forest.reject(
          key,
          "is not the URL of a site",
          "write it in full, like `" + key + " = \"https://example.org/notes/\"`");
    }
    return url.orElse(SiteUrl.DEFAULT);
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** With errors it is not known where pages go, or which trees are private. */
  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }

  /** This configuration, or else a {@link DiagnosticException} for its first error. */
  public ForestConfig orThrow() {
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.isError()) {
        throw new DiagnosticException(diagnostic);
      }
    }
    return this;
  }

  /** Where a key of {@code [forest]} is set. */
  public Span spanOf(ConfigKey key) {
    return forest.spanOf(key);
  }

  public Span spanOfHome() {
    return spanOf(forest.keys().contains(ConfigKey.HOME.key()) ? ConfigKey.HOME : ConfigKey.ROOT);
  }

  /** The settings as they were written. */
  public String text() {
    return spanOf(ConfigKey.TREES).file().text();
  }

  public Path file() {
    return file;
  }

  /** The folder that holds the configuration. */
  public Path root() {
    return root;
  }

  /** Where caches live. */
  public Path buildFolder() {
    return root.resolve("build");
  }

  /** One of the caches in the {@link #buildFolder}. */
  public CacheStore cache(String name) {
    return new CacheStore(buildFolder().resolve("cache").resolve(name));
  }

  /** The files and folders that a build reads besides its sources. */
  public List<Path> otherInputs() {
    return Stream.of(
            List.of(root, theme),
            assets,
            notes.macros(),
            paper.inputs(),
            tools.inputs(),
            vault ? EditorIgnores.settingsIn(root) : List.<Path>of())
        .flatMap(List::stream)
        .toList();
  }

  public Path defaultOutput() {
    return root.resolve("output");
  }

  public boolean isForester4() {
    return forester4;
  }

  public SiteUrl url() {
    return url;
  }

  public String home() {
    return home;
  }

  public List<Path> trees() {
    return trees;
  }

  /** False if {@link #trees} is only the default. */
  boolean namesTrees() {
    return forest.keys().contains(ConfigKey.TREES.key());
  }

  public List<Path> assets() {
    return assets;
  }

  public Path theme() {
    return theme;
  }

  /** The address prefixes that a Forester 4 forest declares. */
  public List<String> prefixes() {
    return prefixes;
  }

  /** {@link FileScreen} applies them. */
  Exclusions exclude() {
    return exclude;
  }

  /**
   * The {@code exclude} of each {@code [[literate]]}, read as if it stood under {@code [forest]}.
   */
  List<Exclusions> literateExclusions() {
    return literateExclusions;
  }

  /** Empty if the configuration does not say. */
  Optional<Publishing> publishing() {
    return publishing;
  }

  /**
   * Whether the author's other tools have a say in what is published, and no file is expected to
   * exist.
   */
  public boolean isVault() {
    return vault;
  }

  public List<ForeignSource> foreign() {
    return foreign;
  }

  public SiteSettings site() {
    return site;
  }

  public NoteSettings notes() {
    return notes;
  }

  public PaperSettings paper() {
    return paper;
  }

  public ToolSettings tools() {
    return tools;
  }

  /** Whether the forest is just a folder, with no configuration file. */
  public boolean isImplicit() {
    return implicit;
  }

  public OutputSettings output() {
    return output;
  }
}
