package forest.load;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.io.Storage;
import forest.model.Document;
import java.util.ArrayList;
import java.util.List;

/** Literate sources, converted documents, and the files that snippets quote. */
public final class Programs {
  private final ForestConfig config;
  private final LiterateLoader literate;
  private final ConverterLoader conversions;
  private final Snippets snippets;
  private List<Document> modules = List.of();
  private final List<Diagnostic> listingProblems = new ArrayList<>();

  Programs(ForestConfig config, Storage storage, TreeLoader trees, boolean runsTools) {
    this.config = config;
    literate = new LiterateLoader(config, storage);
    conversions = new ConverterLoader(config, storage, runsTools);
    snippets = new Snippets(config, storage);
  }

  /** The other documents with their snippets filled in, and then those made from programs. */
  List<Document> addTo(List<Document> others, Scan scan) {
    if (scan.everything() && !config.tools().literate().isEmpty()) {
      listingProblems.clear();
      modules = literate.load(scan.progress(), listingProblems::add);
    }
    listingProblems.forEach(scan.report());
    List<Document> documents = snippets.fill(others);
    documents.addAll(modules);
    if (!config.tools().converters().isEmpty()) {
      documents.addAll(conversions.load(scan.progress(), scan.report()));
    }
    return documents;
  }
}
