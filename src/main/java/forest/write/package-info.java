/** What the writers of all formats are given, and the buffers that they write to. */
@NullMarked
package forest.write;

import org.jspecify.annotations.NullMarked;
