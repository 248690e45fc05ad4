package forest.ide.index;

import forest.diagnostic.Diagnostic;
import forest.graph.Forest;
import forest.link.Edition;
import forest.link.ResolvedSources;
import forest.model.Content;
import forest.model.Document;
import forest.model.Mention;
import forest.model.Pending;
import forest.model.Tree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks one file against just the documents that it names, which takes no longer in a large forest
 * than in a small one. It misses what only the whole graph shows, such as a long cycle.
 */
public final class QuickCheck {
  private QuickCheck() {}

  /** {@code earlier} is the forest before the edit; it serves only to turn URLs into addresses. */
  public static List<Diagnostic> check(
      Snapshot earlier, ResolvedSources sources, Document document) {
    Set<String> wanted = new HashSet<>();
    document.trees().forEach(tree -> wanted.add(tree.address()));
    for (Mention mention : Mentions.in(document)) {
      wanted.add(mention.target());
      earlier.addressOf(mention.target()).ifPresent(wanted::add);
    }
    boolean usesLabels = hasLabels(document);
    List<Document> near =
        sources.documents().stream()
            .filter(
                other ->
                    isWanted(other, wanted)
                        || !other.rules().isEmpty()
                        || (usesLabels && hasLabels(other)))
            .toList();
    return Forest.of(sources.withDocuments(near), Edition.AUTHOR).diagnostics();
  }

  private static boolean isWanted(Document document, Set<String> addresses) {
    for (Tree tree : document.trees()) {
      if (tree.isForeign() || addresses.contains(tree.address())) {
        return true;
      }
    }
    return false;
  }

  /** Terms and equations are found by names that are no addresses. */
  private static boolean hasLabels(Document document) {
    return document.trees().stream()
        .flatMap(tree -> tree.inventory().nodes().stream())
        .anyMatch(
            node ->
                node instanceof Pending.Term
                    || node instanceof Content.Equation
                    || node instanceof Content.EquationRef);
  }
}
