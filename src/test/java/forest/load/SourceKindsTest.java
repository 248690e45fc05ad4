package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command knows a note, and its front matter, as the build does. */
class SourceKindsTest {
  @TempDir Path root;

  private TestForest vault() {
    return TestForest.at(root).write("index.md", "x");
  }

  @Test
  void theLongExtensionIsANoteToEveryCommand() {
    TestForest vault =
        TestForest.at(root)
            .write("a.markdown", "[[b]] [two](b.markdown)")
            .write("b.markdown", "x")
            .write("0001.MARKDOWN", "x");
    vault.run("mv", "b.markdown", "c.markdown", ".").succeeded();
    assertThat(vault.read("a.markdown")).isEqualTo("[[c]] [two](c.markdown)");
    assertThat(vault.has("c.markdown")).isTrue();
    assertThat(vault.run("new", "--markdown", ".").succeeded().out()).contains("0002.md");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    ⏎---⏎title: Real⏎---                                   | ⏎---⏎title: Real⏎redirect-from: [s]⏎---
    +++⏎title = 'Real'⏎[extra]⏎x = 1⏎+++                   | +++⏎redirect-from = ["s"]⏎title = 'Real'⏎[extra]⏎x = 1⏎+++
    +++⏎title = 'Real'⏎id = 's' # a⏎redirect-from = ['o']⏎+++ | +++⏎title = 'Real'⏎id = "t" # a⏎redirect-from = ['o', "s"]⏎+++
    ---⏎title: Real⏎id: s # a⏎redirect-from:⏎  - o # b⏎--- | ---⏎title: Real⏎id: t # a⏎redirect-from:⏎  - o # b⏎  - s⏎---
    ---⏎title: Real⏎redirect-from: o, t # b⏎---            | ---⏎title: Real⏎redirect-from: [o, s] # b⏎---
    ---⏎title: Real⏎redirect-from: [] # b⏎---              | ---⏎title: Real⏎redirect-from: [s] # b⏎---
    ---⏎redirect-from:⏎title: Real⏎---                     | ---⏎redirect-from: [s]⏎title: Real⏎---
    """)
  void mvChangesOnlyValuesInTheFrontMatterThatTheBuildReads(String before, String after) {
    TestForest vault = vault().write("s.md", before.replace('⏎', '\n') + "\ntext");
    vault.run("mv", "s", "t", ".").succeeded();
    assertThat(vault.read(vault.has("t.md") ? "t.md" : "s.md"))
        .isEqualTo(after.replace('⏎', '\n') + "\ntext");
    assertThat(vault.built(".").html("t").select("h1 .title").text()).isEqualTo("Real");
    assertThat(vault.read("output/s/index.html")).contains("url=../t/index.html");
  }

  @Test
  void tomlFrontMatterHasListsDatesAndFlags() {
    TestForest vault =
        vault()
            .write(
                "a.md",
                """
        +++
        tags = ['x', 'y z']
        date = 2026-03-07
        draft = false
        +++
        text\
        """)
            .write(
                "b.md",
                """
        +++
        draft = true
        +++
        text\
        """)
            .write(
                "c.md",
                """
        +++
        [extra]
        private = true
        +++
        text\
        """);
    assertThat(vault.build(".").succeeded().codes()).containsExactly("bad-front-matter");
    assertThat(vault.html("a").select(".tags li, time").eachText())
        .containsExactly("7 March 2026", "x", "y z");
    assertThat(vault.has("output/b") || vault.has("output/c")).isFalse();
  }

  @Test
  void mvFindsTreeLanguageInTheFencesThatTheBuildRuns() {
    String note =
        """
        - item

          ```forest {.wide}
          \\p{\\ref{@}}
          ```

        ````text
        ```forest
        \\ref{old}
        ```
        ````
        """;
    TestForest vault = vault().write("old.tree", "").write("a.md", note.replace("@", "old"));
    vault.run("mv", "old", "new", ".").succeeded();
    assertThat(vault.read("a.md")).isEqualTo(note.replace("@", "new"));
  }

  @Test
  void aPackageManagersFolderHoldsNoNotes() {
    assertThat(
            vault().write("node_modules/left-pad/README.md", "x").built(".").has("output/README"))
        .isFalse();
  }

  @Test
  void aNoteLinksToAnEntryOfTheBibliographyAsATreeDoes() {
    TestForest forest =
        TestForest.of(
                root,
                """
    == forest.toml
    [forest]
    notes = ["trees"]
    bibliography = ["r.bib"]
    == r.bib
    @book{k90, author = {A. Writer}, title = {Rings}, year = 1990}
    @book{k91, author = {A. Writer}, title = {Fields}, year = 1991}
    == trees/note.md
    [[k90]]
    == tree.tree
    \\p{[[k90]]}
    """)
            .built();
    assertThat(forest.html("note").select("article p").outerHtml())
        .contains("/k90/", "Rings")
        .isEqualTo(forest.html("tree").select("article p").outerHtml());
    assertThat(forest.has("output/k91")).isFalse();
  }

  @Test
  void aFileIsFoundWhicheverFormItsAccentsHave() {
    TestForest forest =
        TestForest.of(
                root.resolve("été"),
                """
        == a.tree
        \\snippet{dossiér/é.py}{r}
        """)
            .write(
                Normalizer.normalize("dossiér/", Normalizer.Form.NFD) + "é.py",
                """
        # example: r
        found
        # end: r
        """);
    assertThat(forest.built().html("a").select("article pre").text()).isEqualTo("found");
  }
}
