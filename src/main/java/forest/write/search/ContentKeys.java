package forest.write.search;

import forest.model.Tree;
import java.util.List;
import java.util.Optional;

/**
 * Numbers that change whenever some content may show differently. One that is empty is not known.
 */
public interface ContentKeys {
  /** Of some trees with their bodies, and of the settings. */
  Optional<Long> ofBodies(List<Tree> trees);
}
