/** TeX as text: its tokens, and the macros of a preamble. */
@NullMarked
package forest.tex;

import org.jspecify.annotations.NullMarked;
