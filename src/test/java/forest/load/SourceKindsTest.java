package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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

  static Stream<Arguments> headers() {
    return Stream.of(
        Arguments.of(
            """

        ---
        title: Real
        ---
        """,
            """

        ---
        title: Real
        redirect-from: [s]
        ---
        """),
        Arguments.of(
            """
        +++
        title = 'Real'
        [extra]
        x = 1
        +++
        """,
            """
        +++
        redirect-from = ["s"]
        title = 'Real'
        [extra]
        x = 1
        +++
        """),
        Arguments.of(
            """
        +++
        title = 'Real'
        id = 's' # mine
        redirect-from = ['old']
        +++
        """,
            """
        +++
        title = 'Real'
        id = "t" # mine
        redirect-from = ['old', "s"]
        +++
        """),
        Arguments.of(
            """
        ---
        title: Real
        id: s # one
        redirect-from:
          - old # two
        ---
        """,
            """
        ---
        title: Real
        id: t # one
        redirect-from:
          - old # two
          - s
        ---
        """),
        Arguments.of(
            """
        ---
        title: Real
        redirect-from: old, t # two
        ---
        """,
            """
        ---
        title: Real
        redirect-from: [old, s] # two
        ---
        """),
        Arguments.of(
            """
        ---
        title: Real
        redirect-from: [] # none
        ---
        """,
            """
        ---
        title: Real
        redirect-from: [s] # none
        ---
        """),
        Arguments.of(
            """
        ---
        redirect-from:
        title: Real
        ---
        """,
            """
        ---
        redirect-from: [s]
        title: Real
        ---
        """));
  }

  @ParameterizedTest
  @MethodSource("headers")
  void mvChangesOnlyValuesInTheFrontMatterThatTheBuildReads(String before, String after) {
    TestForest vault = vault().write("s.md", before + "text");
    vault.run("mv", "s", "t", ".").succeeded();
    assertThat(vault.read(vault.has("t.md") ? "t.md" : "s.md")).isEqualTo(after + "text");
    assertThat(vault.built(".").html("t").select("h1 .title").text()).isEqualTo("Real");
    assertThat(vault.read("output/s/index.html")).contains("url=/t/");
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
    assertThat(forest.built().html("a").select("pre").text()).isEqualTo("found");
  }
}
