package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a site needs to look after the switch as it did before. */
class ForesterSitesTest {
  @TempDir Path folder;

  private TestForest forest(String keys, String files) {
    return TestForest.of(folder, files).write("forest.toml", "[forest]\n" + keys);
  }

  @Test
  void rootOutranksHomeAndIndexStandsInForIt() {
    TestForest forest = forest("root = 'a'\nhome = 'nothing'", "== a.tree\n\\title{Root}").built();
    assertThat(forest.html(".").title()).isEqualTo("Root");
    assertThat(forest.read("output/index.xml")).contains("url=./a/index.html");
    forest.write("forest.toml", "[forest]\nroot = 'nothing'");
    assertThat(forest.build().succeeded().codes()).containsExactly("missing-home");
    assertThat(forest.html(".").title()).isEqualTo("Home");
  }

  @Test
  void aHomeThatNobodyNamedIsNotMissed() throws IOException {
    TestForest forest = forest("prefixes = ['a']", "== a.tree\n\\title{A}");
    Files.delete(forest.path("trees/index.tree"));
    assertThat(forest.built().has("output/index.html")).isTrue();
  }

  @Test
  void langIsTheLanguageAndMacrosMayBeATable() {
    TestForest forest =
        forest(
                """
        lang = "fr"
        [math.macros]
        '\\RR' = '\\mathbb{R}'
        '\\pair' = '\\langle #1, #2\\rangle'
        """,
                "== a.tree\n\\p{#{\\pair{x}{\\RR}}}")
            .built();
    assertThat(forest.html("a").select("html").attr("lang")).isEqualTo("fr");
    assertThat(forest.html("a").select(".katex").text()).contains("⟨", "R");
  }

  @Test
  void theMetasThatThemesShowedAreUnderTheHeading() {
    TestForest forest =
        forest(
                "[site]\nmetas = ['msc']",
                """
        == a.tree
        \\meta{arxiv}{arXiv:2101.00001} \\meta{isbn}{978-3-16} \\meta{github}{ada} \\meta{homepage}{https://example.net/}
        \\meta{original}{javascript:alert(1)} \\meta{msc}{18A<05} \\meta{other}{unlisted}
        """)
            .built();
    assertThat(forest.html("a").select("main").text())
        .contains(
            "arXiv:2101.00001", "ISBN 978-3-16", "Original: javascript:alert(1)", "msc: 18A<05")
        .doesNotContain("unlisted");
    assertThat(forest.html("a").select("main a[href*=:]").eachAttr("href"))
        .containsExactlyInAnyOrder(
            "https://arxiv.org/abs/2101.00001", "https://github.com/ada", "https://example.net/");
  }

  @Test
  void anUnusedThemeIsToldOnceWithTheLinesThatUseIt() {
    TestForest forest =
        forest(
            "",
            "== theme/style.css\np {}\n== theme/toggle.js\nlet a;\n== theme/katex.min.css\np {}");
    assertThat(forest.build().succeeded().err())
        .containsOnlyOnce("unused-theme")
        .contains("extra_css = [\"theme/style.css\"]", "extra_js = [\"theme/toggle.js\"]");
    forest.write(
        "forest.toml", "[site]\nextra_css = ['theme/style.css']\nextra_js = ['theme/toggle.js']");
    assertThat(forest.build().succeeded().err()).doesNotContain("unused-theme");
  }

  @Test
  void ourXsltStandsInForOneOfForester4() {
    TestForest forest =
        forest(
                "root = 'index'",
                "== theme/default.xsl\n<x xmlns:f='http://www.jonmsterling.com/jms-005P.xml'/>")
            .built();
    assertThat(forest.read("output/default.xsl"))
        .contains("forester-notes.org")
        .doesNotContain("jms-005P");
  }

  @Test
  void withoutAUrlEveryLinkLeadsToAFileFromItsOwnPage() {
    TestForest forest =
        forest(
                "assets = ['notes']\nnotes = ['notes']",
                """
        == a.tree
        \\title{A}\\tag{t}\\meta{redirect-from}{old}
        \\p{[[b]] #{x} [part](index#top) \\code{href="/b/"}}\\transclude{b}
        == notes/b.md
        ![dot](dot.svg) [[a]]
        == notes/dot.svg
        <svg xmlns="http://www.w3.org/2000/svg"/>
        """)
            .built();
    forest
        .snapshot("output")
        .forEach(
            (name, text) -> {
              if (name.endsWith(".html") && !name.equals("404.html")) {
                for (Element element : Jsoup.parse(text).select("[href], [src]")) {
                  String path =
                      (element.attr("href") + element.attr("src")).replaceFirst("[#?].*", "");
                  if (!path.isEmpty()) {
                    assertThat(path).as(name).doesNotStartWith("/");
                    assertThat(forest.path("output/" + name).resolveSibling(path))
                        .as(name)
                        .isRegularFile();
                  }
                }
              }
            });
    assertThat(forest.html("a").select("code").text()).isEqualTo("href=\"/b/\"");
  }

  @Test
  void relativeUrlsCanBeChosenEitherWay() {
    String tree = "== a.tree\n\\p{[[b]]}\n== b.tree\n\\title{B}";
    assertThat(
            forest("url = 'https://example.org/n/'\n[output]\nrelative_urls = true", tree)
                .built()
                .html("n/a")
                .select("main p a")
                .attr("href"))
        .isEqualTo("../b/index.html");
    assertThat(
            forest("[output]\nrelative_urls = false", tree)
                .built()
                .html("a")
                .select("main p a")
                .attr("href"))
        .isEqualTo("/b/");
  }
}
