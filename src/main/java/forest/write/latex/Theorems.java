package forest.write.latex;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The {@code amsthm} environments of a document, one for each taxon. */
final class Theorems {
  private static final Set<String> PLAIN =
      Set.of(
          "theorem",
          "lemma",
          "proposition",
          "corollary",
          "conjecture",
          "claim",
          "theoreme",
          "lemme",
          "corollaire",
          "satz",
          "teorema");
  private static final Set<String> REMARKS =
      Set.of("remark", "remarks", "remarque", "observation", "bemerkung");
  private static final Set<String> DEFINITIONS =
      Set.of(
          "definition",
          "example",
          "examples",
          "exemple",
          "exercise",
          "exercice",
          "construction",
          "notation",
          "convention",
          "axiom",
          "problem",
          "question",
          "solution");
  private static final Set<String> PROOFS = Set.of("proof", "preuve", "demonstration", "beweis");

  private final Map<String, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<String> declarations = new LinkedHashSet<>();

  /** A taxon in lower-case ASCII letters. */
  static String word(String taxon) {
    return Normalizer.normalize(taxon, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z]", "");
  }

  static boolean isStatement(String word) {
    return PLAIN.contains(word) || REMARKS.contains(word) || DEFINITIONS.contains(word);
  }

  static boolean isProof(String word) {
    return PROOFS.contains(word);
  }

  /** The environment for a taxon, whose {@code heading} is LaTeX. It is declared if it is new. */
  String environment(String word, String heading, boolean numbered) {
    String name = names.computeIfAbsent(heading, unused -> freeName(word)) + (numbered ? "" : "*");
    String style =
        PLAIN.contains(word) ? "plain" : REMARKS.contains(word) ? "remark" : "definition";
    declarations.add(
        "\\foresttheorem"
            + (numbered ? "" : "*")
            + "{"
            + name
            + "}{"
            + heading
            + "}{"
            + style
            + "}\n");
    return name;
  }

  String declarations() {
    return String.join("", declarations);
  }

  /** Any other word might be a command already, like {@code figure} or {@code input}. */
  private String freeName(String word) {
    String name = isStatement(word) ? word : "taxon" + word;
    while (!taken.add(name)) {
      name += "x";
    }
    return name;
  }
}
