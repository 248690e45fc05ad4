/** The ordered passes that turn the documents as they were read into one edition of a forest. */
@NullMarked
package forest.link;

import org.jspecify.annotations.NullMarked;
