/** Writes bundles for other forests to implant. */
@NullMarked
package forest.write.bundle;

import org.jspecify.annotations.NullMarked;
