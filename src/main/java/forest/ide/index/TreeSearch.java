package forest.ide.index;

import forest.base.Accents;
import forest.base.Memo;
import forest.base.Strings;
import forest.model.Content;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds trees by words of their title, taxon or address, whatever the case and the accents. */
public final class TreeSearch {
  private record Words(String address, String title, String all) {}

  private static final int RANKS = 5;

  /** An edit leaves most trees as they are, so their words are kept. */
  private final Memo<Tree, Words> known = Memo.byIdentity();

  /** The best matches first: by address, then by the start of the title, then by any words. */
  public List<Tree> find(Collection<Tree> trees, String query, int most) {
    String wanted = Accents.fold(Strings.collapse(query));
    List<String> words = List.of(wanted.split(" ", -1));
    List<List<Tree>> ranked =
        IntStream.range(0, RANKS).<List<Tree>>mapToObj(rank -> new ArrayList<>()).toList();
    for (Tree tree : trees) {
      Words own = known.get(tree, TreeSearch::wordsOf);
      if (holdsAll(own.all(), words)) {
        ranked.get(rank(own, wanted)).add(tree);
      }
    }
    known.endRound();
    return ranked.stream().flatMap(List::stream).limit(most).toList();
  }

  private static boolean holdsAll(String text, List<String> words) {
    for (String word : words) {
      if (!text.contains(word)) {
        return false;
      }
    }
    return true;
  }

  private static int rank(Words own, String wanted) {
    if (own.address().equals(wanted) || own.title().equals(wanted)) {
      return wanted.isEmpty() ? 1 : 0;
    }
    if (own.address().startsWith(wanted)) {
      return 1;
    }
    return own.title().startsWith(wanted) ? 2 : own.title().contains(wanted) ? 3 : 4;
  }

  private static Words wordsOf(Tree tree) {
    String title = plain(tree.front().title());
    String address = Accents.fold(tree.address());
    return new Words(
        address,
        title,
        String.join(
            " ",
            address,
            title,
            plain(tree.front().taxon()),
            Accents.fold(tree.front().metaText(MetaKey.ALIASES))));
  }

  private static String plain(@Nullable List<Content> content) {
    return content == null ? "" : Accents.fold(Strings.collapse(PlainText.of(content)));
  }
}
