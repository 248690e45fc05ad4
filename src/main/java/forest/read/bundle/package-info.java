/** Reads another forest's bundle, and leaves out whatever could run code. */
@NullMarked
package forest.read.bundle;

import org.jspecify.annotations.NullMarked;
