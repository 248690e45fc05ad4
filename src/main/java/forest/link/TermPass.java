package forest.link;

import forest.base.Memo;
import forest.diagnostic.Diagnostic;
import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.model.Tree;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Gathers the terms that trees define, and turns each use of one into a link. */
final class TermPass {
  private final Memo<Document, LinkedSources.Rewritten> memo;
  private final Glossary glossary;

  TermPass(Memo<Document, LinkedSources.Rewritten> memo, Consumer<Diagnostic> report) {
    this.memo = memo;
    glossary = new Glossary(report);
  }

  List<Document> apply(List<Document> documents) {
    List<Document> concerned = Documents.holding(documents, Pending.Term.class::isInstance);
    for (Tree tree : Documents.treesOf(concerned)) {
      tree.inventory().all(Pending.Term.class).stream()
          .filter(Pending.Term::defines)
          .forEach(term -> glossary.define(term, tree.address()));
    }
    List<Document> linked = concerned.stream().map(this::link).toList();
    memo.endRound();
    return Documents.replacing(documents, concerned, linked);
  }

  List<Glossary.Definition> definitions() {
    return glossary.all();
  }

  private Document link(Document document) {
    List<Optional<?>> meanings =
        document.trees().stream()
            .flatMap(tree -> tree.inventory().all(Pending.Term.class).stream())
            .<Optional<?>>map(glossary::meaningOf)
            .toList();
    return memo.get(
            document,
            known -> known.stillMeans(meanings),
            unlinked -> new LinkedSources.Rewritten(meanings, new Linking().of(unlinked)))
        .document();
  }

  private final class Linking extends Rewriter {
    private final Set<Tree> entered = new HashSet<>();
    private String address = "";

    Document of(Document document) {
      document.trees().forEach(this::rewriteInnermostFirst);
      return document(document);
    }

    /** A tree is rewritten only once, so in this order each node meets its own tree's address. */
    private void rewriteInnermostFirst(Tree tree) {
      if (tree.isNamed() && entered.add(tree)) {
        tree.inventory()
            .all(Content.Subtree.class)
            .forEach(inner -> rewriteInnermostFirst(inner.tree()));
        address = tree.address();
        tree(tree);
      }
    }

    @Override
    protected List<Content> replace(Content node) {
      return List.of(node instanceof Pending.Term term ? glossary.markupOf(term, address) : node);
    }
  }
}
