package forest.link;

import forest.base.Strings;
import forest.model.Content;
import forest.model.Document;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/** Picks out the few documents that a pass concerns. It looks only at each tree's extras. */
final class Documents {
  private Documents() {}

  /** The documents that hold a wanted node, in the order of their addresses. */
  static List<Document> holding(List<Document> documents, Predicate<Content> wanted) {
    List<Document> found = new ArrayList<>();
    for (Document document : documents) {
      if (holds(document, wanted)) {
        found.add(document);
      }
    }
    found.sort(
        Comparator.comparing(
            document -> document.trees().get(0).address(), Strings.CODE_POINT_ORDER));
    return found;
  }

  static boolean holds(Document document, Predicate<Content> wanted) {
    List<Tree> trees = document.trees();
    for (int i = 0; i < trees.size(); i++) {
      List<Content> extras = trees.get(i).inventory().extras();
      for (int j = 0; j < extras.size(); j++) {
        if (wanted.test(extras.get(j))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * All documents, with each of {@code old} replaced by the one at its place in {@code changed}.
   */
  static List<Document> replacing(List<Document> all, List<Document> old, List<Document> changed) {
    if (old.isEmpty()) {
      return all;
    }
    IdentityHashMap<Document, Document> replacements = new IdentityHashMap<>(old.size());
    for (int i = 0; i < old.size(); i++) {
      replacements.put(old.get(i), changed.get(i));
    }
    return all.stream().map(document -> replacements.getOrDefault(document, document)).toList();
  }

  static List<Tree> treesOf(List<Document> documents) {
    return documents.stream().flatMap(document -> document.trees().stream()).toList();
  }
}
