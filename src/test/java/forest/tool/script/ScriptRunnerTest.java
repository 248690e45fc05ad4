package forest.tool.script;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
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
        "head -c 4 >/dev/null; echo not an answer",
        "head -c 4 >/dev/null; printf '\\0\\0\\0\\2+'"
      })
  void aFailingNodeFallsBackOnTheEmbeddedEngine(String script) throws IOException {
    Needs.program("sh");
    Path node = Files.writeString(folder.resolve("node"), "#!/bin/sh\n" + script + "\n");
    assertThat(node.toFile().setExecutable(true)).isTrue();
    ScriptRunner.Result result =
        new ScriptRunner(() -> Optional.of(node))
            .run(
                Script.of("globalThis.answer = (request) => '+' + request + '!'"),
                List.of("é"),
                () -> () -> {});
    assertThat(result.onNode()).isFalse();
    assertThat(result.answers().get("é").text()).isEqualTo("é!");
  }

  @Test
  void aNodeThatIsKeptRunningRemembersUntilItIsClosed() {
    Needs.program("node");
    Script script = Script.of("let n = 0; globalThis.answer = () => '+' + process.pid + ' ' + ++n");
    String[] second;
    try (ScriptRunner runner = new ScriptRunner(true)) {
      assertThat(answerOf(runner, script)[1]).isEqualTo("1");
      runner.keepRunning();
      assertThat(answerOf(runner, script)[1]).isEqualTo("1");
      second = answerOf(runner, script);
      assertThat(second[1]).isEqualTo("2");
    }
    assertThat(
            ProcessHandle.of(Long.parseLong(second[0]))
                .map(process -> process.onExit().join().isAlive()))
        .isNotEqualTo(Optional.of(true));
  }

  private static String[] answerOf(ScriptRunner runner, Script script) {
    return runner.run(script, List.of("x"), () -> () -> {}).answers().get("x").text().split(" ");
  }
}
