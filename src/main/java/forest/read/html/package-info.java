/** Reads HTML as content. */
@NullMarked
package forest.read.html;

import org.jspecify.annotations.NullMarked;
