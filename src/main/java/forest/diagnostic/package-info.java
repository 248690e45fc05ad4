/** An author's mistakes as data, and the places in files that they point to. */
@NullMarked
package forest.diagnostic;

import org.jspecify.annotations.NullMarked;
