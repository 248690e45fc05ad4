package forest.config;

import java.util.Locale;

/** The formats in which every tree can have a page. */
public enum OutputFormat {
  HTML,
  XML;

  private final String file = "index." + key();

  /** The name under {@code formats} in the configuration. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The page's file in its tree's folder. */
  public String file() {
    return file;
  }
}
