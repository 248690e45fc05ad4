/** Writes a tree as a LaTeX document. */
@NullMarked
package forest.write.latex;

import org.jspecify.annotations.NullMarked;
