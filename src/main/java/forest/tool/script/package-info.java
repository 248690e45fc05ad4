/** Runs JavaScript on Node or GraalJS, and caches its answers. */
@NullMarked
package forest.tool.script;

import org.jspecify.annotations.NullMarked;
