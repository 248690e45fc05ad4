package forest.read.tree.eval;

import forest.diagnostic.MacroCall;
import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import forest.model.FrontMatter;
import org.jspecify.annotations.Nullable;

/**
 * What an expression is evaluated in. Locals and the chain of calls go with the text, while fluids
 * and the tree go with the flow of evaluation.
 */
record Context(Environment locals, @Nullable MacroCall calls, Environment fluids, OpenTree tree) {
  /**
   * The tree being evaluated. {@code nearestAddress} is its own, or that of the nearest named one.
   */
  record OpenTree(FrontMatter.Builder front, boolean named, String nearestAddress) {}

  Origin origin(Span span) {
    return new Origin(span, calls);
  }

  Context calling(String name, Span site, Environment calleeLocals) {
    return new Context(calleeLocals, new MacroCall(name, site, calls), fluids, tree);
  }
}
