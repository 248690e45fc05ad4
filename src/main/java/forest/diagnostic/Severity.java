package forest.diagnostic;

import java.util.Locale;

/**
 * Errors fail a build; warnings do so only under {@code --strict}. The rest only tell what a build
 * decided.
 */
public enum Severity {
  ERROR,
  WARNING,
  INFO;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
