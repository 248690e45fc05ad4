package forest.link;

import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps the to-dos, and the content for print or for the web, that an edition shows. */
final class EditionPass extends Rewriter {
  private final Edition edition;
  private final Set<Tree> dropped = new HashSet<>();

  private final List<CrossReferences.OpenTodo> todos = new ArrayList<>();

  EditionPass(Edition edition) {
    this.edition = edition;
  }

  List<Document> apply(List<Document> documents) {
    List<Document> concerned = Documents.holding(documents, EditionPass::concerns);
    return Documents.replacing(documents, concerned, concerned.stream().map(this::select).toList());
  }

  List<CrossReferences.OpenTodo> todos() {
    return List.copyOf(todos);
  }

  private static boolean concerns(Content node) {
    return node instanceof Pending.Todo || node instanceof Pending.Only;
  }

  /** A named subtree in what is dropped loses its page too. */
  private Document select(Document document) {
    for (Tree tree : document.trees()) {
      tree.inventory()
          .all(Pending.Todo.class)
          .forEach(todo -> todos.add(new CrossReferences.OpenTodo(tree.address(), todo)));
    }
    Document selected = document(document);
    return selected.withTrees(
        selected.trees().stream().filter(tree -> !dropped.contains(tree)).toList());
  }

  @Override
  protected List<Content> replace(Content node) {
    if (node instanceof Pending.Only only
        && (only.inPrint() == edition.print() || edition.privateTrees())) {
      return only.body();
    }
    if (node instanceof Pending.Todo todo && edition.drafts()) {
      return List.of(new Content.TodoMark(todo.body()));
    }
    if (concerns(node)) {
      drop(node);
      return List.of();
    }
    return List.of(node);
  }

  private void drop(Content node) {
    node.parts().forEach(part -> part.forEach(this::drop));
    if (node instanceof Content.Subtree subtree && dropped.add(subtree.tree())) {
      subtree.tree().inventory().all(Content.Subtree.class).forEach(this::drop);
    }
  }
}
