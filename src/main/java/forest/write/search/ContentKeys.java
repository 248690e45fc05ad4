package forest.write.search;

import forest.model.Tree;
import java.util.List;
import java.util.Optional;

/**
 * Numbers that change whenever some content may show differently. One that is empty is not known.
 */
public interface ContentKeys {
  /** Of every tree's heading and place in the list, and of the settings. */
  Optional<Long> ofHeadings();

  /** Of that, and the bodies of some trees. */
  Optional<Long> ofBodies(List<Tree> trees);
}
