package forest.read.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixedExampleTest {
  @Test
  void theMixedExampleBuildsWithoutAWarning(@TempDir Path root) {
    TestForest forest = TestForest.example("mixed", root).built();
    assertThat(Vault.body(forest, "index").text())
        .contains("Contraction mappings", "has exactly one fixed point");
    assertThat(forest.has("output/Open-questions")).isFalse();
  }
}
