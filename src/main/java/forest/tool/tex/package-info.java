/** Runs TeX, for figures and papers alike. */
@NullMarked
package forest.tool.tex;

import org.jspecify.annotations.NullMarked;
