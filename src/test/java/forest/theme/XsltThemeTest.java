package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.Templates;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The XSLT theme, run by the JDK, must make the page that the build makes. */
@Slow
class XsltThemeTest {
  private static final String FOREST =
      """
      == forest.toml
      [forest]
      url = "https://example.org/base/"
      [site]
      title = "<Notes> & {more}"
      language = "en-GB"
      extra_css = "mine.css"
      navigation = [{ label = "A & B", target = "a" }]
      == mine.css
      == book.tree
      \\title{Book}\\date{2026-09-03}\\date{2025}\\author{jo}\\contributor/literal{Someone}
      \\meta{doi}{https://doi.org/10.1000/x}\\meta{venue}{A \\em{journal}}\\meta{slides}{https://example.org/s}\\meta{bibtex}{@book}
      \\p{\\ref{a} \\ref{b} \\ref{c} \\ref{lone} \\ref{book} \\ref{jo} \\ref{hidden} [outer [[a]]](b)}
      \\p{Inside a paragraph: \\transclude{a} \\ul{\\li{\\transclude{b}}}}
      \\scope{\\put\\transclude/numbered{false} \\subtree{\\title{Uncounted} \\subtree[hidden]{\\title{Under}} \\subtree{\\title{Too}}}}
      \\scope{\\put\\transclude/toc{false} \\subtree{\\taxon{Proof} \\p{Plain.}}}
      \\query{\\datalog{?x -: {\\rel/has-taxon ?x '{Lemma}}}}
      \\subtree{\\title{Parent} \\subtree[lone]{\\title{Lone} \\subtree{\\title{Deep}}}}
      \\subtree{\\title{Only} \\subtree{\\taxon{Chapter}\\title{Full} \\transclude{c} \\transclude{a} \\transclude{b}}}
      \\scope{\\put\\transclude/heading{false} \\transclude{c}}
      \\scope{\\put\\transclude/expanded{false} \\subtree{\\p{Unnamed and folded.}}}
      == a.tree
      \\title{A #{x^2}}\\taxon{Lemma}\\meta{lang}{de}
      \\p{See \\ref{b}.}
      == b.tree
      \\taxon{Lemma}\\number{7 bis}
      == c.tree
      \\title{C}\\meta{toc}{false}\\meta{author}{false}\\author{jo}
      \\subtree{\\title{One}} \\subtree{\\title{Two}}
      == jo.tree
      \\title{Jo}\\taxon{Person}
      == loop.tree
      \\title{Loop}
      \\transclude{loop} \\transclude{nowhere}
      """;

  private static Templates themeOf(Path site) throws TransformerException {
    return TransformerFactory.newInstance()
        .newTemplates(new StreamSource(site.resolve("default.xsl").toFile()));
  }

  private static Document transform(Templates theme, Path xml) throws TransformerException {
    StringWriter out = new StringWriter();
    theme.newTransformer().transform(new StreamSource(xml.toFile()), new StreamResult(out));
    return Jsoup.parse(out.toString());
  }

  /**
   * What a reader sees of a page, apart from the bodies of entries, which only the XML holds, and
   * what the XML cannot know.
   */
  private static List<String> look(Document page) {
    page.select(
            ".entry .body, .metadata > li:has(.describes), .address, .work, .ancestors, .backmatter > details, .listing[data-list=References]")
        .remove();
    page.select(".toc a:not([href^=#]), .toc .here, .entry .taxon + .untitled").remove();
    page.select(".katex").forEach(formula -> formula.text(formula.select("annotation").text()));
    List<String> look = new ArrayList<>(List.of(page.select("html").attr("lang")));
    page.select("link[rel=stylesheet], header.site nav a")
        .forEach(link -> look.add(link.attr("href") + " " + link.text()));
    for (Element part :
        page.select(
            "h1, h2, h3, h4, h5, h6, .home, .toc a, .metadata > li, .error, .info, .bibtex")) {
      look.add(part.tagName() + " " + plain(part));
    }
    for (Element section : page.select("section.tree")) {
      look.add(
          section.className()
              + " "
              + section.attr("data-taxon")
              + " "
              + section.attr("lang")
              + " "
              + section.select("> details[open]").size());
    }
    return look;
  }

  /**
   * Each link's text, and the page that it goes to or the position of the section that it jumps to.
   */
  private static List<String> links(Document page) {
    List<Element> sections = page.select("article, section.tree");
    return page.select(".toc a, article a.local").stream()
        .map(
            link -> {
              String href = link.attr("href");
              return plain(link)
                  + " "
                  + (href.startsWith("#")
                      ? sections.indexOf(page.getElementById(href.substring(1)))
                      : href);
            })
        .toList();
  }

  private static void assertSamePages(Path site, boolean withLinks)
      throws IOException, TransformerException {
    Templates theme = themeOf(site);
    try (Stream<Path> files = Files.walk(site)) {
      List<Path> pages = files.filter(file -> file.endsWith("index.xml")).toList();
      assertThat(pages).hasSizeGreaterThan(5);
      for (Path xml : pages) {
        Document made = transform(theme, xml);
        Document html = Jsoup.parse(xml.resolveSibling("index.html"));
        assertThat(made.select("meta[http-equiv=refresh]")).isEmpty();
        assertThat(look(made)).as("%s", xml).isEqualTo(look(html));
        if (withLinks) {
          assertThat(links(made)).as("%s", xml).isEqualTo(links(html));
        }
      }
    }
  }

  @Test
  void hasTheHeadingsNumbersAndLinksOfTheHtml(@TempDir Path folder)
      throws IOException, TransformerException {
    TestForest forest = TestForest.of(folder, FOREST);
    assertThat(forest.build("--keep-going").codes())
        .containsExactlyInAnyOrder("transclusion-cycle", "unknown-tree");
    assertSamePages(forest.path("output/base"), true);
  }

  @Test
  void rendersTheHandbookAlike(@TempDir Path folder) throws IOException, TransformerException {
    TestForest forest = TestForest.example("handbook", folder);
    // The XML numbers each page by itself.
    forest
        .write("trees/book.tree", forest.read("trees/book.tree") + "\\meta{book}{false}")
        .built("--skip-resources");
    assertSamePages(forest.path("output"), false);
  }

  @Test
  void typesetsMathWithTheSitesOwnKatex(@TempDir Path folder)
      throws IOException, TransformerException {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == a.tree
        \\p{#{x^2} ##{\\frac12}}
        """)
            .built();
    forest.write(
        "output/made.html",
        transform(themeOf(forest.path("output")), forest.path("output/a/index.xml")).outerHtml());
    try (Browser browser = new Browser(forest.path("output"))) {
      assertThat(browser.open("/made.html").texts(".tex math annotation")).hasSize(2);
      assertThat(browser.texts(".katex-display")).hasSize(1);
      assertThat(browser.errors()).isEmpty();
    }
  }

  /** The HTML curls quotes, and ends a name without a stop. */
  private static String plain(Element part) {
    return part.text().replace('’', '\'').replaceFirst("\\.$", "");
  }
}
