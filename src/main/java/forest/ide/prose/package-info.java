/** The check of the prose: house style, doubled words and spelling. */
@NullMarked
package forest.ide.prose;

import org.jspecify.annotations.NullMarked;
