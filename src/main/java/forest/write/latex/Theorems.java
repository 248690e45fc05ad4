package forest.write.latex;

import forest.model.Taxon;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The {@code amsthm} environments of a document, one for each taxon. */
final class Theorems {

  private final Map<String, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<String> declarations = new LinkedHashSet<>();

  /** The environment for a taxon, whose {@code heading} is LaTeX. It is declared if it is new. */
  String environment(String taxon, String heading, boolean numbered) {
    Taxon.Role role = Taxon.roleOf(taxon);
    String name =
        names.computeIfAbsent(heading, unused -> freeName(Taxon.asciiLetters(taxon), role))
            + (numbered ? "" : "*");
    String style =
        role == Taxon.Role.RESULT ? "plain" : role == Taxon.Role.REMARK ? "remark" : "definition";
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
  private String freeName(String word, Taxon.Role role) {
    String name = role.isStatement() ? word : "taxon" + word;
    while (!taken.add(name)) {
      name += "x";
    }
    return name;
  }
}
