package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Served;
import forest.testing.TestForest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuildCommandTest {
  @TempDir Path root;

  @Test
  void findsTheForestUpwardsByFolderOrByFile() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == other.toml
        [forest]
        url = "https://example.org/other"
        """);
    TestForest inside = TestForest.at(forest.path("trees"));
    assertThat(inside.build().succeeded().err())
        .matches("Built 1 tree into \\.\\./output in [\\d.]+ s: \\d+ files written\n");
    inside.build("..", "--output", "../site").succeeded();
    inside.build("../other.toml").succeeded();
    assertThat(Stream.of("site/index.html", "output/other/index.html")).allMatch(forest::has);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "biuld",
        "build --nope",
        "build absent",
        "build --url nope",
        "build --math-engine lua",
        "query",
        "new --template absent",
        "new --prefix a/b"
      })
  void misuseExitsWithTwoAndSaysWhatToDo(String command) {
    TestForest.Run run =
        TestForest.of(root, "").run(command.isEmpty() ? new String[0] : command.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: ").containsAnyOf("hint:", "Usage:");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void helpVersionAndCompletionNeedNoForest() {
    TestForest nowhere = TestForest.at(root);
    assertThat(nowhere.run("--version").succeeded().out()).matches("forest \\d+\\.\\d+\\.\\d+\n");
    assertThat(nowhere.run("--help").succeeded().out()).contains("build", "serve", "Exit status");
    assertThat(nowhere.run("build", "--help").succeeded().out()).contains("--keep-going");
    assertThat(nowhere.run("completion").succeeded().out()).contains("complete -F", "--keep-going");
    assertThat(nowhere.build().err()).contains("no forest.toml", "forest init");
  }

  @Test
  void anErrorShowsItsPlaceItsLineTheCallsAndAHint() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == macros.tree
        \\def\\show[x]{\\transclude{\\x}}
        == a.tree
        \\import{macros}
        \\p{群}\t\\show{indx}
        """);
    assertThat(forest.build("--quiet").err())
        .isEqualTo(
            """
        trees/a.tree:2:7: error[unknown-tree]: no tree has the address `indx`
          2 | \\p{群}    \\show{indx}
            |           ^^^^^
          made at trees/macros.tree:1:14
          in `\\show`, called at trees/a.tree:2:7
          hint: did you mean `index`?

        """);
  }

  @Test
  void errorsLeaveTheOutputUntouchedUnlessToldToKeepGoing() {
    TestForest forest = TestForest.of(root, "").built();
    Map<String, String> before = forest.snapshot("output");
    forest.write("trees/a.tree", "\\p{sound}\\transclude{absent}");
    assertThat(forest.build().status()).isOne();
    assertThat(forest.snapshot("output")).isEqualTo(before);
    assertThat(forest.build("--keep-going").status()).isOne();
    assertThat(forest.html("a").select("article").text())
        .contains("sound", "trees/a.tree:1:10: no tree has the address `absent`");
  }

  @Test
  void strictMakesWarningsErrors() {
    TestForest forest = TestForest.of(root, "== a.tree\n\\p{[[absent]]}");
    assertThat(forest.build("--strict").err()).contains("error[broken-link]");
    assertThat(forest.has("output")).isFalse();
    assertThat(forest.build().succeeded().err()).contains("warning[broken-link]");
  }

  @Test
  void quietPrintsNothingOnSuccess() {
    assertThat(TestForest.of(root, "").build("--quiet")).isEqualTo(new TestForest.Run(0, "", ""));
  }

  @Test
  void formatsChooseThePages() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == forest.toml
        [output]
        formats = ["html"]
        """)
            .built();
    assertThat(forest.snapshot("output"))
        .containsKey("index/index.html")
        .doesNotContainKeys("index/index.xml", "default.xsl");
    forest.write("forest.toml", "[output]\nformats = \"xml\"").built();
    assertThat(forest.html("index").select("meta[http-equiv=refresh]").attr("content"))
        .endsWith("/index/index.xml");
    assertThat(forest.read("output/index/index.xml")).doesNotContain("refresh");
  }

  @Test
  void sourcePathsAppearOnlyUnderDev() {
    TestForest forest = TestForest.of(root, "").built("--dev");
    String path = forest.path("trees/index.tree").toString();
    assertThat(Stream.of("forest.json", "index/index.xml", "index/index.html"))
        .allMatch(file -> forest.read("output/" + file).contains(path));
    assertThat(forest.built().snapshot("output").values())
        .noneMatch(content -> content.contains(root.toString()));
  }

  @Test
  void theForestsThemeIsCopiedButCannotReplaceAPage() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == theme/default.xsl
        mine
        == theme/fonts/a.txt
        x
        == theme/.hidden
        x
        == theme/index.html
        mine
        """);
    assertThat(forest.build().succeeded().codes()).containsExactly("file-skipped");
    assertThat(forest.snapshot("output"))
        .containsEntry("default.xsl", "mine")
        .containsKey("fonts/a.txt")
        .doesNotContainKey(".hidden")
        .doesNotContainEntry("index.html", "mine");
    assertThat(forest.built("--no-theme").snapshot("output"))
        .doesNotContainKeys("default.xsl", "fonts/a.txt");
  }

  @Test
  void renderOnlyWritesSomePagesAndSparesTheOthers() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        == b.tree
        == c.tree
        """)
            .built("--render-only", "a,b");
    assertThat(Stream.of("a", "b", "c").filter(page -> forest.has("output/" + page)))
        .containsExactly("a", "b");
    assertThat(forest.built("--render-only", "c").has("output/a/index.html")).isTrue();
    assertThat(forest.build("--render-only", "d").codes()).containsExactly("unknown-tree");
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    StringWriter err = new StringWriter();
    for (boolean interactive : new boolean[] {false, true}) {
      try (ProgressLine line =
          new ProgressLine(
              new Console(
                  root, new PrintWriter(err), new PrintWriter(err), interactive, Clock.systemUTC()),
              false)) {
        if (interactive) {
          Served.eventually(
              () -> {
                line.update("Reading", 1, 2);
                return err.toString().contains("Reading 1/2");
              });
        }
      }
      assertThat(err.toString().isEmpty()).isEqualTo(!interactive);
    }
  }
}
