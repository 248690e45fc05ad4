/** What follows from all trees together: titles, facts, queries and back matter. */
@NullMarked
package forest.graph;

import org.jspecify.annotations.NullMarked;
