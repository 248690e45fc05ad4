package forest.ide.refactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.SourceFile;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeWriterTest {
  @TempDir Path folder;

  private Edit edit(TestForest forest, String name, String text) {
    return new Edit(new SourceFile(forest.path(name), name, text).span(0, 1), "X");
  }

  @Test
  void undoesEveryStepIfTheLastFails() {
    TestForest forest =
        TestForest.at(folder).write("a", "one").write("b", "two").write("taken", "three");
    Change change =
        new Change(
            List.of(edit(forest, "a", "one"), edit(forest, "b", "two")),
            Map.of(),
            Map.of(forest.path("a"), forest.path("taken")));
    assertThatThrownBy(() -> ChangeWriter.write(change))
        .isInstanceOf(DiagnosticException.class)
        .hasMessageContaining("in the way");
    assertThat(forest.snapshot(".")).isEqualTo(Map.of("a", "one", "b", "two", "taken", "three"));
  }

  @Test
  void refusesAFileThatChangedMeanwhile() {
    TestForest forest = TestForest.at(folder).write("a", "one").write("b", "newer");
    Change change = Change.of(List.of(edit(forest, "a", "one"), edit(forest, "b", "two")));
    assertThatThrownBy(() -> ChangeWriter.write(change)).isInstanceOf(Refusal.class);
    assertThat(forest.snapshot(".")).isEqualTo(Map.of("a", "one", "b", "newer"));
  }
}
