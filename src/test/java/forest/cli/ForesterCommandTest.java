package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forester's conventions under its name, and its options under both. */
class ForesterCommandTest {
  private static final String VERSION_4 =
      """
      [forest]
      trees = ["trees"]
      root = "index"
      base_url = "https://example.org/notes/"
      """;

  @TempDir Path folder;

  @Test
  void twoFilesWithOneAddressAreOnlyAWarning() {
    TestForest forest =
        TestForest.of(folder, "== trees/x/a.tree\n\\title{One}\n== trees/y/a.tree\n\\title{Two}");
    assertThat(forest.build().status()).isOne();
    assertThat(forest.run("forester", "build").succeeded().codes())
        .containsExactly("duplicate-address");
    assertThat(forest.html("a").title()).isEqualTo("One");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[site]\ntitle = 3",
        "[renderers]\nhome = 'index'",
        "[output]\nformats = 'pdf'",
        "notes = 3",
        "[[literate]]\nname = 'x'",
        "[math]\nmacros = true"
      })
  void aKeyThatForesterIgnoresCannotStopTheBuild(String lines) {
    TestForest forest = TestForest.of(folder, "== forest.toml\n[forest]\n" + lines);
    assertThat(forest.build().status()).isOne();
    assertThat(forest.run("forester", "build", "forest.toml").succeeded().codes()).isNotEmpty();
    assertThat(forest.html("index").title()).isEqualTo("Home");
  }

  @Test
  void aMisplacedExcludeStillWithholds() {
    TestForest forest =
        TestForest.of(
            folder,
            "== forest.toml\n[site]\nexclude = ['trees/diary.tree']\n== diary.tree\n\\p{secret}");
    assertThat(forest.run("forester", "build").succeeded().codes()).isNotEmpty();
    assertThat(forest.publishes("secret")).isFalse();
  }

  @Test
  void inDialect4TheSiteIsTheOutputFolderAndPathsStartWhereTheCommandRuns() {
    TestForest forest =
        TestForest.of(folder, "== settings/site.toml\n" + VERSION_4 + "== a.tree\n\\p{[[index]]}");
    forest.run("forester", "build", "settings/site.toml").succeeded();
    assertThat(forest.html("a").select("main p a").attr("href")).startsWith("/notes/");
    forest.write("forest.toml", VERSION_4).built("-o", "own");
    assertThat(forest.has("own/notes/a/index.html")).isTrue();
  }

  @Test
  void inDialect4AllTreesAreKeyedByAddress() {
    TestForest forest = TestForest.of(folder, "== forest.toml\n" + VERSION_4);
    assertThat(
            JsonParser.parseString(forest.run("forester", "query", "all", "forest.toml").out())
                .getAsJsonObject()
                .getAsJsonObject("index")
                .get("title")
                .getAsString())
        .isEqualTo("Home");
    assertThat(forest.run("query", "all").out()).startsWith("[");
    assertThat(forest.write("forest.toml", "").run("forester", "query", "all").out())
        .startsWith("[");
  }

  @Test
  void theLogOptionsChangeWhatIsSaid() {
    TestForest forest = TestForest.of(folder, "== a.tree\n\\p{[[nope]]}");
    assertThat(forest.build("-vv").succeeded().err()).contains("Wrote output/a/index.html");
    assertThat(forest.build("--verbose", "-o", "other").err())
        .contains("is in dialect 5")
        .doesNotContain("Wrote");
    assertThat(forest.build("--verbosity=error").succeeded().err()).isEmpty();
    assertThat(forest.build("--color=always").err()).contains("\u001b[");
    assertThat(forest.build("--color", "never").err())
        .contains("broken-link")
        .doesNotContain("\u001b[");
  }

  @Test
  void assetsCanBeLeftAsTheyAreAndXmlAskedFor() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == forest.toml
        [forest]
        root = "index"
        assets = ["assets"]
        [output]
        formats = ["html"]
        == assets/a.txt
        old
        """);
    assertThat(forest.built("--no-assets").has("output/a.txt")).isFalse();
    assertThat(forest.built().has("output/index/index.xml")).isFalse();
    forest.write("assets/a.txt", "new").built("--no-assets", "--emit-legacy-xml");
    assertThat(forest.read("output/a.txt")).startsWith("old");
    assertThat(forest.xml("index").select("fr|title").text()).contains("Home");
  }

  @Test
  void theCacheOfFiguresCanBeIgnored() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == forest.toml
        [renderers.count]
        command = ["./count"]
        == a.tree
        \\resource{count}{x}
        """)
            .script(
                "count",
                "echo run >> "
                    + folder.resolve("runs")
                    + "; echo '<svg xmlns=\"http://www.w3.org/2000/svg\"/>'");
    assertThat(forest.built().built().read("runs").lines()).hasSize(1);
    assertThat(forest.built("--ignore-tex-cache").read("runs").lines()).hasSize(2);
  }

  @Test
  void newPrintsAPathAsAbsoluteAsItsDestination() {
    TestForest forest = TestForest.of(folder, "");
    assertThat(forest.run("new", "--dest", forest.path("trees").toString()).out().strip())
        .isEqualTo(forest.path("trees/0001.tree").toString());
    assertThat(forest.run("forester", "new", "--dest=trees", "--pre=x").out().strip())
        .isEqualTo("trees/x-0001.tree");
  }
}
