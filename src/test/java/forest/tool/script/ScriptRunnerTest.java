package forest.tool.script;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ScriptRunnerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exit 3",
        "cat >/dev/null; echo not an answer",
        "cat >/dev/null; printf '\\0\\0\\0\\2+'"
      })
  void aFailingNodeFallsBackOnTheEmbeddedEngine(String script) throws IOException {
    Needs.program("sh");
    Path node = Files.writeString(folder.resolve("node"), "#!/bin/sh\n" + script + "\n");
    assertThat(node.toFile().setExecutable(true)).isTrue();
    ScriptRunner.Result result =
        new ScriptRunner(() -> Optional.of(node))
            .run(
                "globalThis.answer = (request) => '+' + request + '!'",
                List.of("é"),
                () -> () -> {});
    assertThat(result.onNode()).isFalse();
    assertThat(result.answers().get("é").text()).isEqualTo("é!");
  }
}
