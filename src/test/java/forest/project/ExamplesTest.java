package forest.project;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Slow
class ExamplesTest {
  @TempDir Path root;

  static Stream<String> examples() {
    return Stream.of(new File("examples").list()).sorted();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void buildsWithoutAWarning(String name) {
    TestForest forest = TestForest.example(name, root);
    TestForest.Run run = forest.build().succeeded();
    Needs.that(!run.codes().contains("tool-missing"), run.err());
    assertThat(run.codes()).as(run.err()).isEmpty();
  }
}
