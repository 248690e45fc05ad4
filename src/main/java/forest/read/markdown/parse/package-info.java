/** The extensions of the CommonMark parser. */
@NullMarked
package forest.read.markdown.parse;

import org.jspecify.annotations.NullMarked;
