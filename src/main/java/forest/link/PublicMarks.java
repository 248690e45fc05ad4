package forest.link;

import forest.base.Strings;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.Publishing;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.model.Document;
import forest.model.Meta;
import forest.model.PrivacyFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Decides which sources need a mark to be published, and speaks up where marks are used but not
 * needed.
 */
record PublicMarks(ForestConfig config, FileScreen screen, Consumer<Diagnostic> report) {
  /** The documents that need a mark and have none, among those that are otherwise public. */
  List<Document> unmarked(List<Document> documents, Predicate<Document> isPublic) {
    List<Document> withheld = new ArrayList<>();
    List<Document> undecided = new ArrayList<>();
    for (Document document : documents) {
      if (isPublic.test(document) && !has(document, PublicMarks::isMark)) {
        Publishing chosen = screen.publishing(document.source().path()).orElse(null);
        if (chosen != Publishing.ALL) {
          (chosen == null ? undecided : withheld).add(document);
        }
      }
    }
    if (undecided.isEmpty()) {
      return withheld;
    }
    Optional<Document> garden = first(documents, meta -> isGardens(meta) && isMark(meta));
    if (garden.isPresent() && config.isVault()) {
      report.accept(
          Problem.LEFT_OUT
              .at(
                  (Span) null,
                  "`"
                      + garden.get().source().name()
                      + "` has `dg-publish: true`, so only marked notes are published, as in Digital Garden; "
                      + Strings.count(undecided.size(), "other")
                      + " left out")
              .hint(
                  "`forest list` names them; to publish them too, run `forest init` and set `publish = \"all\"`"));
      withheld.addAll(undecided);
    } else {
      first(documents, meta -> isGardens(meta) || (config.isVault() && isMark(meta)))
          .ifPresent(
              marked ->
                  report.accept(
                      Problem.UNMARKED_NOTES
                          .at(
                              marked.source().start(),
                              "this says whether it is to be published, but "
                                  + Strings.count(undecided.size(), "other source")
                                  + " with no such mark, like `"
                                  + undecided.get(0).source().name()
                                  + "`, would be published too")
                          .hint(
                              (config.isImplicit() ? "run `forest init`, and " : "")
                                  + "set `publish = \"marked\"` or `publish = \"all\"` under `[forest]`")));
    }
    return withheld;
  }

  private static boolean isMark(Meta meta) {
    return PrivacyFlags.of(meta) == PrivacyFlags.Verdict.PUBLIC;
  }

  private static boolean isGardens(Meta meta) {
    return meta.key().replace('_', '-').equalsIgnoreCase(PrivacyFlags.GARDEN_KEY);
  }

  private static Optional<Document> first(List<Document> documents, Predicate<Meta> wanted) {
    return documents.stream().filter(document -> has(document, wanted)).findFirst();
  }

  private static boolean has(Document document, Predicate<Meta> wanted) {
    List<Meta> metas = document.trees().get(0).front().metas();
    return !metas.isEmpty() && metas.stream().anyMatch(wanted);
  }
}
