/** Jupyter notebooks, read as notes. Nothing in them is run. */
@NullMarked
package forest.read.notebook;

import org.jspecify.annotations.NullMarked;
