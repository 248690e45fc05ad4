package forest.link;

import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns the citations and the terms of one document into links. */
final class ApparatusLowering extends Rewriter {
  /** A document's trees as they were lowered, and what its citations and terms meant then. */
  private record Lowered(List<Optional<?>> meanings, List<Tree> trees) {}

  /** By a document's first tree. After an edit, a preview redoes only what the edit concerns. */
  private static final Map<Tree, Lowered> EARLIER =
      Collections.synchronizedMap(new java.util.WeakHashMap<>());

  private final Glossary terms;
  private final CitationPass citations;
  private final Set<Tree> entered = new HashSet<>();
  private String address = "";

  private ApparatusLowering(Glossary terms, CitationPass citations) {
    this.terms = terms;
    this.citations = citations;
  }

  static Document apply(Document document, Glossary terms, CitationPass citations) {
    List<Optional<?>> meanings = meaningsIn(document, terms, citations);
    Lowered earlier = EARLIER.get(document.trees().get(0));
    // What has no meaning is reported each time.
    if (earlier != null
        && earlier.meanings().equals(meanings)
        && !meanings.contains(Optional.empty())) {
      return document.withTrees(earlier.trees());
    }
    ApparatusLowering lowering = new ApparatusLowering(terms, citations);
    document.trees().forEach(lowering::lowerInnermostFirst);
    Document lowered = lowering.document(document);
    EARLIER.put(document.trees().get(0), new Lowered(meanings, lowered.trees()));
    return lowered;
  }

  private static List<Optional<?>> meaningsIn(
      Document document, Glossary terms, CitationPass citations) {
    List<Optional<?>> meanings = new ArrayList<>();
    for (Tree tree : document.trees()) {
      meanings.add(Optional.of(tree.address()));
      for (Content node : tree.inventory().nodes()) {
        if (node instanceof Pending.Cite citation) {
          citation.keys().forEach(key -> meanings.add(citations.meaningOf(key)));
        } else if (node instanceof Pending.Term term) {
          meanings.add(terms.meaningOf(term));
        }
      }
    }
    return meanings;
  }

  /** A tree is rewritten only once, so in this order each node meets its own tree's address. */
  private void lowerInnermostFirst(Tree tree) {
    if (tree.isNamed() && entered.add(tree)) {
      tree.inventory()
          .all(Content.Subtree.class)
          .forEach(inner -> lowerInnermostFirst(inner.tree()));
      address = tree.address();
      tree(tree);
    }
  }

  @Override
  protected List<Content> replace(Content node) {
    if (node instanceof Pending.Cite citation) {
      return List.of(citations.lower(citation));
    }
    return List.of(node instanceof Pending.Term term ? terms.lower(term, address) : node);
  }
}
