package forest.write.html;

import forest.config.Word;
import forest.layout.Prerequisites;
import forest.model.Content;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.stream.Stream;

/** Writes what a statement uses and what uses it, and how much of it is formalised. */
record HtmlDependencies(RenderContext context, HtmlContent content, Markup out) {
  static Word stateOf(Tree tree) {
    return switch (tree.front().metaText(MetaKey.FORMALISED)) {
      case "true" -> Word.FORMALISED;
      case "statement" -> Word.STATEMENT_FORMALISED;
      default -> Word.NOT_FORMALISED;
    };
  }

  /** Nothing, for a tree that says nothing of Lean. */
  void writeFormal(Tree tree) {
    List<List<Content>> declarations = tree.front().metas(MetaKey.LEAN);
    if (declarations.isEmpty() && stateOf(tree) == Word.NOT_FORMALISED) {
      return;
    }
    out.tag("p")
        .attribute("class", "formal")
        .enter()
        .tag("span")
        .attribute("data-state", stateOf(tree).key())
        .enter()
        .text(context.words().of(stateOf(tree)))
        .close("span");
    for (List<Content> declaration : declarations) {
      out.text(" ");
      content.write(declaration, HtmlContent.Flow.TEXT);
    }
    out.close("p");
  }

  void writeUses(Tree tree) {
    writeList(
        Word.USES,
        Stream.concat(
                context.dependencies().uses(tree).stream(),
                Prerequisites.declaredBy(tree, context.forest()))
            .distinct()
            .toList());
    writeList(Word.USED_BY, context.dependencies().usedBy(tree));
  }

  private void writeList(Word name, List<Tree> trees) {
    if (trees.isEmpty()) {
      return;
    }
    out.open("p", "dependencies").open("span").text(context.words().of(name)).close("span");
    for (Tree tree : trees) {
      out.text(tree.equals(trees.get(0)) ? " " : ", ");
      content.write(
          List.of(new Content.Ref(context.index().targetOf(tree), tree.origin())),
          HtmlContent.Flow.TEXT);
    }
    out.close("p");
  }
}
