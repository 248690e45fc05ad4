package forest.link;

import forest.base.Memo;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.io.Storage;
import forest.load.Sources;
import forest.model.Document;
import forest.model.Pending;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every rewrite between reading and the graph, in order. The first four are the same for all
 * editions, so they run once. Each pass keeps what it made, and redoes only what an edit concerns.
 */
public final class Passes {
  private final ForestConfig config;
  private final EmbeddedLanguagePass embeddedLanguages;
  private final SnippetPass snippets;
  private final NamePass names;

  Passes(ForestConfig config, Storage storage) {
    this.config = config;
    embeddedLanguages = new EmbeddedLanguagePass(config);
    snippets = new SnippetPass(config, storage);
    names = new NamePass(config, storage);
  }

  /** Embedded languages, snippets, addresses and names. */
  ResolvedSources resolve(Sources sources) {
    List<Diagnostic> diagnostics = new ArrayList<>(sources.diagnostics());
    List<Document> documents = embeddedLanguages.apply(sources.documents(), sources.libraries());
    documents = snippets.apply(documents);
    AddressPass.Result settled =
        AddressPass.apply(documents, sources.bibliography(), diagnostics::add);
    int kept = settled.documents().size();
    documents =
        names.apply(
            Stream.concat(settled.documents().stream(), settled.displaced().stream()).toList(),
            sources,
            settled.addresses());
    return new ResolvedSources(
        config,
        sources.screen(),
        sources.libraries(),
        sources.notes(),
        documents.subList(0, kept),
        documents.subList(kept, documents.size()),
        settled.addresses(),
        List.copyOf(diagnostics));
  }

  /**
   * Privacy, edition, declarations, Dataview, citations and terms. An {@code earlier} result only
   * saves work.
   */
  public static LinkedSources select(
      ResolvedSources sources,
      Edition edition,
      @Nullable LinkedSources earlier,
      Consumer<Diagnostic> report) {
    LinkedSources.Memos memos =
        earlier == null
            ? new LinkedSources.Memos(
                new DeclarationPass(), Memo.byIdentity(), Memo.byIdentity(), Memo.byIdentity())
            : earlier.memos();
    PrivateTrees hidden = new PrivateTrees(sources, edition, report);
    PrivacyPass privacy = new PrivacyPass(sources.config(), sources.addresses(), hidden, report);
    EditionPass drafts = new EditionPass(edition);
    CitationPass citations = new CitationPass(sources.addresses(), memos.citations(), report);
    TermPass terms = new TermPass(memos.terms(), report);

    List<Document> documents = privacy.apply(sources.documents());
    documents = drafts.apply(documents);
    documents = memos.declarations().apply(documents, sources.documents(), report);
    documents =
        new DataviewPass(sources.config(), sources.notes(), memos.queries()).apply(documents);
    documents = citations.apply(documents);
    documents = terms.apply(documents);
    requireNothingPending(documents);

    EquationLabels equations =
        new EquationLabels(
            Documents.treesOf(Documents.holding(documents, EquationLabels::concerns)), report);
    return new LinkedSources(
        documents,
        hidden,
        new CrossReferences(
            terms.definitions(),
            memos.declarations().index(),
            citations.namesByAddress(),
            equations,
            drafts.todos()),
        memos);
  }

  private static void requireNothingPending(List<Document> documents) {
    Optional<Pending> left =
        Documents.treesOf(Documents.holding(documents, Pending.class::isInstance)).stream()
            .flatMap(tree -> tree.inventory().all(Pending.class).stream())
            .findFirst();
    if (left.isPresent()) {
      throw left.get().unlinked();
    }
  }
}
