/** Parses the tree language, and recovers after errors. */
@NullMarked
package forest.read.tree.syntax;

import org.jspecify.annotations.NullMarked;
