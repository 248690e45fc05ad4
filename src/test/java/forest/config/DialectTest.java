package forest.config;

import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.Problem;
import forest.io.DiskStorage;
import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                        |   | ``                     | 5 | false
      root = 'index'                            |   | ``                     | 4 | false
      theme = 'theme'                           |   | ``                     | 4 | false
      theme = 'theme'⏎url = '/'⏎home = 'index'  |   | ``                     | 5 | true
      root = 'index'⏎home = 'index'             |   | ``                     | 4 | true
      ``                                        | 4 | ``                     | 4 | true
      theme = 'theme'                           | 5 | ``                     | 5 | true
      dialect = 5⏎root = 'index'                | 4 | ``                     | 5 | false
      ``                                        |   | \\query{\\query/tag{a}}   | 4 | true
      ``                                        |   | % \\query{\\query/tag{a}} | 5 | false
      prefixes = ['a']                          |   | \\author/literal{A}     | 5 | true
      """)
  void allEvidenceCountsAndAConflictIsTold(
      String keys, Integer theme, String tree, int dialect, boolean isTold) {
    TestForest forest =
        TestForest.of(folder, "== a.tree\n" + tree)
            .write(
                "forest.toml",
                "[forest]\n" + keys.replace('⏎', '\n').replace("'/'", "'https://example.org/'"));
    if (theme != null) {
      forest.write(
          "theme/default.xsl",
          "<x xmlns:f='http://www."
              + (theme == 4 ? ForesterTheme.NAMESPACE_OF_4 : ForesterTheme.NAMESPACE_OF_5)
              + "'/>");
    }
    ForestConfig config = ForestConfig.read(new DiskStorage(), forest.path("forest.toml"));
    assertThat(config.dialect().number()).isEqualTo(dialect);
    assertThat(
            config.diagnostics().stream()
                .anyMatch(found -> found.problem() == Problem.UNCLEAR_DIALECT))
        .isEqualTo(isTold);
  }
}
