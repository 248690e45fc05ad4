package forest.config;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the pages of some modules show.
 *
 * @param hide the leading keywords of the commands that are not shown
 * @param documented the declarations whose docstrings show in any case
 * @param undocumented those whose docstrings never show
 */
public record ModuleSettings(
    List<String> hide,
    boolean showsImports,
    boolean showsDocstrings,
    List<String> documented,
    List<String> undocumented) {
  static final ModuleSettings DEFAULT =
      new ModuleSettings(
          List.of(), /* showsImports= */ true, /* showsDocstrings= */ true, List.of(), List.of());

  /**
   * These settings as a table changes them. Its lists add to ours, so that nothing hidden comes
   * back unasked.
   */
  ModuleSettings changedBy(ConfigTable table) {
    return new ModuleSettings(
        extended(hide, table, ConfigKey.HIDE),
        table.flag(ConfigKey.SHOW_IMPORTS, showsImports),
        table.flag(ConfigKey.SHOW_DOCSTRINGS, showsDocstrings),
        extended(documented, table, ConfigKey.SHOW_DOCSTRINGS_FOR),
        extended(undocumented, table, ConfigKey.HIDE_DOCSTRINGS_FOR));
  }

  private static List<String> extended(List<String> list, ConfigTable table, ConfigKey key) {
    return Stream.concat(list.stream(), table.strings(key, List.of()).stream()).toList();
  }
}
