package forest.testing;

import static org.assertj.core.api.Assertions.assertThat;

import forest.tool.Processes;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Lets a test that needs another program skip without it, except in CI, where it fails. */
public final class Needs {
  private Needs() {}

  public static Path program(String name) {
    Optional<Path> found = Processes.find(name);
    that(found.isPresent(), "`" + name + "` is not on the PATH");
    return found.orElseThrow();
  }

  public static void that(boolean present, String whatIsMissing) {
    if (System.getenv("CI") != null) {
      assertThat(present).as(whatIsMissing).isTrue();
    }
    Assumptions.assumeTrue(present, whatIsMissing);
  }
}
