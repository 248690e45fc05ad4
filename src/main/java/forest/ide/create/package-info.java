/** Creates forests, trees and workflows. */
@NullMarked
package forest.ide.create;

import org.jspecify.annotations.NullMarked;
