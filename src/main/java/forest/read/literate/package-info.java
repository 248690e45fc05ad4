/** Reads the source files of programs as trees. */
@NullMarked
package forest.read.literate;

import org.jspecify.annotations.NullMarked;
