package forest.link;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.Document;
import forest.model.Mention;
import forest.model.Rewriter;
import forest.model.Tree;
import forest.read.bibtex.Bibliography;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Settles who has each address: files first, then subtrees in the order of their files' addresses,
 * and last the entries of the bibliography.
 */
final class AddressPass {
  /**
   * @param documents those in which no two local trees share an address
   * @param displaced the files whose address another file has
   */
  record Result(List<Document> documents, List<Document> displaced, AddressBook addresses) {}

  private final Map<String, Tree> owners = new HashMap<>();
  private final Consumer<Diagnostic> report;

  private AddressPass(Consumer<Diagnostic> report) {
    this.report = report;
  }

  static Result apply(
      List<Document> documents, Bibliography bibliography, Consumer<Diagnostic> report) {
    List<Document> displaced = new ArrayList<>();
    AddressPass claims = new AddressPass(report);
    List<Document> settled = new ArrayList<>(documents.size());
    List<Document> withSubtrees = new ArrayList<>();
    for (Document document : documents) {
      if (document.trees().isEmpty() || document.trees().get(0).isForeign()) {
        settled.add(document);
      } else if (claims.claimForFile(document.trees().get(0))) {
        (document.trees().size() == 1 ? settled : withSubtrees).add(document);
      } else {
        displaced.add(document);
      }
    }
    withSubtrees.sort(
        Comparator.comparing(
            document -> document.trees().get(0).address(), Strings.CODE_POINT_ORDER));
    withSubtrees.forEach(document -> settled.add(claims.claimForSubtrees(document)));
    return new Result(settled, displaced, new AddressBook(claims.owners, bibliography));
  }

  private boolean claimForFile(Tree tree) {
    Tree first = owners.putIfAbsent(tree.address(), tree);
    if (first != null) {
      report.accept(
          Addresses.duplicate(tree.address(), first.origin().span(), tree.origin().span()));
    }
    return first == null;
  }

  private Document claimForSubtrees(Document document) {
    Set<Tree> losers = new HashSet<>();
    for (Tree subtree : document.trees().subList(1, document.trees().size())) {
      Tree first = owners.putIfAbsent(subtree.address(), subtree);
      if (first != null) {
        losers.add(subtree);
        report.accept(
            Problem.DUPLICATE_SUBTREE
                .inTree(
                    subtree.origin(),
                    "the address `"
                        + subtree.address()
                        + "` is taken, so this subtree gets no page of its own")
                .see("first used at", first.origin().inTree())
                .hint("give it another address"));
      }
    }
    return losers.isEmpty() ? document : unnaming(losers).document(document);
  }

  private static Rewriter unnaming(Set<Tree> losers) {
    Set<Tree> orphans = new HashSet<>();
    for (Tree loser : losers) {
      for (Content.Nested section : loser.inventory().sections()) {
        Mention parent =
            section instanceof Content.Subtree child ? child.tree().front().parent() : null;
        if (parent != null && parent.target().equals(loser.address())) {
          orphans.add(((Content.Subtree) section).tree());
        }
      }
    }
    return new Rewriter() {
      @Override
      protected Tree replaceTree(Tree original, Tree rewritten) {
        Tree tree =
            orphans.contains(original)
                ? rewritten.with(rewritten.front().withParent(null), rewritten.body())
                : rewritten;
        return losers.contains(original) ? tree.unnamed() : tree;
      }
    };
  }
}
