package forest.config;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where the Markdown notes are, how they are read, and the macros of all formulas.
 *
 * @param notebooks the folders of Jupyter notebooks
 * @param top the folder at which the paths of notes start
 * @param addressesByPath whether a note's address is its path, and not its name
 * @param strictLineBreaks whether a single line break in a note is only a space, if the
 *     configuration says
 * @param macros the files of macros
 * @param macroTable the meanings of commands, each with its backslash, that the configuration
 *     itself gives
 */
public record NoteSettings(
    List<Path> folders,
    List<Path> notebooks,
    Path top,
    Optional<Quartz> quartz,
    boolean addressesByPath,
    Optional<Boolean> strictLineBreaks,
    List<Path> macros,
    Map<String, String> macroTable,
    Span macrosSpan) {
  public static final String NOTEBOOK_EXTENSION = ".ipynb";

  static NoteSettings read(ConfigTable all, Path root, Storage storage) {
    ConfigTable math = all.table(ConfigKey.MATH);
    ConfigTable markdown = all.table(ConfigKey.MARKDOWN);
    List<Path> folders = all.table(ConfigKey.FOREST).paths(ConfigKey.NOTES, root, List.of());
    String addresses = markdown.string(ConfigKey.ADDRESSES, "name");
    if (!addresses.matches("name|path")) {
      markdown.reject(
          ConfigKey.ADDRESSES,
          "must be \"name\" or \"path\"",
          "with \"path\", `Optics/Thin lens.md` is at `Optics/Thin-lens/`");
    }
    return new NoteSettings(
        folders,
        all.table(ConfigKey.FOREST).paths(ConfigKey.NOTEBOOKS, root, List.of()),
        folders.size() == 1 ? folders.get(0) : root,
        folders.stream().flatMap(folder -> Quartz.around(folder, storage).stream()).findFirst(),
        addresses.equals("path"),
        markdown.has(ConfigKey.STRICT_LINE_BREAKS)
            ? Optional.of(markdown.flag(ConfigKey.STRICT_LINE_BREAKS, false))
            : Optional.empty(),
        math.hasTable(ConfigKey.MACROS) ? List.of() : math.paths(ConfigKey.MACROS, root, List.of()),
        math.hasTable(ConfigKey.MACROS) ? readTable(math.table(ConfigKey.MACROS)) : Map.of(),
        math.spanOf(ConfigKey.MACROS));
  }

  /** The folders of notes and those of notebooks. */
  public List<Path> allFolders() {
    return Stream.concat(folders.stream(), notebooks.stream()).toList();
  }

  /** Elsewhere than in these folders, a notebook is an attachment or the input of a converter. */
  public boolean isNotebook(Path file) {
    return !notebooks.isEmpty()
        && file.toString().toLowerCase(Locale.ROOT).endsWith(NOTEBOOK_EXTENSION)
        && notebooks.stream().anyMatch(file::startsWith);
  }

  /** Whether a note of this name is the page of its folder. */
  public static boolean isIndex(String name) {
    return name.equalsIgnoreCase("index") || name.equalsIgnoreCase("_index");
  }

  /** The names of the folders that lead to a note; none for one at the top. */
  public List<String> foldersOf(Path note) {
    Path start =
        quartz
            .map(Quartz::content)
            .filter(content -> content.startsWith(top) && note.startsWith(content))
            .orElse(top);
    List<String> parts = List.of(Strings.nfc(TextDecoder.nameOf(start, note)).split("/"));
    return parts.stream().limit(parts.size() - 1L).dropWhile(".."::equals).toList();
  }

  private static Map<String, String> readTable(ConfigTable table) {
    Map<String, String> meanings = new TreeMap<>();
    for (String key : table.keys()) {
      String name = key.startsWith("\\") ? key : "\\" + key;
      String meaning = table.stringNamed(key);
      // In double quotes TOML reads `\f` or `\t` as one control character.
      if (!name.matches("\\\\([A-Za-z]+|\\p{Punct})")
          || (meaning != null && meaning.matches("(?s).*[\\f\\x08\\t\\r]\\p{Alpha}.*"))) {
        table.rejectNamed(
            key,
            "is not the definition of a command",
            "write it in single quotes, like `'\\half' = '\\frac{#1}{2}'`");
      } else if (meaning != null) {
        meanings.put(name, meaning);
      }
    }
    return Collections.unmodifiableMap(meanings);
  }
}
