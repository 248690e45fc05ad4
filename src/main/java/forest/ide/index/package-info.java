/** What an editor asks about source text: names, addresses and their uses. */
@NullMarked
package forest.ide.index;

import org.jspecify.annotations.NullMarked;
