/** Reads BibTeX entries as reference trees. */
@NullMarked
package forest.read.bibtex;

import org.jspecify.annotations.NullMarked;
