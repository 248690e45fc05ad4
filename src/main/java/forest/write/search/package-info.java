/** Writes the search index and the data of the graph. */
@NullMarked
package forest.write.search;

import org.jspecify.annotations.NullMarked;
