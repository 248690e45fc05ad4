package forest.link;

import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.model.Document;
import forest.model.Pending;
import forest.read.markdown.NoteName;
import forest.read.tree.eval.Libraries;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sources after the passes that all editions share. Private trees are still among them.
 *
 * @param displaced the files whose address another file has, which are in no edition
 * @param diagnostics the problems that belong to no document
 */
public record ResolvedSources(
    ForestConfig config,
    FileScreen screen,
    Libraries libraries,
    List<NoteName> notes,
    List<Document> documents,
    List<Document> displaced,
    AddressBook addresses,
    List<Diagnostic> diagnostics) {
  public ResolvedSources withDocuments(List<Document> others) {
    return new ResolvedSources(
        config, screen, libraries, notes, others, displaced, addresses, diagnostics);
  }

  /** The document of every file that was read. */
  public List<Document> withDisplaced() {
    return displaced.isEmpty()
        ? documents
        : Stream.concat(documents.stream(), displaced.stream()).toList();
  }

  /** Whether anything is meant for print alone, or for the web alone. */
  public boolean differInPrint() {
    return !Documents.holding(documents, Pending.Only.class::isInstance).isEmpty();
  }
}
