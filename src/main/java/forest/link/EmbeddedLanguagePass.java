package forest.link;

import forest.base.Memo;
import forest.config.ForestConfig;
import forest.model.Document;
import forest.model.Pending;
import forest.read.tree.eval.Libraries;
import java.util.List;

/** Reads the Markdown inside trees, and the tree language inside notes. */
final class EmbeddedLanguagePass {
  private record Expanded(Libraries libraries, Document document) {}

  private final ForestConfig config;
  private final Memo<Document, Expanded> expanded = Memo.byIdentity();

  EmbeddedLanguagePass(ForestConfig config) {
    this.config = config;
  }

  List<Document> apply(List<Document> documents, Libraries libraries) {
    List<Document> mixed =
        Documents.holding(
            documents,
            node -> node instanceof Pending.Markdown || node instanceof Pending.TreeCode);
    List<Expanded> results =
        expanded.round(
            mixed,
            (document, known) -> known.libraries().equals(libraries),
            document ->
                new Expanded(libraries, new Expander(document, config, libraries).expand()));
    return Documents.replacing(documents, mixed, results.stream().map(Expanded::document).toList());
  }
}
