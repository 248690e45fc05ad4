/** Installs the program and its manual page. */
@NullMarked
package forest.cli.install;

import org.jspecify.annotations.NullMarked;
