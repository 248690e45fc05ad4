package forest.link;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Selects an edition's content, and ties citations, terms and equations to what they name. */
public final class CrossReferences {

  /** A to-do, and the address of the tree that it stands in. */
  public record OpenTodo(String address, Pending.Todo todo) {}

  private final List<Document> documents;
  private final List<OpenTodo> todos = new ArrayList<>();
  private final List<Glossary.Definition> terms;
  private final Map<String, CitedWork> works;
  private final EquationLabels equations;

  /** The documents hold no private tree. */
  public CrossReferences(
      List<Document> given,
      Map<String, Document> citable,
      ForestConfig config,
      Edition edition,
      Consumer<Diagnostic> report) {
    documents = new ArrayList<>(given);
    List<Integer> concerned =
        IntStream.range(0, given.size())
            .filter(
                i ->
                    holds(
                        given.get(i),
                        node -> node instanceof Pending || EquationLabels.concerns(node)))
            .boxed()
            .sorted(
                Comparator.comparing(
                    i -> given.get(i).trees().get(0).address(), Strings.CODE_POINT_ORDER))
            .toList();
    concerned.forEach(i -> documents.set(i, select(given.get(i), edition)));
    Glossary defined = new Glossary(report);
    CitationPass citations =
        new CitationPass(
            concerned.isEmpty() && citable.isEmpty() ? List.of() : documents, citable, report);
    for (Tree tree : treesAt(concerned)) {
      for (Content node : tree.inventory().nodes()) {
        if (node instanceof Pending.Term term && term.defines()) {
          defined.define(term, tree.address());
        } else if (node instanceof Pending.Cite) {
          citations.notice(node);
        }
      }
    }
    if (!citable.isEmpty()) {
      documents.stream()
          .flatMap(document -> document.trees().stream())
          .filter(tree -> !tree.isForeign())
          .forEach(tree -> tree.inventory().nodes().forEach(citations::notice));
    }
    documents.addAll(citations.settle());
    for (int i : concerned) {
      if (holds(
          documents.get(i), node -> node instanceof Pending.Cite || node instanceof Pending.Term)) {
        documents.set(i, ApparatusLowering.apply(documents.get(i), defined, citations));
      }
    }
    terms = defined.all();
    works = citations.namesByAddress();
    equations = new EquationLabels(treesAt(concerned), report);
  }

  public List<Document> documents() {
    return documents;
  }

  /** The defined terms, in alphabetical order. */
  public List<Glossary.Definition> terms() {
    return terms;
  }

  public EquationLabels equations() {
    return equations;
  }

  /** The to-dos, whether or not the edition shows them. */
  public List<OpenTodo> todos() {
    return Collections.unmodifiableList(todos);
  }

  /** How citations name a tree; empty if none cites it. */
  public Optional<CitedWork> citedAs(Tree tree) {
    return tree.isForeign() ? Optional.empty() : Optional.ofNullable(works.get(tree.address()));
  }

  private Document select(Document document, Edition edition) {
    if (!holds(document, EditionPass::concerns)) {
      return document;
    }
    for (Tree tree : document.trees()) {
      tree.inventory()
          .all(Pending.Todo.class)
          .forEach(todo -> todos.add(new OpenTodo(tree.address(), todo)));
    }
    return EditionPass.apply(document, edition);
  }

  private List<Tree> treesAt(List<Integer> indices) {
    return indices.stream().flatMap(i -> documents.get(i).trees().stream()).toList();
  }

  private static boolean holds(Document document, Predicate<Content> wanted) {
    for (Tree tree : document.trees()) {
      for (Content node : tree.inventory().extras()) {
        if (wanted.test(node)) {
          return true;
        }
      }
    }
    return false;
  }
}
