package forest.config;

import java.util.Locale;

/**
 * The catalogue of what a site says by itself. Authors override these by their keys, so a constant
 * is never renamed.
 */
public enum Word {
  // How the language writes quotes and dates.
  QUOTES,
  MONTHS,
  MONTHS_AFTER_A_DAY,
  DATE,
  MONTH,

  // The pages.
  HOME,
  BROWSE,
  SITE_MENU,
  SKIP,
  CONTENTS,
  FEED,
  ANCESTORS,
  READING_ORDER,
  PREVIOUS,
  NEXT,
  IN_CONTEXT,
  CITE,
  REFERENCES,
  CONTEXT,
  BACKLINKS,
  RELATED,
  CONTRIBUTIONS,
  CONTRIBUTORS,
  SLIDES,
  VIDEO,
  ORIGINAL,
  FIGURE,
  SOURCE,
  FOLD,
  BACK_TO_TEXT,
  CYCLE,
  TOO_LARGE,
  OVERVIEWS,
  PAGES,
  PAGE,
  ALL_TREES,
  TREE_COUNT,
  TAGS,
  TAG,
  TAXA,
  TAXON,
  NO_TAGS,
  NO_TAXA,
  NO_DATES,
  RECENT,
  TERMS,
  GRAPH,
  GRAPH_NEEDS_SCRIPT,
  STATISTICS,
  TREES,
  LINKS,
  TRANSCLUSIONS,
  WORDS,
  FORMULAS,
  MOST_LINKED,
  MOST_LINKED_NOTE,
  ORPHANS,
  ORPHANS_NOTE,
  FIRST_SHOWN,
  NOT_FOUND,
  NOT_FOUND_NOTE,

  // The scripts.
  SEARCH,
  SEARCH_HELP,
  RESULTS,
  RESULT_COUNT,
  NO_RESULTS,
  CORRECTED,
  CLOSE,
  LOADING,
  NOT_LOADED,
  NO_TEXT,
  SHOW_HERE,
  GO_THERE,
  LIGHT_OR_DARK,
  PANES,
  NEIGHBOURHOOD,
  NEIGHBOURHOOD_NOTE,
  WHOLE_FOREST,
  MORE,
  GRAPH_HELP,
  CONNECTION_COUNT,
  FIND_TREE,
  SHOW_ALL,
  ZOOM_IN,
  ZOOM_OUT;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
