package forest.language;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the language says about a page's HTML, whatever its theme. */
class PageTest {
  @TempDir static Path folder;
  private static TestForest site;

  @BeforeAll
  static void build() {
    site =
        TestForest.of(
            folder,
            """
        == book.tree
        \\title{Book}
        \\p{\\ref{lemma}, \\ref{elsewhere}, \\ref{axiom}, \\ref{aside}}
        \\subtree[part]{\\title{Part}\\subtree{\\title{Intro}}\\transclude{lemma}}
        \\scope{\\put\\transclude/expanded{false}\\transclude{lemma}}
        \\scope{\\put\\transclude/toc{false}\\subtree[aside]{\\title{Aside}}}
        \\scope{\\put\\transclude/heading{false}\\subtree{\\title{Headless}\\p{headless text}}}
        \\query{\\query/tag{listed}}
        == lemma.tree
        \\title{Zorn}\\taxon{Lemma}\\p{lemma text, \\ref{lemma}}
        == elsewhere.tree
        \\title{Elsewhere}\\tag{listed}\\meta{toc}{false}\\p{listed text}\\subtree{\\title{A}}\\subtree{\\title{B}}
        == axiom.tree
        \\title{Choice}\\taxon{Axiom}\\number{AC}\\author/literal{Hidden Name}\\meta{author}{false}
        == paper.tree
        \\title{Paper}\\date{2024-03-07}\\author/literal{An Author}\\contributor/literal{A Helper}
        \\meta{position}{P}\\meta{institution}{I}\\meta{venue}{V}\\meta{source}{S}\\meta{other}{unshown}
        \\meta{doi}{10.1/x}\\meta{orcid}{0000-0001}\\meta{external}{https://example.com/e}
        \\meta{slides}{https://example.com/s}\\meta{video}{https://example.com/v}
        \\meta{bibtex}{@misc{key}}\\meta{lang}{fr}
        \\p{body #{x^2} #{\\nosuch}}
        == nested.tree
        \\p{a\\ul{\\li{b}}c\\figure{d}\\subtree{\\title{T}\\p{e}}[f [g](index)](book)}
        """);
    assertThat(site.build().succeeded().codes()).containsExactly("bad-formula");
  }

  private static List<String> headings(Document page) {
    return page.select("article .tree > :is(h2, h3)").eachText();
  }

  @Test
  void aSectionFoldsUnderItsTaxonNumberTitleAndAddress() {
    Document page = site.html("book");
    assertThat(headings(page))
        .containsExactly(
            "1. Part", "1.1. Intro", "Lemma 1.2. Zorn [lemma]", "Lemma 2. Zorn [lemma]", "Aside");
    assertThat(page.select("article .tree:has(> details:not([open]))").text())
        .contains("Lemma 2.", "lemma text");
    assertThat(page.select("article").text()).contains("headless text").doesNotContain("Headless");
  }

  @Test
  void thePagesOwnTreeShowsOnlyADeclaredNumber() {
    assertThat(site.html("lemma").select("h1").text()).isEqualTo("Lemma. Zorn [lemma]");
    assertThat(site.html("axiom").select("h1").text()).isEqualTo("Axiom AC. Choice [axiom]");
  }

  @Test
  void aReferenceShowsTheFirstOccurrenceOnThisPageOrElseTheAddress() {
    Document page = site.html("book");
    List<Element> links = page.selectFirst("article p").select("a");
    assertThat(links)
        .extracting(Element::text)
        .containsExactly("Lemma 1.2", "§ [elsewhere]", "Axiom AC", "§ [aside]");
    assertThat(page.getElementById(links.get(0).attr("href").substring(1)).text())
        .startsWith("Lemma 1.2.");
    assertThat(links.get(1).attr("href")).isEqualTo("/elsewhere/");
  }

  @Test
  void oneReferenceReadsDifferentlyOnEachPage() {
    assertThat(site.html("book").text()).contains("lemma text, Lemma 1.2");
    assertThat(site.html("part").text()).contains("lemma text, Lemma 2");
    assertThat(site.html("lemma").text()).contains("lemma text, Lemma [lemma]");
  }

  @Test
  void theContentsListWhatIsInThemUnlessAMetaHidesThem() {
    assertThat(site.html("book").select(".toc a").eachText())
        .containsExactly(
            "1. Part", "1.1. Intro", "Lemma 1.2. Zorn", "Lemma 2. Zorn", "3. Headless");
    assertThat(site.html("elsewhere").select(".toc")).isEmpty();
  }

  @Test
  void queryResultsAndBackMatterAreOnlyHeadingsThatLink() {
    assertThat(site.html("book").select("article a[href=/elsewhere/]").text())
        .contains("Elsewhere");
    assertThat(site.html("book").body().text()).doesNotContain("listed text");
    Element lists = site.html("aside").selectFirst(".backmatter");
    assertThat(lists.select("h2").eachText()).containsExactly("Context", "Backlinks");
    assertThat(lists.text()).contains("Book").doesNotContain("headless text");
  }

  @Test
  void aHeadingShowsDatesPeopleAndTheKnownMetas() {
    Document page = site.html("paper");
    assertThat(page.select(".metadata").text())
        .containsSubsequence("7 March 2024", "An Author", "A Helper", "P I V S")
        .doesNotContain("unshown");
    assertThat(page.select(".metadata a").eachAttr("href"))
        .contains(
            "https://doi.org/10.1/x",
            "https://orcid.org/0000-0001",
            "https://example.com/e",
            "https://example.com/s",
            "https://example.com/v");
    assertThat(page.select("article").text()).containsSubsequence("body", "@misc{key}");
    assertThat(page.select("html").attr("lang")).isEqualTo("fr");
    assertThat(site.html("axiom").body().text()).doesNotContain("Hidden Name");
  }

  @Test
  void aFormulaHoldsMathMlOrIsMarkedAsAnError() {
    assertThat(site.html("paper").select("article math msup")).hasSize(1);
    assertThat(site.html("paper").select(".katex-error").text()).isEqualTo("\\nosuch");
  }

  @Test
  void aParagraphMayHoldBlocksAndLinksDoNotNest() {
    Element list = site.html("nested").selectFirst("article ul");
    // A browser, like this parser, would end a real paragraph at the list.
    assertThat(list.parent().ownText()).isEqualTo("ac");
    assertThat(list.parent().select("a").eachText()).containsExactly("f g");
  }
}
