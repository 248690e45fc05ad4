package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      index | '' | 0001
      0009 | '' | 000A
      0001 00ZZ | '' | 0100
      0001 0A00 | '' | 0A01
      0ZZZ 1000 | '' | 1001
      0003 README 2026-01-05 2026 TODO note alg-0007 | '' | 0004
      0009 000a | '' | 000B
      0005 alg-0007 alg-TODO alg-2026 alg-geo-0100 | alg | alg-0008
      a.b-0002 axb-0009 | a.b | a.b-0003
      x-1A00 x-1A01 | x | x-1A02
      """)
  void takesTheNextAddress(String existing, String prefix, String expected) {
    TestForest forest = TestForest.of(root, "");
    Stream.of(existing.split(" "))
        .forEach(address -> forest.write("trees/sub/" + address + ".tree", ""));
    assertThat(forest.run("new", "--prefix", prefix))
        .isEqualTo(new TestForest.Run(0, "trees/" + expected + ".tree\n", ""));
    assertThat(forest.read("trees/" + expected + ".tree")).isEqualTo("\\date{2026-03-07}\n");
  }

  @Test
  void countsSubtreesAndFormerAddressesEvenInBrokenFiles() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\p{unclosed \\subtree[0004]{
        """);
    assertThat(forest.run("new").out()).isEqualTo("trees/0005.tree\n");
    assertThat(forest.write("trees/b.tree", "\\meta{redirect-from}{0008}").run("new").out())
        .isEqualTo("trees/0009.tree\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"100% sure", "}\\transclude{x} wow!", "[a](b) [[c]] #{d}", "two\nlines"})
  void theTitleStaysText(String title) {
    TestForest forest =
        TestForest.of(
            root,
            """
        == templates/t.tree
        \\title{Default}\\taxon{Lemma}
        """);
    forest.run("new", "--title", title, "--template", "t").succeeded();
    assertThat(
            forest
                .built()
                .xml("0001")
                .selectFirst("fr|frontmatter")
                .select("fr|title, fr|taxon")
                .eachText())
        .containsExactly(title.replace('\n', ' '), "Lemma");
  }

  @Test
  void randomAddressesAndDestinations() {
    assertThat(
            TestForest.of(root, "")
                .run("new", "--random", "--prefix", "p", "--dest", "trees/a")
                .succeeded()
                .out())
        .matches("trees/a/p-[0-9A-Z]{4}\\.tree\n");
  }

  @Test
  void aMarkdownNoteSharesTheCount() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        notes = ["notes"]
        == notes/0002.md
        == templates/t.md
        ---
        title: Old
        taxon: Lemma
        ---
        Text
        """);
    assertThat(
            forest.run("new", "--markdown", "--template", "t", "--title", "Lemma: \"two\"").out())
        .isEqualTo("notes/0003.md\n");
    assertThat(
            forest
                .built()
                .xml("0003")
                .selectFirst("fr|frontmatter")
                .select("fr|year, fr|title, fr|taxon")
                .eachText())
        .containsExactly("2026", "Lemma: \"two\"", "Lemma");
    assertThat(forest.run("new").out()).isEqualTo("trees/0004.tree\n");
  }
}
