package forest.config;

import java.util.List;
import java.util.Locale;

/**
 * The catalogue of the keys of {@code forest.toml}, each with the tables that take it. Users rely
 * on the keys, so a constant is never renamed.
 */
public enum ConfigKey {
  // The tables
  FOREST(""),
  OUTPUT(""),
  SITE(""),
  MARKDOWN(""),
  MATH(""),
  PAPER(""),
  CITATIONS(""),
  FIGURES(""),
  RENDERERS(""),
  CONVERTERS(""),
  LITERATE(""),
  CODE(""),
  PROSE(""),

  // The forest
  TREES("forest"),
  NOTES("forest"),
  NOTEBOOKS("forest"),
  ASSETS("forest"),
  BIBLIOGRAPHY("forest"),
  URL("forest"),
  HOME("forest"),
  THEME("forest"),
  DIALECT("forest"),
  LANG("forest"),
  EXCLUDE("forest literate"),
  PUBLISH("forest"),
  VAULT("forest"),
  FOREIGN("forest"),
  PATH("forest.foreign"),
  ROUTE_LOCALLY("forest.foreign"),
  INCLUDE_IN_MANIFEST("forest.foreign"),

  // Forester 4
  ROOT("forest"),
  BASE_URL("forest"),
  PREFIXES("forest"),
  STYLESHEET("forest"),
  HOST("forest"),

  // The site
  FORMATS("output"),
  RELATIVE_URLS("output"),
  TITLE("site literate literate.modules.NAME"),
  DESCRIPTION("site"),
  LANGUAGE("site literate"),
  FAVICON("site"),
  NAVIGATION("site"),
  LABEL("site.navigation"),
  TARGET("site.navigation"),
  EXTRA_CSS("site"),
  EXTRA_JS("site"),
  PANES("site"),
  METAS("site"),
  IMAGE("site"),
  WORDS("site prose"),
  VARIABLES("site"),
  LIGHT("site"),
  DARK("site"),

  // Notes and papers
  STRICT_LINE_BREAKS("markdown"),
  ADDRESSES("markdown"),
  MACROS("math"),
  STYLE("citations"),
  CLASS("paper"),
  CLASS_OPTIONS("paper"),
  PREAMBLE("paper renderers.NAME"),
  FILES("paper"),
  ENGINE("paper"),

  // Other programs
  TIMEOUT("paper figures renderers.NAME converters literate"),
  PRECOMPILE("figures"),
  COMMAND("renderers.NAME converters"),
  DEPENDS("renderers.NAME converters"),
  FORMAT("renderers.NAME"),
  EXTENSION("renderers.NAME"),
  SCRIPT("renderers.NAME"),
  FENCES("renderers.NAME"),
  GLOB("converters literate"),
  PREFIX("converters literate"),

  // The check of the prose
  PREFER("prose"),
  DICTIONARIES("prose"),

  // Source code
  FOLDERS("code"),
  FOLDER("literate"),
  ADDRESS("literate"),
  ORDER("literate"),
  TITLES("literate"),
  HIDE("literate literate.modules.NAME"),
  SHOW_IMPORTS("literate literate.modules.NAME"),
  SHOW_DOCSTRINGS("literate literate.modules.NAME"),
  SHOW_DOCSTRINGS_FOR("literate literate.modules.NAME"),
  HIDE_DOCSTRINGS_FOR("literate literate.modules.NAME"),
  MODULES("literate"),
  LANDING_PAGE("literate"),
  AGDA("literate"),
  AGDA_HTML("literate"),
  DOC_LINE("literate"),
  DOC_BLOCK("literate"),
  IMPORTS("literate");

  private final String key = name().toLowerCase(Locale.ROOT);
  private final String tables;

  /** {@code tables} are their names with spaces between; the top level has the empty name. */
  ConfigKey(String tables) {
    this.tables = tables;
  }

  /** The key as a user types it. */
  public String key() {
    return key;
  }

  List<String> tables() {
    return List.of(tables.split(" "));
  }

  @Override
  public String toString() {
    return key;
  }
}
