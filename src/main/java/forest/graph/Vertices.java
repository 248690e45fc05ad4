package forest.graph;

import forest.model.Content;
import forest.model.DatalogTerm;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the vertices of the database: trees in load order, gathering pages, and then all else.
 */
final class Vertices {
  private record Url(String url) {}

  private record AssetFile(String path) {}

  private final TreeIndex index;
  private final IdentityHashMap<Tree, Integer> treeNumbers;
  private final int[] ranks;
  private final Others others;

  /**
   * The vertices that are no trees. They keep their numbers for as long as the trees keep their
   * names.
   */
  private static final class Others {
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Object> keys = new ArrayList<>();

    synchronized int number(Object key) {
      Integer known = numbers.putIfAbsent(key, keys.size());
      if (known != null) {
        return known;
      }
      keys.add(key);
      return keys.size() - 1;
    }

    synchronized Object key(int number) {
      return keys.get(number);
    }
  }

  Vertices(TreeIndex index, @Nullable Vertices earlier) {
    this.index = index;
    others = earlier != null && index.keepsNames() ? earlier.others : new Others();
    treeNumbers = new IdentityHashMap<>(index.trees().size());
    index.inLoadOrder().forEach(tree -> treeNumbers.put(tree, treeNumbers.size()));
    index.gatherings().forEach(tree -> treeNumbers.put(tree, treeNumbers.size()));
    ranks = new int[index.trees().size()];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[treeNumbers.getOrDefault(index.trees().get(rank), -1)] = rank;
    }
  }

  int treeCount() {
    return index.trees().size();
  }

  /** The vertex of a named tree; -1 for any other. */
  int of(Tree tree) {
    return treeNumbers.getOrDefault(tree, -1);
  }

  int of(Content.Asset asset) {
    return number(new AssetFile(asset.path().replaceAll("^(\\./)+", "")));
  }

  int of(DatalogTerm.Literal literal) {
    return number(literal.key());
  }

  int of(Target target) {
    return target.asset() != null ? of(target.asset()) : ofTarget(target.text());
  }

  int ofTarget(String target) {
    Destination destination = index.resolve(target);
    if (destination instanceof Destination.ToTree found) {
      return of(found.tree());
    }
    return number(
        new Url(destination instanceof Destination.Missing missing ? missing.address() : target));
  }

  /** The trees among some vertices, in list order. */
  List<Tree> trees(int[] vertices) {
    if (vertices.length == 0) {
      return List.of();
    }
    int[] found = new int[vertices.length];
    int count = 0;
    for (int vertex : vertices) {
      if (vertex < ranks.length) {
        found[count++] = ranks[vertex];
      }
    }
    Arrays.sort(found, 0, count);
    List<Tree> trees = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      trees.add(index.trees().get(found[i]));
    }
    return trees;
  }

  /** The address or the URL of a vertex that is no tree. */
  Optional<String> targetOf(int vertex) {
    return vertex >= treeNumbers.size()
            && others.key(vertex - treeNumbers.size()) instanceof Url url
        ? Optional.of(url.url())
        : Optional.empty();
  }

  private int number(Object key) {
    return treeNumbers.size() + others.number(key);
  }
}
