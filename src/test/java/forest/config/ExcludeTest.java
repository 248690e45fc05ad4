package forest.config;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcludeTest {
  private static final String NOTES =
      """
        [forest]
        trees = []
        notes = ["n"]
        assets = ["n"]
        """;

  @TempDir Path root;

  private TestForest forest(String settings) {
    return TestForest.at(root)
        .write("forest.toml", NOTES + settings)
        .write("n/index.md", "OKAPI")
        .write("n/diary/2026/d.md", "SECRET");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "excludes = ['diary']",
        "exlude = ['diary']",
        "Exclude = ['diary']",
        "ignore = ['diary']",
        "ignorePatterns = ['diary']",
        "[site]\nexclude = ['diary']",
        "[site.variables]\nexclude = 'diary'",
        "[privacy]\nexclude = ['diary']",
        "[[rules]]\nexclude = ['diary']",
        "[exclude]\nfolders = ['diary']",
        "[[literate]]\nfolder = 'src'\nexclude = ['diary']",
        "exclude = ['dairy']",
        "exclude = 'work, diary'",
        "exclude = ['n/diray/**']",
        "exclude = ['notes/diary']",
        "publsh = 'marked'",
        "[site]\npublish = 'marked'",
        "publish = 'makred'",
        "publish = false"
      })
  void aSettingThatWouldNotHideStopsEvenKeepGoing(String settings) {
    TestForest forest = forest(settings).write("src/a.py", "x = 1");
    TestForest.Run run = forest.build("--keep-going");
    assertThat(run.status()).isOne();
    assertThat(run.codes()).contains("bad-config");
    assertThat(forest.has("output")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exclude = ['journal']",
        "exclude = ['2025']",
        "exclude = ['*-draft']",
        "exclude = ['/tmp']",
        "[[literate]]\nfolder = 'src'\nexclude = ['Tests']"
      })
  void aGlobMayMatchNothing(String settings) {
    assertThat(forest(settings).write("src/a.py", "x = 1").built().publishes("SECRET")).isTrue();
  }

  @Test
  void anotherUnknownKeyIsStillAWarning() {
    assertThat(forest("include = ['x']").build().succeeded().codes())
        .containsExactly("unknown-key");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ROOT/n/diary",
        "ROOT/n/diary/",
        "ROOT/n/*/2026/*.md",
        "ROOT/alias/diary/**",
        "/home/elsewhere/checkout/n/diary",
        "n/../n/diary"
      })
  void aPathWorksInAnyForm(String path) {
    TestForest forest =
        forest("exclude = ['" + path.replace("ROOT", root.toString()) + "']")
            .link("alias", "n")
            .built();
    assertThat(forest.publishes("OKAPI")).isTrue();
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"diary", "diary/2026/*.md"})
  void noLinkLeadsAroundIt(String glob) {
    TestForest forest =
        forest("exclude = ['" + glob + "']")
            .link("n/a-folder", "n/diary/2026")
            .link("n/a-file.md", "n/diary/2026/d.md")
            .write("shelf/2026/e.md", "SECRET")
            .link("n/old/diary", "shelf")
            .link("n/b-folder", "shelf/2026");
    assertThat(forest.built().publishes("SECRET")).isFalse();
  }

  @Test
  void anAttachmentIsExcludedThroughALinkToo() {
    TestForest forest =
        forest("exclude = ['diary']")
            .write("n/diary/scan.svg", "SECRET")
            .link("n/copy.svg", "n/diary/scan.svg")
            .write("n/index.md", "![[copy.svg]]");
    assertThat(forest.build("--keep-going").codes()).containsExactly("missing-asset");
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @Test
  void itHoldsForAFolderInsideOrAroundItsForest() {
    TestForest forest =
        forest("exclude = ['n/diary', 'by-id']")
            .write(
                "n/b.md",
                """
        ---
        id: by-id
        ---
        SECRET
        """);
    assertThat(forest.built("n", "-o", "output").publishes("SECRET")).isFalse();
    assertThat(forest.publishes("OKAPI")).isTrue();
    TestForest around =
        TestForest.at(root.resolve("around"))
            .write("a.md", "OKAPI")
            .write("inner/forest.toml", NOTES + "exclude = ['n/diary']")
            .write("inner/n/diary/d.md", "SECRET");
    assertThat(around.built(".").publishes("SECRET")).isFalse();
    assertThat(around.publishes("OKAPI")).isTrue();
  }

  @Test
  void aBrokenConfigurationAboveTheFolderStopsTheBuild() {
    TestForest forest = forest("excludes = ['diary']");
    assertThat(forest.build("n", "-o", "output", "--keep-going").codes()).contains("bad-config");
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void itHoldsInAConfigurationThatIsMisnamed() throws IOException {
    TestForest forest = forest("exclude = ['diary']");
    Files.move(forest.path("forest.toml"), forest.path("forest.toml.txt"));
    assertThat(forest.built(".").publishes("SECRET")).isFalse();
  }
}
