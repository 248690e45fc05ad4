package forest.layout;

import forest.graph.Forest;
import forest.model.Content;
import forest.model.Tree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** The numbers that sections and equations have in their book, and keep on every page. */
public final class BookNumbers {

  private final Map<Tree, String> sections = new HashMap<>();
  private final Map<Content.Equation, String> equations = new HashMap<>();
  private final Map<Tree, Integer> positions = new HashMap<>();

  private BookNumbers() {}

  /** For the XML, which numbers each page by itself. */
  public static BookNumbers none() {
    return new BookNumbers();
  }

  /** A tree that books show twice takes the number at its own place, or else the first. */
  public static BookNumbers of(Forest forest, Places places) {
    BookNumbers numbers = new BookNumbers();
    List<Outline> books =
        places.books().stream().map(book -> Outline.ofBook(forest, book)).toList();
    for (Outline book : books) {
      numbers.addParts(
          book.root(),
          book.root().tree(),
          book,
          (tree, container) -> places.container(tree).equals(Optional.of(container)),
          places.books());
    }
    books.forEach(
        book ->
            numbers.addParts(
                book.root(), book.root().tree(), book, (tree, container) -> true, places.books()));
    return numbers;
  }

  /** Empty outside a book. A section that its book leaves unnumbered has an empty text. */
  public Optional<String> of(Tree tree) {
    return Optional.ofNullable(sections.get(tree));
  }

  public Optional<String> of(Content.Equation equation) {
    return equations.isEmpty() ? Optional.empty() : Optional.ofNullable(equations.get(equation));
  }

  /**
   * The number that a tree has wherever it is named: its book's or its own; empty if it has none.
   */
  public String lasting(Tree tree) {
    return of(tree).orElse(Objects.requireNonNullElse(tree.front().number(), ""));
  }

  /** Counts the named trees of all books in reading order; -1 for any other. */
  public int position(Tree tree) {
    return positions.getOrDefault(tree, -1);
  }

  /** The items that are in books change places among themselves, and the others stay. */
  public <T> List<T> inOrder(List<T> items, Function<T, Tree> treeOf) {
    if (positions.isEmpty()) {
      return items;
    }
    ToIntFunction<T> position = item -> position(treeOf.apply(item));
    Iterator<T> sorted =
        items.stream()
            .filter(item -> position.applyAsInt(item) >= 0)
            .sorted(Comparator.comparingInt(position))
            .iterator();
    return items.stream()
        .map(item -> position.applyAsInt(item) >= 0 ? sorted.next() : item)
        .toList();
  }

  private void addParts(
      Section section,
      Tree container,
      Outline book,
      BiPredicate<Tree, Tree> belongs,
      List<Tree> books) {
    for (Content.Equation equation : section.tree().inventory().all(Content.Equation.class)) {
      PageNumbers.of(book)
          .in(section, equation)
          .ifPresent(mark -> equations.putIfAbsent(equation, mark.number()));
    }
    for (Section child : section.children()) {
      Tree tree = child.tree();
      if (child.kind() == Section.Kind.WHOLE
          && (!tree.isNamed() || belongs.test(tree, container))) {
        sections.putIfAbsent(tree, child.number());
        if (tree.isNamed()) {
          positions.putIfAbsent(tree, positions.size());
        }
        // A volume of a larger book numbers its own parts.
        if (!books.contains(tree)) {
          addParts(child, tree.isNamed() ? tree : container, book, belongs, books);
        }
      }
    }
  }
}
