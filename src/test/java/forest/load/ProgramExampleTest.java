package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ProgramExampleTest {
  @TempDir Path root;

  @Test
  void theExampleDocumentsAProgramThatWorks() throws IOException {
    Needs.program("dot");
    TestForest forest = TestForest.example("program", root).built();
    assertThat(forest.html("fractions/index").select("ul.modules li li").eachText())
        .containsExactly("Expansions", "Convergents", "Pell’s equation");
    assertThat(forest.html("fractions/pell").select("pre.code").text()).contains("solve(61)");

    Processes.Result tests =
        Processes.run(
            List.of(Needs.program("python3").toString(), "-B", "src/test_cfrac.py"),
            root,
            Map.of(),
            java.time.Duration.ofMinutes(1));
    assertThat(tests.succeeded()).as(tests.output()).isTrue();
  }
}
