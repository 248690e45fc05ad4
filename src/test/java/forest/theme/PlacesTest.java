package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a tree stands, what it is called, and the numbers of a book. */
class PlacesTest {
  private static final String BOOK =
      """
      == book.tree
      \\title{Woodland}\\taxon{Book}\\author/literal{Ann & Bo and Co}\\date{2026-03-07}
      \\transclude{roots}\\transclude{leaves}
      == roots.tree
      \\title{Roots}\\transclude{ash}\\transclude{birch}
      == leaves.tree
      \\title{Leaves}\\number{A}\\transclude{elm}
      == ash.tree
      \\taxon{Definition}\\date{2020}\\p{\\equation{a}}
      == birch.tree
      \\title{On #{\\mathbb{R}^2}}\\taxon{Theorem}\\date{2021}\\p{By \\ref{elm} and \\eqref{e}.}
      == elm.tree
      \\taxon{Theorem}\\date{2022}\\p{\\equation[e]{b}}
      == other.tree
      \\title{Other}\\transclude{elm}\\transclude{ash}\\transclude{birch}\\transclude{x}\\transclude{y}\\transclude{z}
      == x.tree
      == y.tree
      == z.tree
      """;

  @TempDir Path folder;

  private static List<String> routes(Document page, String selector) {
    return page.select(selector).eachAttr("href");
  }

  @Test
  void aPageLeadsUpBackOnAndIntoItsContext() {
    TestForest forest = TestForest.of(folder, BOOK).built();
    Document birch = forest.html("birch");
    assertThat(routes(birch, ".breadcrumbs a")).containsExactly("/book/", "/roots/");
    assertThat(routes(birch, "a[rel=prev], .in-context, a[rel=next]"))
        .containsExactly("/ash/", "/roots/#tree-birch", "/leaves/");
    assertThat(forest.html("roots").getElementById("tree-birch")).isNotNull();
    assertThat(routes(birch, ".toc a"))
        .containsExactly("/book/", "/roots/", "/ash/", "#top", "/leaves/");
    assertThat(routes(forest.html("elm"), "a[rel]")).containsExactly("/leaves/");
    assertThat(forest.html("book").select(".breadcrumbs, .pager")).isEmpty();
  }

  @Test
  void aParentOverridesTheRuleAndACycleOfParentsEnds() {
    TestForest forest =
        TestForest.of(folder, BOOK)
            .write("trees/ash.tree", "\\parent{other}")
            .write("trees/p.tree", "\\parent{q}")
            .write("trees/q.tree", "\\parent{p}")
            .built();
    assertThat(routes(forest.html("ash"), ".breadcrumbs a")).containsExactly("/other/");
    assertThat(forest.html("ash").select("h1 .taxon").text()).isEqualTo("1.1.");
    assertThat(
            forest.html("p").select(".breadcrumbs a").size()
                + forest.html("q").select(".breadcrumbs a").size())
        .isOne();
  }

  @Test
  void aPrivateContainerIsNoPlace() {
    TestForest forest =
        TestForest.of(
                folder,
                "== secret.tree\n\\meta{private}{true}\\taxon{Book}\\transclude{a}\\transclude{b}\n== a.tree\n== b.tree")
            .built();
    assertThat(forest.html("a").select(".breadcrumbs, .pager, h1 .taxon")).isEmpty();
    assertThat(forest.publishes("secret")).isFalse();
  }

  @Test
  void aBooksNumbersHoldOnEveryPageButNotInTheXml() {
    TestForest forest = TestForest.of(folder, BOOK).built();
    assertThat(forest.html("birch").select("article .body").text())
        .isEqualTo("By Theorem A.1 and (2).");
    for (String page : List.of("book", "leaves", "elm", "other")) {
      assertThat(forest.html(page).select("article .taxon").eachText())
          .as(page)
          .contains("Theorem A.1.");
      assertThat(forest.html(page).select("#equation-e .equation-number").text())
          .as(page)
          .isEqualTo("(2)");
    }
    assertThat(forest.xml("elm").select("fr|mainmatter").first().text()).endsWith("(1)");
    forest.run("export", "leaves", "--to", "latex").succeeded();
    assertThat(forest.snapshot("export").toString()).contains("A.1");
  }

  @Test
  void otherForestsKeepTheirNumbers() {
    TestForest forest = TestForest.of(folder, BOOK.replace("\\taxon{Book}", "")).built();
    assertThat(forest.html("birch").select("article .body").text())
        .isEqualTo("By Theorem [elm] and [elm] (1).");
    assertThat(routes(forest.html("birch"), ".breadcrumbs a"))
        .as("the larger container")
        .containsExactly("/other/");
  }

  @Test
  void oneShortNameServesEverywhere() {
    TestForest forest = TestForest.of(folder, BOOK).built();
    assertThat(forest.html("ash").title()).isEqualTo("Definition 1.1 · Woodland");
    assertThat(forest.html("birch").title()).isEqualTo("Theorem 1.2. On ℝ² · Woodland");
    assertThat(forest.html("birch").select("[data-list=Related] .entry h3").text())
        .startsWith("Theorem A.1 · Woodland");
    assertThat(forest.read("output/forest-site/graph.txt")).contains("Definition 1.1 · Woodland");
  }

  @Test
  void listsFollowTheBook() {
    TestForest forest =
        TestForest.of(folder, BOOK + "== list.tree\n\\query{\\query/taxon{Theorem}}").built();
    assertThat(routes(forest.html("list"), "article .entry h2 a"))
        .containsExactly("/birch/", "/elm/");
    assertThat(routes(forest.html("forest-site/taxa/theorem"), ".entry h2 a"))
        .containsExactly("/birch/", "/elm/");
    assertThat(forest.xml("list").select("fr|mainmatter fr|route").eachText())
        .containsExactly("/elm/", "/birch/");
  }

  @Test
  void aPageCanBeCitedAndIndexed() {
    TestForest forest = TestForest.of(folder, BOOK).built();
    assertThat(forest.html("birch").select(".backmatter > details pre").first().wholeText())
        .isEqualTo(
            """
        @misc{birch,
          author = {{Ann \\& Bo and Co}},
          title = {{Theorem 1.2. On $\\mathbb {R}^2$ -- Woodland}},
          year = {2021},
          howpublished = {\\url{https://example.org/birch/}},
          url = {https://example.org/birch/}
        }""");
    assertThat(forest.html("book").select("meta[name^=citation_]").eachAttr("content"))
        .containsExactly("Woodland", "Ann & Bo and Co", "2026/03/07");
    assertThat(forest.html("book").select("meta[property=og:image]").attr("content"))
        .isEqualTo("https://example.org/forest-site/card.png");
    assertThat(forest.read("output/sitemap.xml"))
        .contains("https://example.org/<")
        .doesNotContain("/index/");
  }

  @Test
  void anEquationSectionIsOnlyItsFormulaAndNumber() {
    Document page =
        TestForest.of(
                folder,
                """
        == a.tree
        \\p{So \\subtree[e]{\\taxon{Equation}\\number{3}##{x}} and \\subtree{\\taxon{eq}\\title{Euler}\\number{4}##{y \\verb!|\\tag{4}!}} by \\ref{e}.}
        \\subtree{\\title{Rest}}
        """)
            .built()
            .html("a");
    assertThat(page.select("article h2").eachText()).containsExactly("3. Rest");
    assertThat(page.select(".toc a").eachText()).containsExactly("3. Rest");
    assertThat(page.select(".equation-number, .caption").eachText())
        .containsExactly("(3)", "Euler");
    assertThat(page.select("#tree-e math")).hasSize(1);
  }
}
