/** Reads Markdown notes as Obsidian writes them. */
@NullMarked
package forest.read.markdown;

import org.jspecify.annotations.NullMarked;
