/** What all writers share: the outline of a page, its numbers, and its visible text. */
@NullMarked
package forest.layout;

import org.jspecify.annotations.NullMarked;
