package forest.config;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.io.FileGlob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A folder of source files that are published as trees.
 *
 * @param language empty if each file's extension tells it
 * @param address that of the contents page
 * @param prefix what goes before a module's name in its address
 * @param exclude patterns of the modules or files to leave out
 * @param order the modules that come first among their siblings
 * @param landing the module that the contents page shows first; empty if none
 * @param byPrefix the settings of the modules at and below each name; the empty name stands for all
 * @param comments the documentation comments, if not those of a built-in language
 * @param imports matches a line that imports the module in its first group
 */
public record LiterateFolder(
    Path folder,
    List<FileGlob> globs,
    String language,
    String address,
    String title,
    String prefix,
    List<FileGlob> exclude,
    List<String> order,
    Map<String, String> titles,
    String landing,
    Map<String, ModuleSettings> byPrefix,
    Agda agda,
    Comments comments,
    @Nullable Pattern imports,
    Span span) {

  /** The marks that start a line of prose, and the two that enclose a block of it. */
  public record Comments(List<String> line, List<String> block) {}

  /**
   * Where the links in Agda code come from: a folder that {@code agda --html} wrote, or else a run
   * of Agda.
   */
  public record Agda(boolean runs, Optional<Path> html, Duration timeLimit) {}

  private static final Pattern LITERATE_AGDA = Pattern.compile("(?i).+\\.lagda\\.(md|tree)");

  /** Whether a file is prose with Agda code in it. */
  public static boolean isLiterateAgda(Path file) {
    return LITERATE_AGDA.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Whether a file that would be a note or a tree is one of these modules instead. */
  boolean claims(Path file) {
    return globs.stream().anyMatch(glob -> glob.matches(file)) && isLiterateAgda(file);
  }

  /** The settings under the longest prefix of a module's name. */
  public ModuleSettings settingsOf(String module) {
    return nearest(byPrefix, module);
  }

  private static ModuleSettings nearest(Map<String, ModuleSettings> byPrefix, String module) {
    ModuleSettings own = byPrefix.get(module);
    return own != null
        ? own
        : nearest(byPrefix, module.substring(0, Math.max(0, module.lastIndexOf('.'))));
  }

  static Optional<LiterateFolder> read(ConfigTable table, Path root) {
    Optional<Path> given = table.path(ConfigKey.FOLDER, root);
    if (!table.has(ConfigKey.FOLDER)) {
      table.reject(
          ConfigKey.FOLDER,
          "is missing",
          "name the folder of the sources, like `folder = \"src\"`");
    }
    Path folder = given.orElse(root);
    // The name as typed, so that the site does not depend on what a checkout is called.
    String name =
        table.string(ConfigKey.FOLDER, "").replaceAll("[/\\\\]+$", "").replaceAll(".*[/\\\\]", "");
    String address =
        Strings.nfc(table.string(ConfigKey.ADDRESS, name.matches("\\.*") ? "modules" : name));
    Map<String, String> titles = new TreeMap<>();
    ConfigTable titleTable = table.table(ConfigKey.TITLES);
    titleTable
        .keys()
        .forEach(
            module ->
                titles.put(
                    nameOfModule(module),
                    Objects.requireNonNullElse(titleTable.stringNamed(module), module)));
    Map<String, ModuleSettings> byPrefix =
        new TreeMap<>(Map.of("", ModuleSettings.DEFAULT.changedBy(table)));
    ConfigTable modules = table.table(ConfigKey.MODULES);
    // The keys are sorted, so a prefix comes before the names below it.
    for (String prefix : modules.keys()) {
      ConfigTable own = modules.tableNamed(prefix);
      byPrefix.put(prefix, nearest(byPrefix, prefix).changedBy(own));
      Optional.ofNullable(own.string(ConfigKey.TITLE))
          .ifPresent(title -> titles.put(prefix, title));
      own.keys().stream()
          .filter(own::holdsTable)
          .forEach(
              inner ->
                  own.rejectNamed(
                      inner,
                      "is a table, and no setting",
                      "put the module's whole name in quotes: `[literate.modules.\""
                          + prefix
                          + "."
                          + inner
                          + "\"]`"));
    }
    LiterateFolder literate =
        new LiterateFolder(
            folder,
            table.globs(ConfigKey.GLOB, folder, List.of()),
            table.string(ConfigKey.LANGUAGE, "").toLowerCase(Locale.ROOT),
            address,
            table.string(ConfigKey.TITLE, "Modules"),
            table.string(ConfigKey.PREFIX, ""),
            table.globs(ConfigKey.EXCLUDE, folder, List.of()),
            table.strings(ConfigKey.ORDER, List.of()).stream()
                .map(LiterateFolder::nameOfModule)
                .toList(),
            Collections.unmodifiableMap(titles),
            table.string(ConfigKey.LANDING_PAGE, ""),
            Collections.unmodifiableMap(byPrefix),
            new Agda(
                table.flag(ConfigKey.AGDA, true),
                table.path(ConfigKey.AGDA_HTML, root),
                table.seconds(ConfigKey.TIMEOUT, 1800)),
            readComments(table),
            readImports(table),
            table.spanOf(ConfigKey.FOLDER));
    return given.map(present -> literate);
  }

  /** The name of a literate Agda module may be given with a part of its extension. */
  private static String nameOfModule(String typed) {
    return typed.replaceFirst("\\.lagda$", "");
  }

  private static Comments readComments(ConfigTable table) {
    List<String> line = table.strings(ConfigKey.DOC_LINE, List.of());
    List<String> block = table.strings(ConfigKey.DOC_BLOCK, List.of());
    if (line.stream().anyMatch(String::isBlank)) {
      table.reject(ConfigKey.DOC_LINE, "is blank", "write it like `doc_line = \"##\"`");
      line = List.of();
    }
    if (!block.isEmpty() && (block.size() != 2 || block.stream().anyMatch(String::isBlank))) {
      table.reject(
          ConfigKey.DOC_BLOCK,
          "must be an opening and a closing mark",
          "write it like `doc_block = [\"(**\", \"*)\"]`");
      block = List.of();
    }
    return new Comments(line, block);
  }

  private static @Nullable Pattern readImports(ConfigTable table) {
    String text = table.string(ConfigKey.IMPORTS);
    String hint = "write it like `imports = 'Require Import ([\\w.]+)\\.'`";
    try {
      Pattern pattern =
          text == null
              ? null
              : Pattern.compile(text, Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS);
      if (pattern == null || pattern.matcher("").groupCount() > 0) {
        return pattern;
      }
      table.reject(ConfigKey.IMPORTS, "needs a group around the module's name", hint);
    } catch (PatternSyntaxException e) {
      table.reject(ConfigKey.IMPORTS, "is not a regular expression: " + e.getDescription(), hint);
    }
    return null;
  }
}
