package forest.project;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.tool.Processes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Runs shell commands in a scratch folder, for the tests of real processes. */
record Shell(Path folder) {
  static final Path LAUNCHER = Path.of("target/installed/bin/forest").toAbsolutePath();

  /** {@code $FOREST} is an installed launcher, and {@code $PROJECT} the checkout. */
  Processes.Result attempt(String script) {
    Needs.program("bash");
    Map<String, String> environment =
        Map.of(
            "FOREST",
            LAUNCHER.toString(),
            "PROJECT",
            Path.of("").toAbsolutePath().toString(),
            "XDG_CACHE_HOME",
            Path.of("target/test-cache").toAbsolutePath().toString());
    try {
      return Processes.run(
          List.of("bash", "-euo", "pipefail", "-c", script),
          folder,
          environment,
          Duration.ofMinutes(10));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a script that must succeed printed. */
  String run(String script) {
    Processes.Result result = attempt(script);
    assertThat(result.succeeded()).as(result.output()).isTrue();
    return result.output();
  }
}
