package forest.link;

import forest.base.Memo;
import forest.model.Document;
import forest.model.Pending;
import java.util.List;
import java.util.Optional;

/**
 * One edition of a forest, after all passes. Its documents hold nothing that is {@link Pending}.
 */
public final class LinkedSources {
  /** A document as a pass rewrote it, and all else that the result depends on. */
  record Rewritten(List<Optional<?>> meanings, Document document) {
    /** What has no meaning is rewritten each time, so that it is reported each time. */
    boolean stillMeans(List<Optional<?>> now) {
      return meanings.equals(now) && !now.contains(Optional.empty());
    }
  }

  record Memos(
      DeclarationPass declarations,
      Memo<Document, Rewritten> queries,
      Memo<Document, Rewritten> citations,
      Memo<Document, Rewritten> terms) {}

  private final List<Document> documents;
  private final PrivateTrees hidden;
  private final CrossReferences crossReferences;
  private final Memos memos;

  LinkedSources(
      List<Document> documents, PrivateTrees hidden, CrossReferences crossReferences, Memos memos) {
    this.documents = documents;
    this.hidden = hidden;
    this.crossReferences = crossReferences;
    this.memos = memos;
  }

  public List<Document> documents() {
    return documents;
  }

  /** The private trees and sections that were dropped. */
  public PrivateTrees hidden() {
    return hidden;
  }

  public CrossReferences crossReferences() {
    return crossReferences;
  }

  Memos memos() {
    return memos;
  }
}
