package forest.config;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.io.FileGlob;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of {@code forest.toml}. A value of the wrong type is reported and read as absent. The
 * keys that were asked for are the known ones, so {@link #reportUnknownKeys} needs no list.
 */
public final class ConfigTable {
  private static final Pattern MEANS_EXCLUDE =
      Pattern.compile("(?i)(.*[-_.])?(exclu|ignore).*|private|hidden|unpublished");

  /**
   * What all tables of one file share.
   *
   * @param forgives whether a bad value of a key, given with its table, is only a warning
   * @param strays the values of the forgiven keys that were meant for a key of {@code [forest]}
   */
  private record Review(
      Consumer<Diagnostic> report,
      Consumer<Diagnostic> reportStray,
      Predicate<String> forgives,
      Map<ConfigKey, List<String>> strays) {}

  private final @Nullable TomlTable table;
  private final String name;
  private final Span span;
  private final Review review;
  private final Set<String> known = new TreeSet<>();
  private final Map<String, ConfigTable> children = new LinkedHashMap<>();

  private ConfigTable(@Nullable TomlTable table, String name, Span span, Review review) {
    this.table = table;
    this.name = name;
    this.span = span;
    this.review = review;
  }

  static ConfigTable parse(SourceFile file, Consumer<Diagnostic> report) {
    TomlParseResult result = Toml.parse(file.text());
    for (TomlParseError error : result.errors()) {
      Span place = spanAt(file, error.position());
      String line =
          file.text().substring(file.startOfLine(place.line()), file.endOfLine(place.line()));
      report.accept(
          Problem.BAD_CONFIG
              .at(place, "this is not valid TOML: " + error.getMessage())
              .hint(syntaxHint(line)));
    }
    return new ConfigTable(
        result,
        "",
        file.start(),
        new Review(report, report, key -> false, new EnumMap<>(ConfigKey.class)));
  }

  /** The same table, read afresh. */
  ConfigTable reporting(Consumer<Diagnostic> report, Predicate<String> forgives) {
    return new ConfigTable(
        table, name, span, new Review(report, report, forgives, new EnumMap<>(ConfigKey.class)));
  }

  /**
   * What {@link #reportUnknownKeys} found out of place and forgave. To be safe, it counts where it
   * was meant.
   */
  List<String> straysOf(ConfigKey key) {
    return review.strays().getOrDefault(key, List.of());
  }

  /** Whether a key holds a table. */
  boolean hasTable(ConfigKey key) {
    return value(key.key()) instanceof TomlTable;
  }

  /** The same for a key that the author chose. It does not become a known one. */
  boolean holdsTable(String key) {
    return table != null && table.get(List.of(key)) instanceof TomlTable;
  }

  /**
   * Loads the TOML parser, which takes as long as reading the command line and can go on beside it.
   */
  public static void warmUp() {
    Toml.parse("[forest]\ntrees = [\"trees\"] # comment\n");
  }

  private static String syntaxHint(String line) {
    if (line.chars().anyMatch(c -> c > 127 && Strings.isSpace((char) c))) {
      return "this line has a no-break space; type an ordinary one";
    }
    if (line.chars().anyMatch(c -> "“”‘’".indexOf(c) >= 0)) {
      return "this line has curly quotes; type straight ones";
    }
    return line.contains("\\")
        ? "write paths with `/`, or put them in 'single quotes'"
        : "a setting looks like `trees = [\"trees\"]` or `home = \"index\"`";
  }

  boolean has(ConfigKey key) {
    return value(key.key()) != null;
  }

  /** All keys, sorted, for a table whose keys the author chooses. */
  Set<String> keys() {
    return table == null ? Set.of() : new TreeSet<>(table.keySet());
  }

  @Nullable String string(ConfigKey key) {
    return stringNamed(key.key());
  }

  /** The same for a key that the author chooses. */
  @Nullable String stringNamed(String key) {
    return typed(key, String.class, "a string in quotes");
  }

  String string(ConfigKey key, String otherwise) {
    return Objects.requireNonNullElse(string(key), otherwise);
  }

  boolean flag(ConfigKey key, boolean otherwise) {
    return Objects.requireNonNullElse(
        typed(key.key(), Boolean.class, "`true` or `false`, without quotes"), otherwise);
  }

  long integer(ConfigKey key, long otherwise) {
    return Objects.requireNonNullElse(
        typed(key.key(), Long.class, "a whole number, without quotes"), otherwise);
  }

  /** A time limit. */
  Duration seconds(ConfigKey key, long otherwise) {
    long seconds = integer(key, otherwise);
    if (seconds < 1 || seconds > Duration.ofDays(1).toSeconds()) {
      reject(key, "must be between 1 and 86400", "it is a number of seconds");
      return Duration.ofSeconds(otherwise);
    }
    return Duration.ofSeconds(seconds);
  }

  /** A list of strings. A lone string stands for the list of it. */
  List<String> strings(ConfigKey key, List<String> otherwise) {
    Object value = value(key.key());
    if (value == null) {
      return otherwise;
    }
    List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
    if (items.stream().allMatch(String.class::isInstance)) {
      return items.stream().map(String.class::cast).toList();
    }
    reject(key, "must be a list of strings", "write it like `" + key + " = [\"one\", \"two\"]`");
    return otherwise;
  }

  /** A list of paths, resolved against the forest's folder. */
  List<Path> paths(ConfigKey key, Path root, List<String> otherwise) {
    return strings(key, otherwise).stream()
        .flatMap(path -> resolve(key, root, path).stream())
        .distinct()
        .toList();
  }

  /** One path, resolved against the forest's folder. */
  Optional<Path> path(ConfigKey key, Path root) {
    return Optional.ofNullable(string(key)).flatMap(path -> resolve(key, root, path));
  }

  /** A list of patterns of files under a folder. */
  List<FileGlob> globs(ConfigKey key, Path folder, List<String> otherwise) {
    List<FileGlob> globs = new ArrayList<>();
    for (String text : strings(key, otherwise)) {
      FileGlob.parse(folder, text)
          .ifPresentOrElse(
              globs::add,
              () ->
                  reject(
                      key,
                      "has the malformed pattern `" + text + "`",
                      "patterns look like `styles/*.sty` or `**/*.{ml,mli}`"));
    }
    return List.copyOf(globs);
  }

  /** A nested table, which is empty if absent. */
  ConfigTable table(ConfigKey key) {
    return tableNamed(key.key());
  }

  /**
   * A table whose mistakes must not stop a build. Only a stray key that concerns privacy still
   * does.
   */
  ConfigTable tableApart(ConfigKey key, Consumer<Diagnostic> report) {
    Review apart = new Review(report, review.reportStray(), review.forgives(), review.strays());
    known.add(key.key());
    ConfigTable inner = new ConfigTable(table, name, span, apart).table(key);
    children.put(key.key(), inner);
    return inner;
  }

  /** The same for a key that the author chooses. */
  ConfigTable tableNamed(String key) {
    return children.computeIfAbsent(
        key,
        k ->
            new ConfigTable(
                typed(k, TomlTable.class, "a table, written `[" + qualified(k) + "]`"),
                qualified(k),
                spanOfNamed(k),
                review));
  }

  /** An array of tables. A lone table stands for the list of it. */
  List<ConfigTable> tables(ConfigKey key) {
    Object value = value(key.key());
    List<Object> items =
        value == null
            ? List.of()
            : value instanceof TomlArray array ? array.toList() : List.of(value);
    List<ConfigTable> tables = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof TomlTable entry) {
        tables.add(
            children.computeIfAbsent(
                key + "#" + tables.size(),
                k -> new ConfigTable(entry, qualified(key.key()), spanOf(key), review)));
      } else {
        reject(
            key,
            "must be a list of tables",
            "start each one with `[[" + qualified(key.key()) + "]]`");
      }
    }
    return tables;
  }

  /** Where a key is set, or else where its table starts. */
  Span spanOf(ConfigKey key) {
    return spanOfNamed(key.key());
  }

  Span spanOfNamed(String key) {
    TomlPosition position = table == null ? null : table.inputPositionOf(List.of(key));
    return position == null ? span : spanAt(span.file(), position);
  }

  /** Reports a bad value as "`table.key` {@code complaint}". */
  void reject(ConfigKey key, String complaint, String hint) {
    rejectNamed(key.key(), complaint, hint);
  }

  void rejectNamed(String key, String complaint, String hint) {
    review.report().accept(rejection(key, complaint, hint));
  }

  private Diagnostic rejection(String key, String complaint, String hint) {
    Diagnostic fault =
        Problem.BAD_CONFIG.at(spanOfNamed(key), "`" + qualified(key) + "` " + complaint).hint(hint);
    return review.forgives().test(qualified(key)) ? fault.withSeverity(Severity.WARNING) : fault;
  }

  void reportUnknownKeys() {
    for (String key : keys()) {
      if (!reportStrayPrivacyKeys(key) && !known.contains(key)) {
        String hint =
            children.entrySet().stream()
                .filter(child -> child.getValue().known.contains(key))
                .findFirst()
                .map(child -> "it belongs under `[" + child.getValue().name + "]`")
                .orElseGet(
                    () ->
                        Spelling.hint(
                            key, known, "", "the keys here are " + String.join(", ", known)));
        review
            .report()
            .accept(
                Problem.UNKNOWN_KEY
                    .at(spanOfNamed(key), "unknown key `" + qualified(key) + "`")
                    .hint(hint));
      }
    }
    children.values().forEach(ConfigTable::reportUnknownKeys);
  }

  /**
   * To ignore a key that keeps files private would publish them. Returns whether it is such a key.
   */
  private boolean reportStrayPrivacyKeys(String key) {
    Object value = table == null ? null : table.get(List.of(key));
    boolean isKnown = known.contains(key);
    if (value instanceof TomlTable inner && !isKnown) {
      new ConfigTable(inner, qualified(key), spanOfNamed(key), review).reportStrayPrivacyKeys();
    }
    if (value instanceof TomlArray array && !isKnown) {
      array.toList().stream()
          .filter(TomlTable.class::isInstance)
          .forEach(
              inner ->
                  new ConfigTable((TomlTable) inner, qualified(key), spanOfNamed(key), review)
                      .reportStrayPrivacyKeys());
    }
    boolean excludes =
        isKnown
            ? key.equals(ConfigKey.EXCLUDE.key())
            : MEANS_EXCLUDE.matcher(key).matches()
                || Spelling.nearest(key, List.of("exclude", "include"))
                    .equals(Optional.of("exclude"));
    boolean marks =
        Publishing.MARKED.name().equalsIgnoreCase(String.valueOf(value))
            && (!isKnown || key.equals(ConfigKey.PUBLISH.key()));
    ConfigKey meant = excludes ? ConfigKey.EXCLUDE : ConfigKey.PUBLISH;
    boolean isStray =
        (excludes || marks)
            && !(isKnown && meant.tables().contains(name))
            && !key.equals("include");
    if (isStray) {
      boolean isForgiven = review.forgives().test(qualified(key));
      if (isForgiven) {
        textsIn(value)
            .forEach(review.strays().computeIfAbsent(meant, unused -> new ArrayList<>())::add);
      }
      review
          .reportStray()
          .accept(
              rejection(
                  key,
                  isForgiven
                      ? "is no setting; to be safe, it is taken for `forest." + meant + "`"
                      : "is no setting, and to ignore it might publish what is private",
                  "write `" + meant + " = …` directly under `[forest]`, before any other table"));
    }
    return isStray;
  }

  private static Stream<String> textsIn(@Nullable Object value) {
    Collection<Object> parts =
        value instanceof TomlArray array
            ? array.toList()
            : value instanceof TomlTable inner ? inner.toMap().values() : List.of();
    return value instanceof String text
        ? Stream.of(text)
        : parts.stream().flatMap(ConfigTable::textsIn);
  }

  private void reportStrayPrivacyKeys() {
    keys().forEach(this::reportStrayPrivacyKeys);
  }

  private Optional<Path> resolve(ConfigKey key, Path root, String path) {
    try {
      return Optional.of(root.resolve(path.replace('\\', '/')).normalize());
    } catch (InvalidPathException e) {
      reject(
          key,
          "is not a path: " + e.getReason(),
          "write it relative to this file, with `/` between folders");
      return Optional.empty();
    }
  }

  private <T> @Nullable T typed(String key, Class<T> type, String expected) {
    Object value = value(key);
    if (value == null || type.isInstance(value)) {
      return type.cast(value);
    }
    rejectNamed(key, "has the wrong type", "it must be " + expected);
    return null;
  }

  private @Nullable Object value(String key) {
    known.add(key);
    return table == null ? null : table.get(List.of(key));
  }

  private String qualified(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  private static Span spanAt(SourceFile file, TomlPosition position) {
    int end = file.endOfLine(position.line());
    return file.span(Math.min(file.startOfLine(position.line()) + position.column() - 1, end), end);
  }
}
