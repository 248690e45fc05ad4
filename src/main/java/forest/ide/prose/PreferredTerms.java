package forest.ide.prose;

import forest.base.Strings;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.ide.refactor.Edit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the terms that {@code [prose.prefer]} replaces. */
final class PreferredTerms {
  /** {@code already} matches the preferred term, which may hold the other. */
  private record Rule(String better, Pattern avoided, Pattern already, boolean keepsCase) {}

  private final List<Rule> rules;

  /** A term in lower case matches in any case, unless its case is all that is wrong with it. */
  PreferredTerms(Map<String, String> preferred) {
    rules =
        preferred.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getKey().length()))
            .map(
                entry -> {
                  String term = entry.getKey();
                  boolean anyCase =
                      term.equals(term.toLowerCase(Locale.ROOT))
                          && !term.equalsIgnoreCase(entry.getValue());
                  return new Rule(
                      entry.getValue(),
                      patternOf(term, anyCase),
                      patternOf(entry.getValue(), anyCase),
                      !anyCase);
                })
            .toList();
  }

  private static Pattern patternOf(String term, boolean anyCase) {
    String words =
        Stream.of(term.split("\\s+")).map(Pattern::quote).collect(Collectors.joining("[\\s\\h]+"));
    // Chinese and Japanese put no spaces between words.
    String letter = "[\\p{L}\\p{M}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]";
    return Pattern.compile(
        "(?<!" + letter + ")" + words + "(s?)(?!" + letter + ")",
        anyCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
  }

  /** The ranges of the text that the findings cover are added to {@code covered}. */
  List<Finding> find(ProseText prose, String text, BitSet covered) {
    List<Finding> findings = new ArrayList<>();
    for (Rule rule : rules) {
      BitSet right = new BitSet();
      if (!rule.better().isBlank()) {
        rule.already()
            .matcher(text)
            .results()
            .forEach(found -> right.set(found.start(), found.end()));
      }
      for (Matcher found = rule.avoided().matcher(text); found.find(); ) {
        if (right.nextClearBit(found.start()) < found.end()
            && covered.get(found.start(), found.end()).isEmpty()) {
          covered.set(found.start(), found.end());
          findings.add(findingOf(rule, found, prose.placeOf(found.start(), found.end())));
        }
      }
    }
    return findings;
  }

  private static Finding findingOf(Rule rule, MatchResult found, Span place) {
    String typed = Strings.collapse(found.group());
    String better = rule.better();
    if (better.isBlank()) {
      return new Finding(
          Problem.PREFERRED_TERM
              .at(place, "this forest avoids `" + typed + "`")
              .hint("leave it out; `[prose.prefer]` in forest.toml says so"),
          List.of(),
          "");
    }
    if (!rule.keepsCase() && Character.isUpperCase(typed.charAt(0))) {
      better = better.substring(0, 1).toUpperCase(Locale.ROOT) + better.substring(1);
    }
    // Only a regular plural can be mended unasked.
    boolean isRegular = found.group(1).isEmpty() || !better.matches(".*([sxzyf]|[cs]h|um|on)");
    better += isRegular ? found.group(1) : "";
    return new Finding(
        Problem.PREFERRED_TERM
            .at(place, "this forest prefers `" + better + "` to `" + typed + "`")
            .hint("`[prose.prefer]` in forest.toml says so"),
        isRegular && Strings.collapse(place.text()).equals(typed)
            ? List.of(new Edit(place, better))
            : List.of(),
        "");
  }
}
