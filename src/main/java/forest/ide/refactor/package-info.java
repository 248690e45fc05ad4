/** Changes to source text, each tried on a copy before it is written. */
@NullMarked
package forest.ide.refactor;

import org.jspecify.annotations.NullMarked;
