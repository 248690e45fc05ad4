package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the HTML page of a tree holds. */
class HtmlPageTest {
  @TempDir Path folder;

  @Test
  void numbersArePositionsOnThePage() {
    Document page =
        TestForest.of(
                folder,
                """
        == a.tree
        \\title{A}\\taxon{Notes}
        \\p{\\ref{x}; \\ref{far}; \\ref{lone}}
        \\subtree{\\title{One} \\transclude{x} \\subtree{\\title{Own}\\number{IV}} \\transclude{x}}
        \\scope{\\put\\transclude/numbered{false} \\subtree{\\title{Aside} \\subtree{\\title{U}} \\subtree{\\title{V}\\number{9}}}}
        \\scope{\\put\\transclude/toc{false} \\subtree{\\title{Unlisted}}}
        \\subtree{\\title{Two} \\subtree[lone]{\\title{Lone}}}
        == x.tree
        \\title{X}\\taxon{Lemma}
        == far.tree
        \\taxon{Theorem}
        """)
            .built()
            .html("a");
    assertThat(page.select("h1").text()).isEqualTo("Notes. A");
    assertThat(page.select(".tree > :is(h2, h3)").eachText())
        .containsExactly(
            "1. One",
            "Lemma 1.1. X",
            "IV. Own",
            "Lemma 1.3. X",
            "Aside",
            "U",
            "9. V",
            "Unlisted",
            "2. Two",
            "Lone");
    assertThat(page.select("a.ref").eachText())
        .containsExactly("Lemma 1.1", "Theorem [far]", "§ [lone]");
    assertThat(page.select("a.ref").eachAttr("href"))
        .containsExactly("#tree-x", "/far/", "#tree-lone");
    assertThat(page.select(".toc a").eachText()).hasSize(9).doesNotContain("Unlisted");
  }

  @Test
  void theHeadingShowsWhatATreeSaysOfItself() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == a.tree
        \\title{A}\\date{2026-03-07}\\author/literal{Ann}\\contributor/literal{Bo}\\meta{lang}{pt_BR}\\meta{toc}{false}
        \\meta{position}{P}\\meta{institution}{I}\\meta{venue}{V}\\meta{source}{S}\\meta{doi}{10.1/x}\\meta{orcid}{0000-1}
        \\meta{external}{javascript:alert(1)}\\meta{slides}{https://example.org/s}\\meta{video}{https://example.org/v}\\meta{bibtex}{@book}
        \\describes{doi:10.2/y}\\describes{urn:isbn:123}
        \\subtree{\\title{Part}}
        == b.tree
        \\author/literal{Ann}\\meta{author}{false}
        """)
            .built();
    Document page = forest.html("a");
    assertThat(page.select("article > header .metadata li").eachText())
        .containsExactly(
            "7 March 2026",
            "Ann with contributions from Bo",
            "P",
            "I",
            "V",
            "S",
            "10.1/x",
            "0000-1",
            "javascript:alert(1)",
            "Slides",
            "Video",
            "doi:10.2/y",
            "urn:isbn:123");
    assertThat(page.select(".metadata a").eachAttr("href"))
        .containsExactly(
            "https://doi.org/10.1/x",
            "https://orcid.org/0000-1",
            "https://example.org/s",
            "https://example.org/v",
            "https://doi.org/10.2/y");
    assertThat(page.select("html").attr("lang")).isEqualTo("pt-BR");
    assertThat(page.select("article > .body > details:not([open]) > .bibtex").text())
        .isEqualTo("@book");
    assertThat(page.select(".toc")).isEmpty();
    assertThat(forest.html("b").select(".metadata")).isEmpty();
  }

  @Test
  void foldedSectionsAreInlinedAndEntriesAreNot() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == a.tree
        \\scope{\\put\\transclude/expanded{false} \\transclude{b}}
        \\query{\\datalog{?x -: {\\rel/has-tag ?x '{t}}}}
        == b.tree
        \\p{Folded #{x}}
        == c.tree
        \\title{C}\\tag{t}
        \\p{Elsewhere [[a]]}
        """)
            .built();
    Document page = forest.html("a");
    assertThat(page.select("details:not([open]) math")).hasSize(1);
    assertThat(page.select(".entry a").eachAttr("href")).containsExactly("/c/", "/c/");
    assertThat(page.select(".entry .body")).isEmpty();
  }

  @Test
  void theHeadFollowsTheWebsConventions() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == forest.toml
        [forest]
        url = "https://example.org/notes/"
        [site]
        title = "My \\"notes\\""
        description = "All of them."
        == a.tree
        \\title{On <b>}
        \\p{Let #{x} be \\em{sm}all.}\\p{WORDS}
        == b.tree
        \\meta{description}{Chosen.}
        \\p{Text.}
        """
                    .replace("WORDS", "Long word. ".repeat(40)))
            .built();
    Document page = forest.html("notes/a");
    assertThat(page.title()).isEqualTo("On <b> · My \"notes\"");
    assertThat(page.select("meta[name=description]").attr("content"))
        .startsWith("Let x be small. Long word.")
        .endsWith("…")
        .hasSizeLessThanOrEqualTo(160);
    assertThat(page.select("link[rel=canonical]").attr("href"))
        .isEqualTo("https://example.org/notes/a/");
    assertThat(page.select("meta[property^=og:]").eachAttr("content"))
        .contains("https://example.org/notes/a/", "article", "On <b>", "My \"notes\"");
    assertThat(forest.html("notes/b").select("meta[name=description]").attr("content"))
        .isEqualTo("Chosen.");
    assertThat(forest.html("notes").select("meta[name=description]").attr("content"))
        .isEqualTo("All of them.");
    assertThat(forest.html("notes/index").select("link[rel=canonical]").attr("href"))
        .isEqualTo("https://example.org/notes/");
    assertThat(forest.has("output" + page.select("link[rel=icon]").attr("href"))).isTrue();
    assertThat(forest.has("output/notes/.nojekyll")).isTrue();
  }

  @Test
  void aForestWithoutAHostAnnouncesNone() {
    assertThat(
            TestForest.of(folder, "== forest.toml\n[forest]\n").built().read("output/index.html"))
        .doesNotContain("forest.local");
  }

  @Test
  void aPageDoesNotChangeWithTheRestOfTheForest() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == a.tree
        \\tag{Some tag}\\p{[[index]]}
        """)
            .built();
    String before = forest.read("output/a/index.html");
    assertThat(
            forest
                .write("trees/b.tree", "\\date{2026}\\tag{some-tag}\\tag{some TAG}\\taxon{New}")
                .built()
                .read("output/a/index.html"))
        .isEqualTo(before);
  }

  @Test
  void aScrapOfTexStaysInItsLineAndADiagramDoesNot() {
    Document page =
        TestForest.of(
                folder,
                """
        == a.tree
        \\p{In \\tex{}{C++} now}\\p{So \\tex{}{\\begin{tikzcd}A\\end{tikzcd}} commutes}
        """)
            .built("--skip-resources")
            .html("a");
    assertThat(page.select("article > .body > *").stream().map(paragraph -> paragraph.tagName()))
        .containsExactly("p", "div");
  }

  @Test
  void anExcerptInsideALinkIsOnlyNamed() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == forest.toml
        [forest]
        notes = ["notes"]
        == notes/n.md
        ## Part
        Long text.
        == a.tree
        \\p{[see \\transclude{n#part}](index)}
        """)
            .built();
    assertThat(forest.html("a").select("article > .body").text()).isEqualTo("see n#part");
  }

  @Test
  void codeLosesTheLineBreakThatOpensIt() {
    assertThat(
            TestForest.of(
                    folder,
                    """
        == a.tree
        \\pre{\\code{\\verb~|
          x
        ~}}
        """)
                .built()
                .html("a")
                .selectFirst("pre code")
                .wholeText())
        .startsWith("  x");
  }
}
