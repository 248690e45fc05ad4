package forest.link;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NothingComesAlongTest {
  private static final String DIALECT_4 =
      """
        == forest.toml
        [forest]
        dialect = 4
        assets = ["assets"]
        notes = ["n"]
        == n/note.md
        """;

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a <!-- SECRET⏎⏎SECRET --> ZEBRA",
        "- <!-- SECRET⏎⏎SECRET --> ZEBRA",
        "<div> <!-- SECRET⏎⏎SECRET --> </div>⏎⏎ZEBRA",
        "a <!-- SECRET⏎⏎```⏎SECRET --> ZEBRA",
        "\\todo{SECRET {}⏎⏎# SECRET⏎⏎- SECRET} ZEBRA",
        "> \\todo[me]{SECRET⏎⏎SECRET} ZEBRA",
        "ZEBRA $x \\todo{SECRET {a}}$ $$y \\todo[me] {SECRET} \\label{y}$$",
        "<div>\\todo{SECRET}</div>⏎⏎ZEBRA",
        "[[index|ZEBRA <!-- SECRET -->]]",
        "---⏎title: ZEBRA %%SECRET%% <!-- SECRET -->⏎venue: a \\todo{SECRET}⏎---",
        "ZEBRA $$x % SECRET⏎+ 50\\%$$ $y %% SECRET %%$",
        "ZEBRA 50%% a⏎⏎%% SECRET⏎⏎SECRET %%"
      })
  void aCommentOrAToDoIsHiddenWhereverItStandsAndEnds(String text) {
    TestForest vault = TestForest.at(root).write("index.md", text.replace('⏎', '\n')).built(".");
    assertThat(vault.publishes("SECRET")).isFalse();
    assertThat(vault.html("index").text()).contains("ZEBRA");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a %% SECRET⏎⏎SECRET",
        "a <!-- SECRET⏎⏎SECRET",
        "\\todo{SECRET⏎⏎SECRET",
        "In 2024%% SECRET⏎⏎SECRET %%",
        "50%% a⏎⏎%% SECRET⏎⏎SECRET %% b⏎⏎60%%"
      })
  void aDoubtfulOneIsHiddenAndReported(String text) {
    TestForest vault =
        TestForest.at(root).write("index.md", "x").write("a.md", text.replace('⏎', '\n'));
    assertThat(vault.build(".").succeeded().codes()).isNotEmpty();
    assertThat(vault.publishes("SECRET")).isFalse();
  }

  @Test
  void manyOfThemAreAllHidden() {
    assertThat(
            TestForest.at(root)
                .write(
                    "a.md", "a <!-- SECRET\n\nSECRET --> b \\todo{SECRET\n\nSECRET}\n\n".repeat(40))
                .built(".")
                .publishes("SECRET"))
        .isFalse();
  }

  @Test
  void aLongToDoStillShowsInDrafts() {
    assertThat(
            TestForest.at(root)
                .write("a.md", "\\todo{one\n\ntwo} three")
                .built(".", "--draft")
                .html("a")
                .select("mark.todo")
                .text())
        .isEqualTo("To do: one two");
  }

  @Test
  void aToDoDeclaresNothingButAFlag() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\title{Open}\\p{\\todo{\\title{SECRET}\\tag{SECRET}\\meta{venue}{SECRET}\\author/literal{SECRET}}}
        \\p{#{x \\todo{SECRET}} \\todo{\\syndicate-query-as-json-blob{SECRET}\\datalog{?X -: {\\rel/is-node ?X}}}}
        == b.tree
        \\todo{\\meta{private}{true}}\\p{SECRET}
        """)
            .built();
    assertThat(forest.html("a").title()).startsWith("Open");
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @Test
  void anAliasShowsAsTyped() {
    TestForest forest =
        TestForest.at(root)
            .writeAll(
                """
        == SECRET plans.md
        ---
        publish: false
        aliases: [Doc, "2026"]
        ---
        ## Part
        == a.md
        ---
        author: Doc
        contributor: "[[Doc]]"
        parent: Doc
        ---
        [[2026]] [[Doc#Part]]
        == trees/b.tree
        \\p{[[Doc]] \\ref{Doc} [[Doc#Part]]}
        """)
            .built(".");
    assertThat(forest.publishes("SECRET")).isFalse();
    assertThat(forest.html("b").select("article .body").text()).isEqualTo("Doc Doc Doc#Part");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FLAG\\<html:img>[src]{../my\\%20scan.png}",
        "FLAG\\<html:img>[srcset]{a.png 1x, /My\\%20Scan.png 2x}",
        "FLAG\\<html:div>[style]{background:url('my scan.png')}",
        "FLAG\\tex{}{\\includegraphics[width=1cm]{my scan}}",
        "FLAG\\def\\f[n]{\\<html:img>[src]{my \\n.png}}\\f{scan}",
        "FLAG\\p{[page](page.html)}",
        "\\subtree{FLAG\\p{[a](my scan.png)}}",
        "\\p{\\todo{[a](my scan.png)}}",
        "% \\<html:img>[src]{my scan.png}"
      })
  void anAssetThatOnlyPrivateTextUsesStaysBehind(String text) {
    TestForest forest =
        TestForest.of(root, DIALECT_4)
            .write("trees/a.tree", text.replace("FLAG", "\\meta{private}{true}"))
            .write("trees/b.tree", "\\p{I lost my scan.png. [b](other/my scan.png)}")
            .write("assets/my scan.png", "SECRET")
            .write("assets/other/my scan.png", "x")
            .write("assets/unused.txt", "x");
    if (text.contains("page.html")) {
      forest.write("assets/page.html", "<img src='my%20scan.png'>");
    }
    assertThat(forest.build("--skip-resources").succeeded().err())
        .contains("only private text uses it");
    assertThat(forest.publishes("SECRET")).isFalse();
    assertThat(forest.snapshot("output")).containsKeys("other/my scan.png", "unused.txt");
  }

  @Test
  void whatTheSiteUsesTooIsCopied() {
    TestForest forest =
        TestForest.of(
                root,
                DIALECT_4
                    + """
        == s.tree
        \\meta{private}{true}\\p{a.png b.png c.png style.css mine.png, and CNAME too}
        == p.tree
        \\<html:img>[srcset]{a.png 2x}\\<html:script>{load("b.png")}
        == theme/style.css
        body { background: url(c.png) }
        == theme/mine.png
        == assets/a.png
        == assets/b.png
        == assets/c.png
        == assets/CNAME
        """)
            .built();
    assertThat(forest.snapshot("output"))
        .containsKeys("a.png", "b.png", "c.png", "style.css", "CNAME")
        .doesNotContainKey("mine.png");
  }

  @Test
  void aPrivateSourceIsNoAsset() {
    TestForest forest =
        TestForest.at(root)
            .write("s.md", "---\npublish: false\n---\nSECRET")
            .write("a.tree", "\\p{[source](\\route-asset{s.md})}");
    assertThat(forest.build(".", "--keep-going").codes()).containsExactly("missing-asset");
    assertThat(forest.publishes("SECRET")).isFalse();
  }

  @Test
  void amongNotesAFolderCalledThemeIsCopiedOnlyIfItIsOne() {
    TestForest vault =
        TestForest.at(root)
            .write("a.md", "x")
            .write("theme/salary.csv", "SECRET")
            .write("theme/CNAME", "example.org")
            .built(".");
    assertThat(vault.publishes("SECRET")).isFalse();
    assertThat(vault.has("output/CNAME")).isTrue();
    assertThat(vault.write("theme/own.css", "").built(".").has("output/salary.csv")).isTrue();
    assertThat(vault.write("theme/On love.md", "").built(".").has("output/salary.csv")).isFalse();
  }
}
