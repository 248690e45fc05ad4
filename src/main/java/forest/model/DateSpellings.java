package forest.model;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates as people type them, and never guesses between day and month. */
public final class DateSpellings {
  public static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)(?:[-/.](\\d\\d?)([Tt ]\\d.*)?)?");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(T.*)?");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");
  private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final Pattern NAMED =
      Pattern.compile("(?:" + DAY + "[ -])?([A-Za-z]{3,9})\\.?(?:[ -]" + DAY + ")?,?[ -](\\d{4})");

  private DateSpellings() {}

  /** The date, however it is spelt, or an exception whose diagnostic says what to write. */
  public static TreeDate read(String text, Origin origin) {
    List<TreeDate> readings = readings(text);
    if (readings.size() == 1) {
      return readings.get(0);
    }
    throw new DiagnosticException(
        readings.isEmpty()
            ? Problem.BAD_DATE
                .at(origin, "`" + text + "` is not a date")
                .hint("write `2026`, `2026-03`, `2026-03-07` or `2026-03-07T14:30:00Z`")
            : Problem.BAD_DATE
                .at(
                    origin,
                    "the date `" + text + "` is ambiguous: the day or the month may come first")
                .hint("write `" + readings.get(0).iso() + "` or `" + readings.get(1).iso() + "`"));
  }

  private static List<TreeDate> readings(String typed) {
    Optional<TreeDate> standard = TreeDate.parse(typed);
    if (standard.isPresent()) {
      return List.of(standard.get());
    }
    String text = Strings.collapse(typed.replaceAll("\\h", " ").replaceAll("\\p{Pd}", "-"));
    return standardForms(text).stream()
        .flatMap(form -> TreeDate.parse(form).stream())
        .distinct()
        .toList();
  }

  private static List<String> standardForms(String text) {
    for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
      Matcher parts = pattern.matcher(text);
      if (parts.matches()) {
        return List.of(
            iso(parts.group(1), parts.group(2), parts.group(3))
                + Objects.requireNonNullElse(parts.group(4), ""));
      }
    }
    Matcher numbers = YEAR_LAST.matcher(text);
    if (numbers.matches()) {
      return List.of(
          iso(numbers.group(3), numbers.group(2), numbers.group(1)),
          iso(numbers.group(3), numbers.group(1), numbers.group(2)));
    }
    Matcher named = NAMED.matcher(text);
    if (named.matches() && (named.group(1) == null || named.group(3) == null)) {
      for (int month = 1; month <= MONTHS.size(); month++) {
        if (MONTHS
            .get(month - 1)
            .regionMatches(true, 0, named.group(2), 0, named.group(2).length())) {
          return List.of(
              iso(
                  named.group(4),
                  Integer.toString(month),
                  named.group(1) == null ? named.group(3) : named.group(1)));
        }
      }
    }
    return List.of();
  }

  private static String iso(String year, String month, @Nullable String day) {
    return year
        + (month.length() == 1 ? "-0" : "-")
        + month
        + (day == null ? "" : (day.length() == 1 ? "-0" : "-") + day);
  }
}
