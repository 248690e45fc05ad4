package forest.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import forest.io.Folders;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares a whole site with a stored copy. After an intended change, run it with {@code
 * -Dforest.refresh} and read the difference in git.
 */
class WholeOutputTest {
  private static final Path EXPECTED = Path.of("src/test/resources/expected/mixed");

  /** The theme's own files and KaTeX's are left out. The list of files still names them. */
  private static final Pattern PACKAGED =
      Pattern.compile(
          "(.*/)?(forest-site/((js|katex|fonts)/.*|search/math\\.js|[^/]*\\.(css|js|svg|png))|default\\.xsl)");

  @Test
  void theMixedExampleIsAsItWas(@TempDir Path root) {
    Map<String, String> built =
        TestForest.example("mixed", root).built("--skip-resources").snapshot("output");
    built.keySet().removeIf(PACKAGED.asMatchPredicate());
    // Maven and git pass over some hidden files.
    built.put("FILES", built.remove(".forest-files"));
    built.remove(".nojekyll");
    TestForest stored = TestForest.at(EXPECTED);
    if (System.getProperty("forest.refresh") != null) {
      Folders.discard(EXPECTED);
      built.forEach((name, content) -> stored.write(name, content.getBytes(ISO_8859_1)));
    }
    Map<String, String> expected = stored.snapshot("");
    assertThat(built.keySet()).isEqualTo(expected.keySet());
    expected.forEach((name, content) -> assertThat(built.get(name)).as(name).isEqualTo(content));
  }
}
