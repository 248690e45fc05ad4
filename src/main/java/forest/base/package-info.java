/** Strings, hashing, threads and memos: what every other package builds on. */
@NullMarked
package forest.base;

import org.jspecify.annotations.NullMarked;
