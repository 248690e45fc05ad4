/** Writes Forester's XML, and the sitemap. */
@NullMarked
package forest.write.xml;

import org.jspecify.annotations.NullMarked;
