package forest.resource.figure;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.site.Build;
import forest.site.BuildOptions;
import forest.site.Pipeline;
import forest.testing.TestForest;
import java.util.List;

/** A pipeline that stays alive between edits, as in a preview. */
final class Preview {
  private final TestForest forest;
  private final Pipeline pipeline;

  Preview(TestForest forest) {
    this.forest = forest;
    Storage disk = new DiskStorage();
    pipeline =
        new Pipeline(
            ForestConfig.read(disk, forest.path("forest.toml")), disk, BuildOptions.DEFAULT);
  }

  Build start() {
    return Parallel.start(() -> pipeline.run(Progress.NONE)).get();
  }

  Build edit(String file, String text) {
    forest.write(file, text);
    return Parallel.start(() -> pipeline.rerun(List.of(forest.path(file)), Progress.NONE)).get();
  }
}
