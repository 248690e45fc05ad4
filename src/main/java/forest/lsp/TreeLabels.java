package forest.lsp;

import forest.base.Strings;
import forest.graph.Forest;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Trees as short plain text. */
final class TreeLabels {
  private static final int LONGEST_OPENING = 400;

  private TreeLabels() {}

  static String title(Forest forest, Tree tree) {
    String title = Strings.collapse(forest.titles().plain(tree));
    return title.isEmpty() ? tree.address() : title;
  }

  static String taxon(Forest forest, Tree tree) {
    return Strings.collapse(forest.titles().plain(forest.titles().taxon(tree)));
  }

  /** Such as "Definition. Group". */
  static String heading(Forest forest, Tree tree) {
    String taxon = taxon(forest, tree);
    return (taxon.isEmpty() ? "" : taxon + ". ") + title(forest, tree);
  }

  /** The first words of a tree; of one that has only sections, their titles. */
  static String opening(Forest forest, Tree tree) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < tree.body().size() && out.length() <= LONGEST_OPENING; i++) {
      Content node = tree.body().get(i);
      out.append(words(forest, List.of(node))).append(node instanceof Content.Element ? " " : "");
    }
    return shortened(Strings.collapse(out.toString()), LONGEST_OPENING);
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)).stripTrailing() + "…";
  }

  private static String words(Forest forest, List<Content> content) {
    return PlainText.of(
        content,
        node -> {
          if (node instanceof Content.Formula formula) {
            return "$" + Strings.collapse(formula.tex()) + "$";
          }
          if (node instanceof Content.Element element
              && Set.of("p", "li", "td", "th").contains(element.name().local())) {
            return words(forest, element.children()) + " ";
          }
          if (node instanceof Content.Nested nested) {
            return forest.treesOf(nested).stream()
                .limit(5)
                .map(section -> " § " + heading(forest, section) + " ")
                .collect(Collectors.joining());
          }
          return forest.titles().textOf(node);
        });
  }
}
