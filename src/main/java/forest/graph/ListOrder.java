package forest.graph;

import forest.base.Collation;
import forest.base.Strings;
import forest.model.PlainText;
import forest.model.Tree;
import forest.model.TreeDate;
import java.text.CollationKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The order of every list of trees: those without a parent, then newest first, then by title and
 * address. Without a collation, titles go by code points, as in Forester.
 */
record ListOrder(
    Predicate<Tree> hasParent, Function<Tree, String> url, @Nullable Collation collation) {
  /** Beyond this many edits, sorting afresh is quicker than inserting each. */
  private static final int MOST_INSERTIONS = 200;

  private record Key(
      Tree tree,
      boolean hasParent,
      @Nullable TreeDate date,
      @Nullable String title,
      @Nullable CollationKey collated) {}

  List<Tree> sorted(List<Tree> trees) {
    Key[] keys = new Key[trees.size()];
    Arrays.setAll(keys, i -> keyOf(trees.get(i)));
    Arrays.sort(keys, this::compare);
    return Arrays.stream(keys).map(Key::tree).toList();
  }

  /**
   * Sorts some trees, of which most are in an {@code earlier} sorted list and keep their order
   * there.
   */
  List<Tree> resorted(List<Tree> earlier, List<Tree> all, Predicate<Tree> keepsPlace) {
    Set<Tree> unplaced = Collections.newSetFromMap(new IdentityHashMap<>(all.size()));
    unplaced.addAll(all);
    List<Tree> trees = new ArrayList<>(all.size());
    for (Tree tree : earlier) {
      if (keepsPlace.test(tree) && unplaced.remove(tree)) {
        trees.add(tree);
      }
    }
    if (unplaced.size() > MOST_INSERTIONS) {
      return sorted(all);
    }
    for (Tree tree : unplaced) {
      trees.add(
          -1 - Collections.binarySearch(trees, tree, (a, b) -> compare(keyOf(a), keyOf(b))), tree);
    }
    return List.copyOf(trees);
  }

  private Key keyOf(Tree tree) {
    String title = Optional.ofNullable(tree.front().title()).map(PlainText::of).orElse(null);
    return new Key(
        tree,
        hasParent.test(tree),
        tree.front().latestDate().orElse(null),
        title,
        title == null || collation == null ? null : collation.keyOf(title));
  }

  private int compare(Key a, Key b) {
    if (a.hasParent() != b.hasParent()) {
      return a.hasParent() ? 1 : -1;
    }
    int order =
        a.date() == null || b.date() == null
            ? Boolean.compare(a.date() == null, b.date() == null)
            : b.date().compareTo(a.date());
    if (order == 0 && a.collated() != null && b.collated() != null) {
      order = a.collated().compareTo(b.collated());
    }
    if (order == 0) {
      order =
          a.title() == null || b.title() == null
              ? Boolean.compare(a.title() != null, b.title() != null)
              : Strings.CODE_POINT_ORDER.compare(a.title(), b.title());
    }
    if (order == 0) {
      order = Strings.CODE_POINT_ORDER.compare(a.tree().address(), b.tree().address());
    }
    return order != 0 ? order : url.apply(a.tree()).compareTo(url.apply(b.tree()));
  }
}
