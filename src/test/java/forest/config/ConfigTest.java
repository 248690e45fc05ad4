package forest.config;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      tres = ["trees"] | 2:1: warning[unknown-key] | did you mean `trees`?
      home = 3 | 2:1: error[bad-config] | a string in quotes
      home = "indx" | 2:1: warning[missing-home] | did you mean `index`?
      trees = ["trees", "absent"] | 2:1: warning[missing-folder] | `absent` does not exist
      trees = [1] | 2:1: error[bad-config] | a list of strings
      url = "example.org" | 2:1: error[bad-config] | write it in full
      url = "https://example.org/../x" | 2:1: error[bad-config] | not the URL of a site
      dialect = 3 | 2:1: error[bad-config] | 4 or 5
      home = “index” | 2:8: error[bad-config] | curly quotes
      foreign = [{route_locally = true}] | 2:1: error[bad-config] | `forest.foreign.path` is missing
      """)
  void aMistakeIsNamedAtItsLine(String line, String place, String words) {
    assertThat(TestForest.of(root, "== forest.toml\n[forest]\n" + line).build().err())
        .contains("forest.toml:" + place, words);
  }

  @Test
  void aKeyOutsideItsTableIsToldWhereItBelongs() {
    assertThat(
            TestForest.of(
                    root,
                    """
        == forest.toml
        home = "index"
        """)
                .build()
                .err())
        .contains("it belongs under `[forest]`");
  }

  @Test
  void aBrokenConfigurationWritesNothingEvenWhenToldToKeepGoing() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        exclude = [secret]
        """);
    assertThat(forest.build("--keep-going").status()).isOne();
    assertThat(forest.has("output")).isFalse();
  }
}
