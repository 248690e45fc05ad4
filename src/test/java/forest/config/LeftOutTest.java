package forest.config;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeftOutTest {
  @TempDir Path root;

  private TestForest vault(String files) {
    return TestForest.at(root).writeAll("== index.md\nOPEN\n" + files);
  }

  private static List<String> published(TestForest forest, String folder) {
    return forest
        .run("list", folder)
        .succeeded()
        .out()
        .lines()
        .filter(line -> line.startsWith("published"))
        .map(line -> line.split(" {2}", -1)[1])
        .toList();
  }

  @Test
  void gitsPatternsHoldAsInGit() {
    TestForest vault =
        vault(
            """
        == .gitignore
        diary/
        /top.md
        *.local.md
        !keep.local.md
        == deep/.gitignore
        scratch.md
        == .git/info/exclude
        mine.md
        == diary/a.md
        == top.md
        == mine.md
        == scratch.md
        == x.local.md
        == keep.local.md
        == deep/top.md
        == deep/scratch.md
        == deep/diary/b.md
        """);
    assertThat(published(vault, "."))
        .containsExactly("deep/top.md", "index.md", "keep.local.md", "scratch.md");
    assertThat(published(vault, "deep")).containsExactly("top.md");
    assertThat(published(vault, "diary")).as("named on purpose").containsExactly("a.md");
  }

  @Test
  void aLineSaysSoAndIsNoProblem() {
    TestForest vault =
        vault(
            """
        == .gitignore
        diary
        == diary/a.md
        SECRET
        """);
    assertThat(vault.build(".", "--strict").succeeded().err())
        .contains("info[left-out]: left out `diary/a.md` because `.gitignore`", "1 file withheld");
    assertThat(vault.publishes("SECRET")).isFalse();
    assertThat(vault.build(".", "--quiet").err()).isEmpty();
    assertThat(vault.run("check", ".", "--format", "json").out().strip()).isEqualTo("[]");
  }

  @Test
  void gitsOwnSettingsAreFollowed() {
    TestForest vault =
        vault(
            """
        == .git/config
        [core]
          ignorecase = true
          excludesFile = .git/global
        == .git/global
        Diary
        == diary/a.md
        """);
    assertThat(published(vault, ".")).containsExactly("index.md");
  }

  @Test
  void obsidiansExclusionsAndTemplatesStayOut() {
    TestForest vault =
        vault(
            """
        == .obsidian/app.json
        {"userIgnoreFilters": ["Archive/", "/\\\\d{4}-\\\\d\\\\d/"]}
        == .obsidian/templates.json
        {"folder": "/Meta/Forms/"}
        == .obsidian/plugins/templater-obsidian/data.json
        {"templates_folder": ""}
        == Archive/a.md
        == Days/2026-03.md
        == Meta/Forms/b.md
        == Meta/Forms of life.md
        """);
    assertThat(published(vault, ".")).containsExactly("Meta/Forms of life.md", "index.md");
    assertThat(published(vault, "Meta")).containsExactly("Forms of life.md");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quartz.config.ts\n// ignorePatterns: [\"index.md\"],\nignorePatterns: [\n  \"private\", // mine\n  '**/[dD]rafts',\n  \"work/!(open.md)\",\n],\nother: \"index.md\"",
        "quartz.config.yaml\nconfiguration:\n  ignorePatterns:\n    - private # mine\n    - \"**/drafts\"\n    - work/!(open.md)\n  other: index.md"
      })
  void quartzsPatternsStartAtItsContent(String settings) {
    TestForest site =
        TestForest.at(root)
            .writeAll(
                "== "
                    + settings
                    + "\n"
                    + """
        == content/index.md
        == content/private/a.md
        == content/cpp/private/b.md
        == content/cpp/drafts/c.md
        == content/work/open.md
        == content/work/shut.md
        """);
    assertThat(published(site, "content"))
        .containsExactly("cpp/private/b.md", "index.md", "work/open.md");
    assertThat(published(site, ".")).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".obsidian/app.json\n{\"userIgnoreFilters\": [\"a\",\n<<<<<<< HEAD",
        ".obsidian/app.json\n{\"userIgnoreFilters\": [\"/(/\"]}",
        "quartz.config.ts\nignorePatterns: [...mine]"
      })
  void settingsThatCannotBeReadStopTheBuild(String settings) {
    TestForest vault = vault("== " + settings);
    assertThat(vault.build(".", "--keep-going").codes()).contains("bad-config");
    assertThat(vault.has("output")).isFalse();
  }

  @Test
  void aUseOfWhatIsLeftOutSaysWhy() {
    TestForest vault =
        vault(
            """
        == .gitignore
        diary
        == a.md
        [[Monday]] ![[scan.svg]]
        == diary/Monday.md
        SECRET
        == diary/scan.svg
        SECRET
        """);
    assertThat(vault.build(".").succeeded().err())
        .contains(
            "`Monday` is not published: `.gitignore`", "`scan.svg` is not published: `.gitignore`");
    assertThat(vault.publishes("SECRET")).isFalse();
  }

  @Test
  void aConfiguredForestIgnoresNothingUnlessItIsAVault() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == .gitignore
        made.tree
        == made.tree
        """)
            .built();
    assertThat(forest.has("output/made")).isTrue();
    assertThat(forest.write("forest.toml", "[forest]\nvault = true").built().has("output/made"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a (conflicted copy 2026-03-07)",
        "a (Ada's conflicted copy 2026-03-07 (1))",
        "a (Conflicted copy iPhone 202603071010)",
        "a (In Konflikt stehende Kopie von Ada 2026-03-07)",
        "a.sync-conflict-20260307-101010-ABCDEFG",
        "a_conflict-20260307-101010",
        "a (SFConflict ada 2026-03-07-10-10-10)",
        "a [conflicted]",
        "a-DESKTOP-AB12CD3",
        "a_LOCAL_4711",
        "old (Selective Sync Conflict)/a"
      })
  void aConflictCopyIsLeftOutOfAnyForest(String name) {
    TestForest forest = TestForest.of(root, "").write("trees/" + name + ".tree", "\\p{SECRET}");
    assertThat(forest.build().succeeded().codes()).containsExactly("conflict-copy");
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Conflict graphs",
        "Game (conflict)",
        "Cold war (conflict of 1947)",
        "Lecture 2",
        "my-laptop-settings"
      })
  void aNoteAboutConflictsIsNone(String name) {
    assertThat(ConflictCopies.isOne(name + ".md")).isFalse();
  }
}
