package forest.write.latex;

import forest.base.Packaged;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The characters of a paper beyond ASCII, and what LaTeX must be told to print them. */
final class TexCharacters {
  /** What pdfLaTeX prints by itself. */
  private static final Pattern LATIN =
      Pattern.compile("[\\x00-\\x7f\\xa0-\\u017eȘșȚț–—‘’‚“”„†‡•…‰‹›€™&&[^ĦħĸĿŀŉŦŧ]]");

  private static final Pattern OTHER_ALPHABET = Pattern.compile("\\p{IsCyrillic}|\\p{IsGreek}{4}");
  private static final Pattern IDEOGRAPH =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}（「『《【]");
  private static final Map<Integer, String> SYMBOLS =
      Stream.of(Packaged.text("forest/latex/symbols.txt").strip().split("\\s+", -1))
          .collect(
              Collectors.toUnmodifiableMap(
                  entry -> entry.codePointAt(0),
                  entry -> entry.substring(1),
                  (first, last) -> last));
  private static final List<Map.Entry<String, String>> STYLES =
      List.of(
          Map.entry("DOUBLE-STRUCK CAPITAL", "\\mathbb{"),
          Map.entry("SCRIPT CAPITAL", "\\mathcal{"),
          Map.entry("FRAKTUR", "\\mathfrak{"),
          Map.entry("BLACK-LETTER", "\\mathfrak{"),
          Map.entry("SUPERSCRIPT", "{}^{"),
          Map.entry("MODIFIER LETTER", "{}^{"),
          Map.entry("SUBSCRIPT", "{}_{"),
          Map.entry("BOLD", "\\mathbf{"),
          Map.entry("DOUBLE-STRUCK", "\\mathbf{"),
          Map.entry("SANS-SERIF", "\\mathsf{"),
          Map.entry("MATHEMATICAL", "{"));

  private final Map<Integer, String> symbols = new TreeMap<>();
  private final List<String> ideographs = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final boolean otherAlphabet;

  TexCharacters(String document) {
    otherAlphabet = OTHER_ALPHABET.matcher(document).find();
    document.codePoints().filter(c -> c > 127).distinct().sorted().forEach(this::classify);
  }

  /** The math that prints a character; empty if there is none. */
  static Optional<String> asMath(int character) {
    if (SYMBOLS.containsKey(character)) {
      return Optional.of(SYMBOLS.get(character));
    }
    if (Character.getType(character) == Character.SPACE_SEPARATOR
        || Character.isWhitespace(character)) {
      return Optional.of("\\,");
    }
    String name = Objects.requireNonNullElse(Character.getName(character), "");
    String base = Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC);
    String letter = base.matches("[A-Za-z0-9+=()]") ? base : SYMBOLS.get(base.codePointAt(0));
    return letter == null
        ? Optional.empty()
        : STYLES.stream()
            .filter(style -> name.contains(style.getKey()))
            .findFirst()
            .map(style -> style.getValue() + letter + "}");
  }

  boolean needsUnicodeEngine() {
    return otherAlphabet || !ideographs.isEmpty() || !others.isEmpty();
  }

  /** Lines for the preamble, in the commands of {@code forest.sty}. */
  String declarations() {
    StringBuilder out = new StringBuilder(otherAlphabet ? "\\forestalphabets\n" : "");
    symbols.forEach(
        (character, math) ->
            out.append("\\forestsymbol{")
                .append(hex(character))
                .append("}{")
                .append(math)
                .append("}\n"));
    declare("forestideographs", ideographs, out);
    declare("forestcharacters", others, out);
    return out.toString();
  }

  private void classify(int character) {
    String text = Character.toString(character);
    // Whole words come from one font, which keeps their kerning and hyphenation.
    if (LATIN.matcher(text).matches()
        || (otherAlphabet && text.matches("[\\p{IsCyrillic}\\p{IsGreek}]"))) {
      return;
    }
    asMath(character)
        .ifPresentOrElse(
            math -> symbols.put(character, math),
            () -> (IDEOGRAPH.matcher(text).matches() ? ideographs : others).add(hex(character)));
  }

  private static void declare(String command, List<String> codes, StringBuilder out) {
    for (int i = 0; i < codes.size(); i += 16) {
      out.append('\\')
          .append(command)
          .append('{')
          .append(String.join(",", codes.subList(i, Math.min(i + 16, codes.size()))))
          .append("}\n");
    }
  }

  private static String hex(int character) {
    return String.format(Locale.ROOT, "%04X", character);
  }
}
