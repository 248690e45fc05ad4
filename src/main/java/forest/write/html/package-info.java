/** Writes the HTML pages. */
@NullMarked
package forest.write.html;

import org.jspecify.annotations.NullMarked;
