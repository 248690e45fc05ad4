package forest.config;

import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the Markdown notes are, how they are read, and the macros of all formulas.
 *
 * @param strictLineBreaks whether a single line break in a note is only a space
 */
public record NoteSettings(
    List<Path> folders, boolean strictLineBreaks, List<Path> macros, Span macrosSpan) {
  static NoteSettings read(ConfigTable all, Path root) {
    ConfigTable math = all.table("math");
    return new NoteSettings(
        all.table("forest").paths("notes", root, List.of()),
        all.table("markdown").flag("strict_line_breaks", false),
        math.paths("macros", root, List.of()),
        math.spanOf("macros"));
  }

  /** The files and folders that a preview must watch. */
  public List<Path> inputs() {
    return Stream.concat(folders.stream(), macros.stream()).toList();
  }
}
