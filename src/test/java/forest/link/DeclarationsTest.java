package forest.link;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationsTest {
  private static final String CONFIG =
      """
      == forest.toml
      [forest]
      notes = ["lib"]
      bibliography = ["refs.bib"]
      [output]
      relative_urls = false
      [[literate]]
      folder = "lib"
      address = "api"
      """;
  private static final String LIBRARY =
      """
      == refs.bib
      @book{writer90, author={A. Writer}, title={Rings}, year=1990}
      == lib/A.lean
      import B
      /-! # top -/
      namespace Pell
      /-- First words. -/
      def start := 1

      /-- A point. -/
      structure Point where
        /-- Field words. -/
        x : Nat
      end Pell
      def top := 2
      == lib/B.lean
      /-- Other words. -/
      def Other.start := 3
      """;

  @TempDir Path root;

  private TestForest forest(String settings, String files) {
    return TestForest.of(root, CONFIG + settings + "\n" + LIBRARY + files);
  }

  private static List<String> links(Document page) {
    return page.select("article a.local:has(code)").eachAttr("href");
  }

  @Test
  void aTreeAndANoteLinkToADeclaration() {
    TestForest forest =
        forest(
                "",
                "== t.tree\n\\p{\\decl{Pell.start} \\lean{Point.x, top}}\n== lib/n.md\n\\decl{Other.start}")
            .built();
    assertThat(links(forest.html("t")))
        .containsExactly("/A/#Pell.start", "/A/#Pell.Point.x", "/A/#top-");
    assertThat(links(forest.html("n"))).containsExactly("/B/#Other.start");
    Document module = forest.html("A");
    assertThat(module.getElementById("Pell.start").text()).isEqualTo("First words. def start := 1");
    assertThat(module.getElementById("Pell.Point.x").text()).isEqualTo("x");
    assertThat(module.getElementById("top-").text()).isEqualTo("def top := 2");
    assertThat(module.select("[data-list=Backlinks]").text()).contains("Pell.start");
  }

  @Test
  void aNameThatIsGoneOrAmbiguousIsReported() {
    TestForest.Run run =
        forest("", "== t.tree\n\\p{\\decl{Pell.strat}}\n\\p{\\decl{Old.Point}}\n\\p{\\decl{start}}")
            .build()
            .succeeded();
    assertThat(run.codes())
        .containsExactly("unknown-declaration", "unknown-declaration", "ambiguous-link");
    assertThat(run.err())
        .contains(
            "t.tree:1:4",
            "the nearest name is `Pell.start`",
            "the nearest name is `Pell.Point`",
            "`A.Pell.start`, `B.Other.start`");
  }

  @Test
  void aRebuildFollowsADeclarationThatMoves() {
    TestForest forest = forest("", "== t.tree\n\\p{\\decl{Other.start}}").built();
    forest.write("lib/C.lean", forest.read("lib/B.lean")).write("lib/B.lean", "").built();
    assertThat(links(forest.html("t"))).containsExactly("/C/#Other.start");
  }

  @Test
  void aBlueprintsNamesAreLinkedAndChecked() {
    TestForest forest =
        forest(
            "",
            "== t.tree\n\\taxon{Lemma}\\meta{lean}{[\\code{Pell.start}](https://docs.example/1)}\n\\meta{lean}{[\\code{Nat.gone}](https://docs.example/2)}");
    assertThat(forest.build().err())
        .containsOnlyOnce("warning[")
        .contains("t.tree:2:20: warning[unknown-declaration]");
    assertThat(forest.html("t").select(".formal a").eachAttr("href"))
        .containsExactly("/A/#Pell.start", "https://docs.example/2");
  }

  @Test
  void docCommentsLinkNamesCiteWorksAndHoldEnvironments() {
    TestForest forest =
        forest(
                "",
                """
        == lib/C.lean
        /-! `start`, `x` and `unknown` are plain, but `Point` is not. a[i][jj] stays.

        * [A. Writer, *Rings*
          (Section 2)][writer90], or [writer90]

        \\begin{align*} a &= b \\end{align*} -/
        /-- Here `start` is clear. -/
        def Other.next := 4
        """)
            .built();
    Document page = forest.html("C");
    assertThat(links(page)).containsExactly("/A/#Pell.Point", "/B/#Other.start");
    assertThat(page.select("article li a[href=/writer90/]").eachText())
        .containsExactly("A. Writer, Rings (Section 2)", "Writer 1990");
    assertThat(page.select("article").text()).contains("a[i][jj] stays");
    assertThat(page.select("article .katex-display")).hasSize(1);
  }

  @Test
  void aSnippetQuotesADeclaration() {
    TestForest forest = forest("", "== t.tree\n\\snippet{lib/A.lean}{Pell.start}").built();
    assertThat(forest.html("t").select("pre.code").text()).isEqualTo("def start := 1");
    assertThat(forest.write("trees/t.tree", "\\snippet{lib/A.lean}{Pell.stat}").build().err())
        .contains("error[bad-snippet]", "did you mean `Pell.start`?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      show_docstrings = false                                          | ''
      show_docstrings = false; show_docstrings_for = ["Pell.start"]    | First
      hide_docstrings_for = ["Pell.Point"]                             | First Other
      hide_docstrings_for = ["Point.x", "Other.start"]                 | First
      [literate.modules.A]; show_docstrings = false                    | Other
      hide = ["def"]                                                   | Field
      """)
  void hiddenDocstringsReachNoFile(String settings, String shown) {
    TestForest forest = forest(settings.replace("; ", "\n"), "").built();
    assertThat(
            Stream.of("First", "Field", "Other")
                .filter(word -> forest.publishes(word + " words"))
                .collect(Collectors.joining(" ")))
        .isEqualTo(shown);
  }

  @Test
  void theContentsPageCanStartWithAModule() {
    TestForest forest =
        forest(
                "landing_page = \"B\"\n[literate.modules.A]\ntitle = \"Pell\"\nshow_imports = false",
                "")
            .built();
    assertThat(forest.html("api").select("article").text())
        .containsSubsequence("Other words", "Pell");
    assertThat(forest.html("A").select("article").text()).doesNotContain("import");
  }

  @Test
  void settingsThatNameNothingAreReported() {
    assertThat(
            forest("landing_page = \"Z\"\nhide_docstrings_for = [\"Pell.strat\"]", "")
                .build()
                .codes())
        .containsExactlyInAnyOrder("unknown-key", "unknown-declaration");
  }
}
