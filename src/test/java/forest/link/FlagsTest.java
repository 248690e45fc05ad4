package forest.link;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlagsTest {
  @TempDir Path root;

  /** In a sample, {@code ⏎} is a line break. */
  private TestForest vault(String name, String text) {
    return TestForest.at(root).write("index.md", "OKAPI").write(name, text.replace('⏎', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dg-publish: false",
        "published: false",
        "isDraft: true",
        "public: false",
        "share: no",
        "visibility: private",
        "Publish: 'False'",
        "draft: yes"
      })
  void otherToolsFlagsHideANote(String flag) {
    TestForest vault = vault("a.md", "---⏎" + flag + "⏎---⏎SECRET");
    vault.build(".").succeeded();
    assertThat(vault.publishes("SECRET")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{publish}{false}", "{draft}{true}", "{Published}{false}", "{private}{yes}"})
  void andATree(String flag) {
    assertThat(vault("a.tree", "\\meta" + flag + "\\p{SECRET}").built(".").publishes("SECRET"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<<<<<<< HEAD⏎---⏎publish: false⏎---",
        "---⏎tags: x⏎---⏎---⏎draft: true⏎---",
        "# Title⏎⏎---⏎private: true⏎---",
        "publish: false",
        "----⏎publish: false⏎----",
        "--- publish: false ---",
        "%% publish: false %%",
        "<!-- draft: true -->",
        "publish:: false",
        "- public:: false",
        "{⏎  \"draft\": true,⏎}",
        "\\meta{private}{true}",
        "Text \\meta{draft}{true}",
        "---⏎extra:⏎  draft: true⏎---",
        "---⏎pubilsh: false⏎---",
        "---⏎privat: true⏎---",
        "---⏎dg-publish: [no]⏎---",
        "---⏎password: hunter2⏎---"
      })
  void aNoteThatIsNearlyFlaggedIsWithheldAndReported(String start) {
    TestForest vault = vault("a.md", start + "⏎⏎SECRET");
    assertThat(vault.build(".").succeeded().codes()).contains("unclear-flag");
    assertThat(vault.publishes("SECRET")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u200b", "\ufeff\ufeff", "⏎\u2060"})
  void frontMatterMayFollowWhatDoesNotShow(String start) {
    assertThat(
            vault("a.md", start + "---⏎publish: false⏎---⏎SECRET").built(".").publishes("SECRET"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```yaml⏎draft: true⏎```",
        "Write `publish: false` or `\\meta{private}{true}`.",
        "`draft: true`",
        "In Hugo, draft: true hides a page.",
        "---⏎# draft: true⏎published: 2026-03-07⏎drift: true⏎private: no⏎---",
        "draft: false"
      })
  void aFlagThatIsQuotedOrOffHidesNothing(String text) {
    assertThat(vault("a.md", text + "⏎⏎ZEBRA").built(".").publishes("ZEBRA")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\private", "\\mata{private}{true}", "\\meta{privat}{true}", "\\meta{draft}{v2}"})
  void soIsATree(String start) {
    TestForest vault = vault("a.tree", start + "\\p{SECRET}");
    assertThat(vault.build(".").succeeded().codes()).containsExactly("unclear-flag");
    assertThat(vault.publishes("SECRET")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
        \\import{gone}\\hush | \\p{} | false
        \\import{lib}\\hush | \\export{gone} | false
        \\import{lib}\\hush | \\def\\x{\\def\\hush{\\meta{private}{true}} | false
        \\import{lib}\\hush | NUL | false
        \\import{lib}\\hush\\p{} | \\def\\hush[why]{\\meta{private}{true}} | false
        ---⏎publish: false⏎--- | \\p{} | false
        \\import{gone}\\p{#{\\R}} | \\p{} | true
        \\import{lib}\\hush | \\def\\x{ | true
        """)
  void keepGoingWithholdsWhatAnErrorMayHaveCostItsFlag(
      String start, String library, boolean isPublished) {
    TestForest vault =
        vault("a.tree", start + "⏎\\p{ZEBRA}").write("lib.tree", library.replace("NUL", "\0\0\0"));
    assertThat(vault.build(".", "--keep-going").status()).isOne();
    assertThat(vault.publishes("OKAPI")).isTrue();
    assertThat(vault.publishes("ZEBRA")).isEqualTo(isPublished);
  }

  @Test
  void markedPublishesOnlyWhatSaysSo() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        notes = ["n"]
        assets = ["assets"]
        dialect = 4
        publish = "marked"
        == index.tree
        \\meta{publish}{true}\\subtree[part]{\\<html:img>[src]{used.svg}}
        == plain.tree
        \\subtree[inner]{\\meta{publish}{true}\\p{SECRET}}
        == both.tree
        \\meta{publish}{true}\\meta{private}{true}\\p{SECRET}
        == n/a.md
        ---
        dg-publish: true
        ---
        == n/b.md
        SECRET
        == assets/used.svg
        == assets/unused.svg
        SECRET
        """);
    assertThat(forest.build().succeeded().err()).contains("4 trees and 1 file withheld");
    assertThat(forest.snapshot("output"))
        .containsKeys("part/index.html", "a/index.html", "used.svg");
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @Test
  void aDigitalGardenIsTakenAsMarkedAndTold() {
    TestForest vault = vault("a.md", "---⏎dg-publish: true⏎---⏎ZEBRA");
    assertThat(vault.build(".", "--strict").succeeded().err())
        .contains("`a.md` has `dg-publish: true`");
    assertThat(vault.publishes("ZEBRA")).isTrue();
    assertThat(vault.has("output/index")).isFalse();
    vault.run("init").succeeded();
    assertThat(vault.built().has("output/index")).isFalse();
    assertThat(
            vault
                .write(
                    "forest.toml",
                    vault.read("forest.toml").replace("[forest]", "[forest]\npublish = 'all'"))
                .built()
                .has("output/index"))
        .isTrue();
  }

  @Test
  void soIsAQuartzSiteWithExplicitPublish() {
    TestForest vault =
        vault("a.md", "---⏎publish: true⏎---")
            .write("quartz.config.ts", "filters: [Plugin.ExplicitPublish()],")
            .built(".");
    assertThat(vault.has("output/a")).isTrue();
    assertThat(vault.has("output/index")).isFalse();
  }

  @Test
  void mixingMarkedAndUnmarkedNotesIsOneWarning() {
    TestForest vault =
        vault("a.md", "---⏎publish: true⏎---").write("b.md", vault("c.md", "x").read("a.md"));
    assertThat(vault.build(".").succeeded().codes()).containsExactly("unmarked-notes");
    assertThat(vault.has("output/c")).isTrue();
  }
}
