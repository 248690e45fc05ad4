package forest.config;

import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.List;

/**
 * Where the Markdown notes are, how they are read, and the macros of all formulas.
 *
 * @param strictLineBreaks whether a single line break in a note is only a space
 */
public record NoteSettings(
    List<Path> folders, boolean strictLineBreaks, List<Path> macros, Span macrosSpan) {
  static NoteSettings read(ConfigTable all, Path root) {
    ConfigTable math = all.table(ConfigKey.MATH);
    return new NoteSettings(
        all.table(ConfigKey.FOREST).paths(ConfigKey.NOTES, root, List.of()),
        all.table(ConfigKey.MARKDOWN).flag(ConfigKey.STRICT_LINE_BREAKS, false),
        math.paths(ConfigKey.MACROS, root, List.of()),
        math.spanOf(ConfigKey.MACROS));
  }
}
