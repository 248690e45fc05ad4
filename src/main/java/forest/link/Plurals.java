package forest.link;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Guesses the singular of a term. A wrong guess is harmless, as no term has that spelling. */
public final class Plurals {
  private static final Pattern EVERY_ENDING = Pattern.compile("(?<=\\pL\\pL)[sx](?= |$)");
  private static final int MOST_WORDS = 12;

  /** Endings of plurals, each followed by that of the singular. */
  private static final List<String> ENDINGS =
      List.of(
          "s",
          "",
          "es",
          "",
          "ies",
          "y",
          "ves",
          "f",
          "ves",
          "fe",
          "ices",
          "ex",
          "ices",
          "ix",
          "es",
          "is",
          "i",
          "us",
          "oi",
          "os",
          "a",
          "um",
          "a",
          "on",
          "ae",
          "a",
          "mata",
          "ma",
          "era",
          "us",
          "x",
          "",
          "aux",
          "al",
          "children",
          "child",
          "men",
          "man",
          "feet",
          "foot");

  private Plurals() {}

  /** Any one word may be the plural, as in "fields of fractions"; in French all of them are. */
  public static Set<String> singulars(String term) {
    Set<String> forms = new LinkedHashSet<>();
    int end = term.length();
    for (int word = 0; end > 0 && word < MOST_WORDS; word++) {
      int start = term.lastIndexOf(' ', end - 1) + 1;
      for (int i = 0; i < ENDINGS.size(); i += 2) {
        int stem = end - ENDINGS.get(i).length();
        if (stem >= start && end - start > 2 && term.startsWith(ENDINGS.get(i), stem)) {
          forms.add(term.substring(0, stem) + ENDINGS.get(i + 1) + term.substring(end));
        }
      }
      end = start - 1;
    }
    forms.add(EVERY_ENDING.matcher(term).replaceAll(""));
    forms.remove(term);
    return forms;
  }
}
