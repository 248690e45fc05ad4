package forest.load;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.testing.TestForest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceWatcherTest {
  @TempDir Path folder;
  private final BlockingQueue<Path> heard = new LinkedBlockingQueue<>();
  private final List<Path> all = new ArrayList<>();

  @Test
  void hearsOfSourcesWhereverTheyAreAndOfNothingElse() throws Exception {
    TestForest outside =
        TestForest.at(folder).write("shared/s.tree", "").write("linked/l.tree", "");
    TestForest forest =
        TestForest.of(
            folder.resolve("forest"),
            """
        == forest.toml
        [forest]
        trees = ["trees", "../shared"]
        """);
    Files.createSymbolicLink(forest.path("trees/link"), outside.path("linked"));
    SourceWatcher watcher =
        SourceWatcher.start(
            ForestConfig.read(new DiskStorage(), forest.path("forest.toml")), heard::addAll);
    try (watcher) {
      forest
          .write("output/index.html", "")
          .write("build/cache", "")
          .write("trees/.a.tree.swp", "")
          .write("trees/4913", "")
          .write("trees/a.tree~", "");
      await(forest.path("trees/4913"));
      forest.write("trees/2026/new.tree", "");
      await(forest.path("trees/2026/new.tree"));
      outside.write("shared/s.tree", "\\p{}");
      await(outside.path("shared/s.tree"));
      outside.write("linked/l.tree", "\\p{}");
      await(forest.path("trees/link/l.tree"));
      Files.move(forest.path("trees/2026"), forest.path("trees/moved"));
      await(forest.path("trees/moved/new.tree"));
      forest.write("trees/moved/later.tree", "");
      await(forest.path("trees/moved/later.tree"));
      Files.delete(forest.path("trees/index.tree"));
      await(forest.path("trees/index.tree"));
    }
    assertThat(all).allMatch(path -> path.toString().matches(".*(\\.tree|2026|4913|moved)"));
  }

  private void await(Path wanted) throws InterruptedException {
    while (!all.contains(wanted)) {
      all.add(
          requireNonNull(heard.poll(60, TimeUnit.SECONDS), () -> wanted + " is not among " + all));
    }
  }
}
