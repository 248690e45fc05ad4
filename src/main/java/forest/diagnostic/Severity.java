package forest.diagnostic;

import java.util.Locale;

/** Errors fail a build; warnings do so only under {@code --strict}. */
public enum Severity {
  ERROR,
  WARNING;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
