package forest.language;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that a build writes, and what its XML holds. */
class SiteFilesTest {
  /** The MD5 of the five lines around the preamble {@code P} and the body {@code " B "}. */
  private static final String FIGURE = "2b1abe310e0c4eb6d47c6132793609e9";

  /** The name of an asset that holds {@code abc}. */
  private static final String ASSET =
      "bafkrmib2tbo2ot7cewzaixaxfvv5hef5qvpqq3r6tvjfwrv74jcrcqyvgi.txt";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static TestForest site;

  @BeforeAll
  static void build() {
    site =
        TestForest.of(
                shared,
                """
        == forest.toml
        [forest]
        url = "https://example.org/notes"
        assets = ["assets"]
        == a b.tree
        \\title{On \\em{sets}}\\parent{index}\\taxon{Note}\\number{7}\\author{ada}\\date{2024-03-07}
        \\tag{x}\\tag{y}\\meta{venue}{[Here](https://example.com/)}
        \\p{#{x<y} \\ref{ada}}\\tex{P}{ B }
        == ada.tree
        \\<html:a>[href]{\\route-asset{assets/used.txt}}{file}
        == news.tree
        \\title{News}\\date{2025}\\syndicate-current-tree-as-atom-feed
        \\transclude{ada}\\subtree[part]{\\subtree[deep]{}}\\query{\\query/tag{x}}
        == assets/unused.txt
        unused
        == theme/mine.xsl
        <mine/>
        == theme/.hidden
        hidden
        """)
            .write("assets/used.txt", "abc")
            .built("--skip-resources");
  }

  @Test
  void theSiteRootIsThePathOfTheUrlAndFoldersAreNotEncoded() {
    assertThat(site.snapshot("output/notes"))
        .containsKeys(
            "index.html",
            "forest.json",
            "default.xsl",
            "a b/index.html",
            "a b/index.xml",
            "index/index.html",
            "deep/index.xml");
    assertThat(site.html("notes").selectFirst("h1").text()).startsWith("Home");
  }

  @Test
  void theForestsThemeIsCopiedWithoutHiddenFiles() {
    assertThat(site.read("output/notes/mine.xsl")).isEqualTo("<mine/>");
    assertThat(site.has("output/notes/.hidden")).isFalse();
  }

  @Test
  void anAssetIsNamedByItsContentAndPublishedOnlyIfItIsUsed() {
    assertThat(site.read("output/notes/" + ASSET)).isEqualTo("abc");
    assertThat(site.xml("notes/ada").selectFirst("html|a").attr("href"))
        .isEqualTo("/notes/" + ASSET);
    assertThat(site.snapshot("output").values()).doesNotContain("unused");
  }

  @Test
  void aFeedHoldsWhatItsTreeDirectlyTranscludesOrQueries() {
    Document feed =
        Jsoup.parse(
            site.read("output/notes/news/atom.xml"), "", org.jsoup.parser.Parser.xmlParser());
    assertThat(feed.select("entry > id").eachText())
        .containsExactlyInAnyOrder(
            "https://example.org/notes/ada/",
            "https://example.org/notes/part/",
            "https://example.org/notes/a%20b/");
    assertThat(site.has("output/notes/ada/atom.xml")).isFalse();
  }

  @Test
  void theManifestListsTreesInOrderWithPlainTitles() {
    List<JsonElement> trees =
        JsonParser.parseString(site.read("output/notes/forest.json")).getAsJsonArray().asList();
    assertThat(trees)
        .extracting(tree -> tree.getAsJsonObject().get("uri").getAsString())
        .containsExactly("news", "ada", "index", "deep", "part", "a b");
    assertThat(trees.get(1))
        .isEqualTo(
            JsonParser.parseString(
                "{title: ada, uri: ada, taxon: null, tags: [], route: '/notes/ada/', metas: {}}"));
    assertThat(trees.get(5))
        .isEqualTo(
            JsonParser.parseString(
                "{title: 'Home › On sets', uri: 'a b', taxon: Note, tags: [x, y], route: '/notes/a%20b/', metas: {venue: Here}}"));
  }

  @Test
  void aPagesXmlIsForestersFormat() {
    assertThat(site.read("output/notes/a b/index.xml"))
        .startsWith(
            """
        <?xml version="1.0" encoding="UTF-8"?>
        <?xml-stylesheet type="text/xsl" href="/notes/default.xsl"?>
        <fr:tree xmlns:fr="http://www.forester-notes.org" xmlns:html="http://www.w3.org/1999/xhtml" root="false" base-url="/notes/">\
        <fr:frontmatter><fr:authors><fr:author>\
        <fr:link href="/notes/ada/" title="ada" uri="https://example.org/notes/ada/" display-uri="ada" type="local">ada</fr:link>\
        </fr:author></fr:authors>\
        <fr:date><fr:year>2024</fr:year><fr:month>3</fr:month><fr:day>7</fr:day></fr:date>\
        <fr:uri>https://example.org/notes/a%20b/</fr:uri><fr:display-uri>a b</fr:display-uri><fr:route>/notes/a%20b/</fr:route>\
        <fr:title text="Home › On sets">\
        <fr:link href="/notes/index/" title="Home" uri="https://example.org/notes/index/" display-uri="index" type="local">Home</fr:link> › On <html:em>sets</html:em>\
        </fr:title><fr:taxon>Note</fr:taxon><fr:number>7</fr:number>\
        <fr:meta name="venue"><fr:link href="https://example.com/" type="external">Here</fr:link></fr:meta></fr:frontmatter>\
        <fr:mainmatter><html:p><fr:tex display="inline">x&lt;y</fr:tex> \
        <fr:link href="/notes/ada/" title="ada" uri="https://example.org/notes/ada/" display-uri="ada" type="local">\
        § <fr:contextual-number uri="https://example.org/notes/ada/" display-uri="ada"/></fr:link></html:p>""");
    assertThat(site.xml("notes/index").selectFirst("fr|tree").attr("root")).isEqualTo("true");
  }

  @Test
  void aFigureIsNamedByTheHashOfItsUntrimmedSource() {
    Element figure = site.xml("notes/a b").selectFirst("fr|resource");
    assertThat(figure.attr("hash")).isEqualTo(FIGURE);
    assertThat(figure.select("fr|resource-content > html|img").attr("src"))
        .isEqualTo("/notes/" + FIGURE + ".svg");
    assertThat(figure.select("fr|resource-source[type=latex]"))
        .extracting(part -> part.attr("part") + "=" + part.wholeText())
        .containsExactly("preamble=P", "body= B ");
  }

  @Test
  void backMatterIsFiveListsOfFoldedTreesWithTheirBodies() {
    Document page = site.xml("notes/ada");
    assertThat(
            page.select(
                    "fr|backmatter > fr|tree[hidden-when-empty=true] > fr|frontmatter > fr|title")
                .eachText())
        .containsExactly("References", "Context", "Backlinks", "Related", "Contributions");
    Element entry =
        page.select("fr|backmatter > fr|tree").get(2).selectFirst("fr|mainmatter > fr|tree");
    assertThat(entry.attributes().html())
        .isEqualTo(" show-metadata=\"true\" expanded=\"false\" toc=\"false\" numbered=\"false\"");
    assertThat(entry.select("fr|tex").text()).isEqualTo("x<y");
  }

  @Test
  void aCachedFigureIsPublishedAndChangesNothingInTheXml() {
    TestForest forest = TestForest.of(folder, "== a.tree\n\\tex{P}{ B }").built("--skip-resources");
    String without = forest.read("output/a/index.xml");
    forest
        .write(
            "build/resources/" + FIGURE + ".svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='10pt' height='10pt'></svg>")
        .built();
    assertThat(forest.read("output/" + FIGURE + ".svg")).contains("<svg");
    assertThat(forest.read("output/a/index.xml")).isEqualTo(without);
  }

  @Test
  void onlyDevShowsSourcePaths() {
    TestForest forest = TestForest.of(folder, "").built("--dev", "--output", "dev");
    assertThat(forest.read("dev/forest.json")).contains("\"sourcePath\":");
    assertThat(forest.read("dev/index/index.xml"))
        .containsPattern("<fr:source-path>.*index.tree</fr:source-path><fr:uri>");
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void errorsFailTheBuildAndWarningsDoNot() {
    TestForest forest = TestForest.of(folder, "== a.tree\n\\p{[[gone]]}");
    assertThat(forest.build().succeeded().codes()).containsExactly("broken-link");
    Map<String, String> before = forest.snapshot("output");

    TestForest.Run run = forest.write("trees/a.tree", "\\def\\m{\\get\\k}\n\\p{é \\m}").build();

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith(
            """
        trees/a.tree:1:12: error[unbound-name]: expected a fluid key, but `\\k` is not defined
          1 | \\def\\m{\\get\\k}
            |            ^^
          in `\\m`, called at trees/a.tree:2:6
          hint: define it above, or import the file that does
        """);
    assertThat(forest.snapshot("output")).isEqualTo(before);
  }

  @Test
  void keepGoingGivesEveryFileItsPage() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\p{before \\route-asset{assets/gone.png} \\route-asset{forest.toml} \\transclude{gone} after}
        == broken.tree
        \\p{unclosed
        == endless.tree
        \\def\\w[f]{\\f{\\f}}\\w{\\w}
        == importer.tree
        \\import{gone}
        == sound.tree
        \\p{sound}\\transclude{broken}
        """);

    TestForest.Run run = forest.build("--keep-going");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.codes())
        .containsExactly(
            "missing-asset",
            "missing-asset",
            "unknown-tree",
            "unclosed-brace",
            "limit-exceeded",
            "unknown-import");
    assertThat(forest.html("a").text())
        .containsSubsequence("before", "assets/gone.png", "forest.toml", "`gone`", "after");
    assertThat(forest.html("sound").text())
        .containsSubsequence("sound", "unclosed", "never closed");
    assertThat(forest.html("endless").text()).contains("exceeds a limit");
    assertThat(forest.html("importer").text()).contains("no file `gone.tree`");
  }

  @Test
  void dialect4CopiesAssetsByNameAndKeepsOldUrls() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == forest.toml
        [forest]
        root = "a"
        assets = ["assets"]
        == a.tree
        \\title{start}
        == assets/img/x.txt
        x""")
            .built();
    assertThat(forest.read("output/img/x.txt")).isEqualTo("x");
    assertThat(forest.read("output/a.xml")).contains("refresh", "url=./a/index.html");
    assertThat(forest.html(".").selectFirst("h1").text()).startsWith("Start");
    assertThat(forest.xml("a").selectFirst("fr|tree").attr("root")).isEqualTo("true");
  }
}
