package forest.read.bundle;

import forest.model.Tree;
import java.util.List;
import java.util.Map;

/**
 * Trees that are fit to travel: every target is an absolute URL, nothing needs a tool or a query,
 * and an asset's path is a key of {@code files}.
 */
public record Bundle(List<Tree> trees, Map<String, byte[]> files) {
  public static final String FORMAT = "forest-bundle";
  public static final int VERSION = 1;
}
