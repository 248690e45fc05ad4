package forest.write.feed;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomFeedTest {
  @TempDir Path root;
  private TestForest forest;
  private Document feed;

  @BeforeEach
  void build() {
    forest =
        TestForest.of(
                root,
                """
        == forest.toml
        [forest]
        url = "https://example.org/my notes/"
        assets = ["assets"]
        == assets/a.txt
        a
        == blog.tree
        \\title{A & B}\\syndicate-current-tree-as-atom-feed
        \\transclude{dated}\\transclude{dated}\\subtree{\\query\\datalog{?X -: {\\rel/has-tag ?X '{post}}}}
        == dated.tree
        \\title{On #{x}}\\date{2026-01}\\date{2026-02-03T10:00+02:00}\\author/literal{Ada}
        \\p{#{x^2} [[bare é]] [file](\\route-asset{assets/a.txt}) \\ref{inner}}\\transclude{inner}
        == inner.tree
        \\p{inner text}
        == bare é.tree
        \\tag{post}
        """)
            .built();
    feed =
        Jsoup.parse(
            forest.read("output/my notes/blog/atom.xml"), "", org.jsoup.parser.Parser.xmlParser());
  }

  @Test
  void entriesAreWhatTheBodyDirectlyTranscludesOrQueries() {
    assertThat(feed.select("entry > id").eachText())
        .containsExactly(
            "https://example.org/my%20notes/dated/",
            "https://example.org/my%20notes/bare%20%C3%A9/");
  }

  @Test
  void undatedAndUnsignedTreesStillHaveAllThatAtomRequires() throws Exception {
    DocumentBuilderFactory parser = DocumentBuilderFactory.newDefaultNSInstance();
    assertThat(
            parser
                .newDocumentBuilder()
                .parse(forest.path("output/my notes/blog/atom.xml").toFile())
                .getDocumentElement()
                .getNamespaceURI())
        .isEqualTo("http://www.w3.org/2005/Atom");
    for (Element part : feed.select("feed, entry")) {
      assertThat(part.children().stream().map(Element::tagName))
          .containsOnlyOnce("id", "title", "updated");
    }
    assertThat(feed.select("updated").eachText())
        .containsExactly("2026-02-03T08:00:00Z", "2026-02-03T08:00:00Z", "1970-01-01T00:00:00Z");
    assertThat(feed.select("author > name").eachText()).containsExactly("example.org", "Ada");
    assertThat(feed.select("feed > link[rel=self]").attr("href"))
        .isEqualTo("https://example.org/my%20notes/blog/atom.xml");
  }

  @Test
  void entriesAreWholeWithAbsoluteUrlsAndMathMl() {
    Document content = Jsoup.parse(feed.selectFirst("content").wholeText());
    assertThat(content.text()).contains("inner text");
    assertThat(content.select("math msup")).hasSize(1);
    assertThat(content.select(".katex-html")).isEmpty();
    assertThat(content.select("a").eachAttr("href"))
        .hasSizeGreaterThan(2)
        .allMatch(url -> url.startsWith("https://example.org/my%20notes/"));
  }

  @Test
  void thePageAdvertisesIt() {
    assertThat(
            forest
                .html("my notes/blog")
                .select("link[rel=alternate][type=application/atom+xml]")
                .attr("href"))
        .endsWith("/my%20notes/blog/atom.xml");
  }
}
