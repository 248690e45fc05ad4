/** Reading and writing files: encodings, globs, kinds of source, and caches. */
@NullMarked
package forest.io;

import org.jspecify.annotations.NullMarked;
