package forest.config;

import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where the Markdown notes are, how they are read, and the macros of all formulas.
 *
 * @param strictLineBreaks whether a single line break in a note is only a space
 * @param macros the files of macros
 * @param macroTable the meanings of commands, each with its backslash, that the configuration
 *     itself gives
 */
public record NoteSettings(
    List<Path> folders,
    boolean strictLineBreaks,
    List<Path> macros,
    Map<String, String> macroTable,
    Span macrosSpan) {
  static NoteSettings read(ConfigTable all, Path root) {
    ConfigTable math = all.table(ConfigKey.MATH);
    return new NoteSettings(
        all.table(ConfigKey.FOREST).paths(ConfigKey.NOTES, root, List.of()),
        all.table(ConfigKey.MARKDOWN).flag(ConfigKey.STRICT_LINE_BREAKS, false),
        math.hasTable(ConfigKey.MACROS) ? List.of() : math.paths(ConfigKey.MACROS, root, List.of()),
        math.hasTable(ConfigKey.MACROS) ? readTable(math.table(ConfigKey.MACROS)) : Map.of(),
        math.spanOf(ConfigKey.MACROS));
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
