package forest.language;

import static org.assertj.core.api.Assertions.assertThat;

import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the configuration and the folders make a forest. */
class ForestFolderTest {
  @TempDir Path folder;

  private Sample sample(String settings, String files) {
    return new Sample(folder, "== forest.toml\n[forest]\n" + settings + "\n" + files);
  }

  private static List<String> codes(Sample sample) {
    return sample.diagnostics().stream()
        .map(problem -> problem.severity().label() + " " + problem.problem().code())
        .toList();
  }

  private ForestConfig config(String settings) {
    TestForest.at(folder).write("forest.toml", "[forest]\n" + settings + "\n");
    ForestConfig config = ForestConfig.read(new DiskStorage(), folder.resolve("forest.toml"));
    assertThat(config.diagnostics()).isEmpty();
    return config;
  }

  @Test
  void eachKeyHasADefault() {
    ForestConfig config = config("");
    assertThat(config.trees()).containsExactly(folder.resolve("trees"));
    assertThat(config.assets()).isEmpty();
    assertThat(config.url().root()).isEqualTo("http://forest.local/");
    assertThat(config.home()).isEqualTo("index");
    assertThat(config.foreign()).isEmpty();
    assertThat(config.isForester4()).isFalse();
  }

  @Test
  void foldersAreSearchedDeeplyWithoutHiddenNamesAndAFileCountsOnce() {
    Sample sample =
        sample(
            """
        trees = ["trees", "trees/deep", "more"]
        assets = ["absent"]\
        """,
            """
        == trees/deep/er/a.tree
        == more/b.c.tree
        == trees/.hidden.tree
        == trees/.old/c.tree
        == trees/d.txt
        == elsewhere/e.tree
        """);
    assertThat(sample.view("trees", "")).isEqualTo("a b.c index");
    assertThat(codes(sample)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "trees = [\"trees\", \"absent\"]; missing-folder",
        "home = \"absent\"; missing-home",
        "colour = 1; unknown-key"
      })
  void aDoubtfulSettingIsAWarning(String setting, String code) {
    assertThat(codes(sample(setting, ""))).containsExactly("warning " + code);
  }

  @Test
  void twoFilesWithOneAddressAreAnErrorThatNamesBoth() {
    Sample sample =
        sample(
            "",
            """
        == trees/x/a.tree
        == trees/y/a.tree
        """);
    assertThat(codes(sample)).containsExactly("error duplicate-address");
    assertThat(sample.diagnostics().toString()).contains("trees/x/a.tree", "trees/y/a.tree");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "root = \"a\"",
        "base_url = \"/a/\"",
        "theme = \"t\"",
        "stylesheet = \"s.xsl\"",
        "prefixes = []",
        "host = \"h\"",
        "dialect = 4"
      })
  void anOldKeyChoosesDialect4(String setting) {
    assertThat(config(setting).isForester4()).isTrue();
  }

  @Test
  void theDialectKeyOverridesOldKeysWhichKeepTheirMeaning() {
    ForestConfig config =
        config(
            """
        dialect = 5
        root = "start"
        base_url = "https://example.org/notes"
        theme = "look"\
        """);
    assertThat(config.isForester4()).isFalse();
    assertThat(config.home()).isEqualTo("start");
    assertThat(config.url().urlOf("a b")).isEqualTo("https://example.org/notes/a%20b/");
    assertThat(config.theme()).isEqualTo(folder.resolve("look"));
  }

  @Test
  void aCommentEndsAtAWindowsLineBreakToo() {
    assertThat(new Sample(folder, "\\p{a% gone\r\n\t b\r\nc}\r\n").view("body", "a"))
        .isEqualTo("<p>ab\nc</p>");
  }

  @Test
  void aVerbatimLosesAllTheWhiteSpaceAtItsEnd() {
    assertThat(new Sample(folder, "\\pre\\verb!|\r\n\r\n\ta \t\r\n !").view("body", "a"))
        .isEqualTo("<pre>\ta</pre>");
  }
}
