/** Runs other programs, and keeps them to the forest's own files. */
@NullMarked
package forest.tool;

import org.jspecify.annotations.NullMarked;
