/** Resolves names over the import graph, then evaluates syntax to content. */
@NullMarked
package forest.read.tree.eval;

import org.jspecify.annotations.NullMarked;
