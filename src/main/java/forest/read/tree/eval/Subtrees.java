package forest.read.tree.eval;

import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.Tree;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code \subtree}. */
final class Subtrees {
  static final int SECTION_WEIGHT = 300;

  private static final long COPY_WEIGHT = 10;

  private Subtrees() {}

  static Value evaluate(Evaluator evaluator, Expr.Subtree subtree, Context context) {
    Origin origin = context.origin(subtree.span());
    String address = addressOf(evaluator.state, subtree, context);
    Context.OpenTree outer = context.tree();
    FrontMatter.Builder front = outer.front().forSubtree();
    if (outer.named()) {
      front.parent(new Mention(outer.nearestAddress(), origin));
    }
    Context.OpenTree open =
        new Context.OpenTree(
            front, address != null, address == null ? outer.nearestAddress() : address);
    int position = evaluator.state.subtrees.size();
    Value.Pieces body =
        evaluator.content(
            subtree.body(), new Context(context.locals(), context.calls(), context.fluids(), open));
    List<Content> content = evaluator.prose.content(body);
    Tree tree = new Tree(address, front.build(), content, origin);
    evaluator.state.keep(SECTION_WEIGHT + COPY_WEIGHT * copies(tree));
    if (address != null) {
      evaluator.state.subtrees.add(position, tree);
    }
    return Value.of(
        new Piece.Finished(
            new Content.Subtree(tree, Fluids.sectionOptions(evaluator, context)),
            origin,
            SECTION_WEIGHT + body.weight()));
  }

  /** What a section repeats of the tree around it, and passes up to it. */
  private static int copies(Tree tree) {
    return tree.front().attributions().size()
        + tree.front().dates().size()
        + tree.inventory().nodes().size()
        + tree.inventory().formulas().size()
        + tree.inventory().fronts().size();
  }

  private static @Nullable String addressOf(
      EvalState state, Expr.Subtree subtree, Context context) {
    Code.Name name = subtree.address();
    if (name == null) {
      return null;
    }
    Optional<String> fault = Addresses.fault(name.text());
    fault.ifPresent(
        why ->
            state.report(
                Problem.BAD_ADDRESS
                    .at(
                        context.origin(name.span()),
                        "`" + name.text() + "` cannot be an address: " + why)
                    .hint("an address becomes a folder of the site; try letters, digits and `-`")));
    return fault.isPresent() ? null : name.text();
  }
}
