/** Reads the HTML that a converter made of a document. */
@NullMarked
package forest.read.converter;

import org.jspecify.annotations.NullMarked;
