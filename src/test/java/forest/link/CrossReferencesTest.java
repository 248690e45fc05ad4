package forest.link;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.Locale;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossReferencesTest {
  @TempDir Path folder;

  private TestForest forest(String files) {
    return TestForest.of(folder, files);
  }

  @Test
  void numbersEquationsByTheirPlaceOnThePage() {
    TestForest forest =
        forest(
                """
        == book.tree
        \\equation{a}\\transclude{part}\\p{Then \\equation[last]{c} follows from \\eqref{euler}.}
        == part.tree
        \\def\\half{\\frac12}
        \\equation[euler]{b_\\half}\\p{See \\eqref{euler} and \\eqref{last}.}
        """)
            .built();
    Document book = forest.html("book");
    assertThat(book.select(".equation-number").eachText()).containsExactly("(1)", "(2)", "(3)");
    assertThat(book.select(".eqref").eachText()).containsExactly("(2)", "(3)", "(2)");
    assertThat(book.select("#equation-euler annotation").text()).contains("b_\\frac 12");
    Document part = forest.html("part");
    assertThat(part.select(".eqref").eachText()).containsExactly("(1)", "[book] (3)");
    assertThat(part.select(".eqref").eachAttr("href"))
        .containsExactly("#equation-euler", "/book/#equation-last");
    assertThat(
            forest.xml("book").select("fr|tree[root] > fr|mainmatter .equation-number").eachText())
        .containsExactly("(1)", "(2)", "(3)");
    assertThat(
            forest.xml("part").select("fr|tree[root] > fr|mainmatter .equation-number").eachText())
        .containsExactly("(1)");
  }

  @Test
  void anEquationKeepsItsOwnTagAndATreeShownTwiceIsNumberedTwice() {
    Document page =
        forest(
                """
        == a.tree
        \\equation[star]{x \\verb!|\\tag{*}!}\\transclude{b}\\transclude{b}\\p{\\eqref{star}}
        == b.tree
        \\equation[y]{y}
        """)
            .built()
            .html("a");
    assertThat(page.select(".equation-number").eachText()).containsExactly("(1)", "(2)");
    assertThat(page.select(".eqref").text()).isEqualTo("(*)");
    assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
  }

  @Test
  void reportsUnknownAndRepeatedLabels() {
    TestForest.Run run =
        forest(
                """
        == a.tree
        \\equation[euler]{a}\\equation[euler]{b}\\p{\\eqref{eular}}
        """)
            .build();
    assertThat(run.codes()).containsExactly("duplicate-label", "unknown-equation");
    assertThat(run.err()).contains("did you mean `euler`?");
  }

  @Test
  void listsFootnotesUnderTheirSection() {
    TestForest forest =
        forest(
                """
        == a.tree
        \\title{A\\footnote{Thanks.}}\\p{One\\footnote{First \\em{note}.}}\\transclude{b}
        == b.tree
        \\p{Two\\footnote{Second.}}
        """)
            .built();
    Document page = forest.html("a");
    assertThat(page.select("#tree-b .footnotes li").attr("value")).isEqualTo("3");
    assertThat(page.select("#footnote-2").text()).startsWith("First note.");
    assertThat(page.select("a[role=doc-noteref]").eachAttr("href"))
        .containsExactly("#footnote-1", "#footnote-2", "#footnote-3");
    assertThat(page.title()).doesNotContain("Thanks");
    assertThat(forest.html("b").select("#footnote-1").text()).startsWith("Second.");
    assertThat(forest.xml("b").select("#footnote-1").first().text()).isEqualTo("Second.");
  }

  @ParameterizedTest
  @CsvSource({
    "open set,Open  Sets",
    "category,categories",
    "class,classes",
    "sheaf,sheaves",
    "matrix,matrices",
    "basis,bases",
    "topos,topoi",
    "field of fractions,fields of fractions",
    "Open sets,open set",
    "espace vectoriel,espaces vectoriels"
  })
  void linksATermWhateverItsCaseAndNumber(String defined, String used) {
    TestForest forest =
        forest(
                "== a.tree\n\\title{A}\\p{\\deftech{"
                    + defined
                    + "}}\n== b.tree\n\\title{User}\\p{\\tech{"
                    + used
                    + "}}")
            .built();
    assertThat(forest.html("b").select(".term a").attr("href"))
        .isEqualTo("/a/#" + forest.html("a").select("dfn").attr("id"));
    assertThat(forest.html("a").text()).contains("Backlinks", "User");
  }

  @Test
  void aKeyCoversOtherFormsAndMistakesAreWarnings() {
    TestForest forest =
        forest(
            """
        == a.tree
        \\p{\\deftech[compact]{Compactness} \\tech[compact]{compactly} \\deftech{base} \\deftech{basis}}
        == b.tree
        \\p{\\deftech{Bases} \\tech{compcat}}
        """);
    TestForest.Run run = forest.build().succeeded();
    assertThat(run.codes()).containsExactly("duplicate-term", "unknown-term");
    assertThat(run.err()).contains("did you mean `compact`?");
    assertThat(forest.html("a").select(".term a").attr("href")).isEqualTo("#term-compact");
  }

  @Test
  void indexesTermsUnderTheirInitials() {
    Document index =
        forest(
                """
        == a.tree
        \\title{Home of terms}\\p{\\deftech{field} \\deftech{étale map} \\deftech{End}}
        """)
            .built()
            .html("forest-site/terms");
    assertThat(index.select(".term-index > li > a").eachText())
        .containsExactly("End", "étale map", "field");
    assertThat(index.select("h2:has(+ .term-index)").eachText()).containsExactly("E", "F");
    assertThat(index.select(".term-index .where").first().text()).contains("Home of terms");
  }

  @Test
  void aTodoIsNowhereButInADraft() {
    TestForest forest =
        forest(
                """
        == a.tree
        \\p{Done.\\todo{XYZZY \\deftech{XYZZY}}}\\todo{\\subtree[xyzzy]{\\title{XYZZY}}}
        """)
            .built();
    assertThat(forest.snapshot("output").toString().toUpperCase(Locale.ROOT).contains("XYZZY"))
        .isFalse();
    assertThat(forest.built("--draft").html("a").select(".todo").first().text())
        .isEqualTo("To do: XYZZY XYZZY");
  }

  @Test
  void theWebShowsNoContentForPrint() {
    assertThat(
            forest(
                    """
        == a.tree
        \\p{a \\webonly{web}\\printonly{paper} z}
        """)
                .built()
                .html("a")
                .text())
        .contains("a web z");
  }

  @Test
  void makesTables() {
    Document page =
        forest(
                """
        == a.tree
        \\table[lrc]{
          \\tr{\\th{n} \\th{n!} \\th{even}}
          \\tr{\\td[2]{both} \\td{no}}
          \\printonly{\\tr{\\td{paper}}}
          \\caption{Factorials}
        }
        """)
            .built()
            .html("a");
    assertThat(page.select("table > caption:first-child").text()).isEqualTo("Factorials");
    assertThat(page.select("thead th").eachText()).containsExactly("n", "n!", "even");
    assertThat(page.select("tbody td").eachAttr("style"))
        .containsExactly("text-align: left", "text-align: center");
    assertThat(page.select("td[colspan=2]").text()).isEqualTo("both");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\table{loose}",
        "\\table[x]{}",
        "\\table{\\tr{a}}",
        "\\table{\\tr{\\td[two]{a}}}"
      })
  void refusesAMalformedTable(String table) {
    assertThat(forest("== a.tree\n" + table).build().codes()).containsExactly("wrong-type");
  }

  @Test
  void texAndAnAuthorsMacrosKeepTheNames() {
    TestForest forest =
        forest(
            """
        == a.tree
        \\def\\footnote[x]{(\\x)}
        \\p{a\\footnote{b}}\\p{#{\\tr A + \\cite[p]{q} + \\eqref{r}}}
        """);
    forest.build().succeeded();
    assertThat(forest.html("a").text()).contains("a(b)");
    assertThat(forest.xml("a").select("fr|tex").text())
        .isEqualTo("\\tr A + \\cite [p]{q} + \\eqref {r}");
  }

  @Test
  void aPrivateTreeDefinesNothing() {
    TestForest forest =
        forest(
            """
        == a.tree
        \\p{\\tech{lattice} \\eqref{key}}
        == hidden-place.tree
        \\meta{private}{true}\\p{\\deftech{lattice}\\deftech{hidden-word}}\\equation[key]{x}
        """);
    forest.build().succeeded();
    assertThat(forest.snapshot("output").toString()).doesNotContain("hidden-place", "hidden-word");
  }
}
