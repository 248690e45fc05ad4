package forest.project;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.Processes;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only whole processes show: kills, races, locales and full disks. */
@Slow
class ProcessesIT {
  private static final int NOTES = 1500;

  @TempDir Path root;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(root);
  }

  private TestForest notes(String word) {
    TestForest forest = TestForest.of(root, "");
    for (int i = 0; i < NOTES; i++) {
      forest.write(
          "trees/n" + i + ".tree",
          "\\title{Iı %d}\\tag{TITLE}\\date{2026-01-01T23:30Z}\\p{%s #{x_{%d}} [[n%d]]}"
              .formatted(i % 7, word, i % 20, i / 2));
    }
    return forest;
  }

  private void assertSameAsCleanBuild(TestForest forest) {
    forest.built("--output", "clean");
    assertThat(shell.run("diff -r output clean")).isEmpty();
  }

  @Test
  void aKilledBuildLeavesWholeFilesAndTheNextIsRight() {
    TestForest forest = notes("old").built();
    notes("new");
    shell.run(
        """
        "$FOREST" build & build=$!
        until grep -qs '<p>new' output/n0/index.html || ! kill -0 $build; do sleep 0.01; done
        kill -9 $build || true
        """);
    forest
        .snapshot("output")
        .forEach(
            (name, content) -> {
              if (name.matches("n\\d+/index\\..*")) {
                assertThat(content.strip())
                    .as(name)
                    .endsWith(name.endsWith("html") ? "</html>" : "</fr:tree>");
              }
            });
    assertSameAsCleanBuild(forest.built());
  }

  @Test
  void aBuildThatCannotWriteSaysSoAndKeepsTheOldPage() {
    TestForest forest = TestForest.of(root, "== a.tree\n\\p{old}").built();
    String old = forest.read("output/a/index.html");
    shell.run("\"$FOREST\" --version");
    forest.write("trees/a.tree", "\\p{" + "long ".repeat(200_000) + "}");
    Processes.Result result = shell.attempt("trap '' XFSZ; ulimit -f 500; \"$FOREST\" build");
    assertThat(result.status()).isOne();
    assertThat(result.output()).contains("error[cannot-write]").doesNotContain("Exception");
    assertThat(forest.read("output/a/index.html")).isEqualTo(old);
    assertSameAsCleanBuild(forest.built());
  }

  @Test
  void twoBuildsAtOnceLeaveOneRightSite() {
    TestForest forest = notes("text");
    shell.run("\"$FOREST\" build & first=$!; \"$FOREST\" build; wait $first");
    assertSameAsCleanBuild(forest);
  }

  @Test
  void treesCreatedAtOnceGetDifferentAddresses() {
    TestForest.of(root, "");
    assertThat(
            shell
                .run("for i in 1 2 3 4 5 6; do \"$FOREST\" new --dest trees/$i & done; wait")
                .lines()
                .map(path -> Path.of(path).getFileName().toString()))
        .containsExactlyInAnyOrder(
            "0001.tree", "0002.tree", "0003.tree", "0004.tree", "0005.tree", "0006.tree");
  }

  @Test
  void threadsLocaleZoneEngineAndCacheChangeNoByte() {
    TestForest forest =
        notes("text")
            .write(
                "trees/群 é.tree",
                "\\title{É}\\syndicate-current-tree-as-atom-feed\\transclude{n1}");
    shell.run(
        "LC_ALL=C LANG=C TZ=Pacific/Kiritimati FOREST_OPTS='-Dforest.threads=7 -Duser.language=tr -Duser.country=TR' \"$FOREST\" build --math-engine graaljs; rm -r build");
    assertSameAsCleanBuild(forest);
    shell.run(
        "rm -r output; FOREST_OPTS='-Dforest.threads=1 -Duser.language=ar -Duser.country=EG' \"$FOREST\" build; diff -r output clean");
    assertThat(forest.has("output/群 é/index.html")).isTrue();
  }

  /**
   * Starts a build, and goes on once its TeX has reached a loop. Gives `$build`, `$tex` and
   * `$scratch`.
   */
  private String afterTexLoops(int seconds) {
    Needs.program("latex");
    TestForest.of(root, "")
        .write("forest.toml", "[figures]\nprecompile = false\ntimeout = " + seconds)
        .write(
            "trees/a.tree",
            "\\tex{}{\\verb!|\\immediate\\openout9=looping \\loop\\iftrue\\repeat!}")
        .script(
            "bin/latex",
            "echo $$ > '"
                + root
                + "/tex.pid'; pwd > '"
                + root
                + "/tex.folder'; exec '"
                + Needs.program("latex")
                + "' \"$@\"");
    return """
        set -m
        PATH="$PWD/bin:$PATH" "$FOREST" build & build=$!
        until [ -s tex.folder ] && [ -e "$(cat tex.folder)/looping.tex" ]; do kill -0 $build; sleep 0.05; done
        tex=$(cat tex.pid) scratch=$(cat tex.folder)
        running() { ps -o stat= -p $tex | grep -qv Z; }
        """;
  }

  @Test
  void texEndsByItselfWhenTheBuildIsKilled() {
    assertThat(
            shell.run(
                afterTexLoops(5)
                    + """
        kill -9 $build
        for attempt in $(seq 600); do running || break; sleep 0.1; done
        if running; then kill -9 $tex; echo still running; fi
        rm -r "$scratch"
        """))
        .doesNotContain("still running");
  }

  @Test
  void stoppingABuildLeavesNoTexAndNoScratchFolder() {
    assertThat(
            shell.run(
                afterTexLoops(600)
                    + """
        kill -TERM $build; wait $build || true
        if running; then kill -9 $tex; echo left running; fi
        if [ -e "$scratch" ]; then echo left folder; fi
        """))
        .doesNotContain("left");
  }
}
