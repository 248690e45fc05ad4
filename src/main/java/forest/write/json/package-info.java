/** Writes the list of trees that scripts read. */
@NullMarked
package forest.write.json;

import org.jspecify.annotations.NullMarked;
