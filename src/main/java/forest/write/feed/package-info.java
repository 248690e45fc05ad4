/** Writes Atom feeds. */
@NullMarked
package forest.write.feed;

import org.jspecify.annotations.NullMarked;
