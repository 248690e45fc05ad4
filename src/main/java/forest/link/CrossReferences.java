package forest.link;

import forest.model.Pending;
import forest.model.Tree;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the passes found out about terms, declarations, citations, equations and to-dos.
 *
 * @param terms in alphabetical order
 * @param works how citations name each cited tree, by its address
 * @param todos whether or not the edition shows them
 */
public record CrossReferences(
    List<Glossary.Definition> terms,
    DeclarationIndex declarations,
    Map<String, CitedWork> works,
    EquationLabels equations,
    List<OpenTodo> todos) {
  /** A to-do, and the address of the tree that it stands in. */
  public record OpenTodo(String address, Pending.Todo todo) {}

  /** How citations name a tree; empty if none cites it. */
  public Optional<CitedWork> citedAs(Tree tree) {
    return tree.isForeign() ? Optional.empty() : Optional.ofNullable(works.get(tree.address()));
  }
}
