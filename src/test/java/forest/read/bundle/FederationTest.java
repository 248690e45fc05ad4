package forest.read.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.model.FigureSource;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FederationTest {
  private static final String THEIRS = "https://groups.example.org/notes/";
  private static final String SERVED = "foreign/groups.example.org/notes/";

  @TempDir Path root;

  private TestForest federated(String configuration) {
    TestForest groups = TestForest.example("federation-groups", root.resolve("groups")).built();
    TestForest numbers = TestForest.example("federation-numbers", root.resolve("numbers"));
    return numbers
        .write("foreign/groups.json", groups.read("output/notes/groups.json"))
        .write("forest.toml", numbers.read("forest.toml") + configuration);
  }

  @Test
  void foreignTreesAreTranscludedLinkedAndServedWithTheirAssets() {
    TestForest numbers = federated("").built();
    assertThat(numbers.html("index").select("article").text())
        .contains("Theorem 1. The order of a subgroup", "Apply Theorem 1 to");
    assertThat(
            numbers.html(SERVED + "lagrange").select("article a:containsOwn(cosets)").attr("href"))
        .isEqualTo("/" + SERVED + "coset/");
    assertThat(
            numbers.read("output" + numbers.html("index").select("article figure img").attr("src")))
        .contains(">aH<");
    assertThat(numbers.html(SERVED + "lagrange").select(".backmatter").text())
        .contains("Backlinks", "Powers modulo a prime");
    assertThat(numbers.read("output/forest.json")).contains(THEIRS + "coset/");
  }

  @Test
  void foreignTreesTakePartInQueries() {
    assertThat(
            federated("")
                .run(
                    "query",
                    "run",
                    "?X -: {\\rel/in-host ?X '{groups.example.org}} {\\rel/has-tag ?X '{shared}}")
                .succeeded()
                .out()
                .lines())
        .containsExactly(THEIRS + "lagrange/, The order of a subgroup", THEIRS + "coset/, Coset");
  }

  @Test
  void withoutLocalRoutesLinksGoHome() {
    TestForest numbers =
        federated(
                """
        route_locally = false
        include_in_manifest = false
        """)
            .built();
    assertThat(numbers.html("index").select("article a:containsOwn(cosets)").attr("href"))
        .isEqualTo(THEIRS + "coset/");
    assertThat(numbers.has("output/" + SERVED)).isFalse();
    assertThat(numbers.read("output/forest.json")).doesNotContain(THEIRS);
  }

  @Test
  void theStoredBundleOfVersionOneStillOpens() {
    assertThat(
            TestForest.example("federation-numbers", root)
                .built()
                .html(SERVED + "coset")
                .select("article")
                .text())
        .contains("left coset");
  }

  @Test
  void aBundleCarriesEveryKindOfContentAndOnlyWhatWasChosen() {
    String figure = FigureSource.latex("", "x").hash();
    TestForest source =
        TestForest.of(
                root.resolve("a"),
                """
        == index.tree
        \\syndicate-query-as-json-blob{out}\\datalog{?X -: {\\rel/has-tag ?X '{go}}}
        == ada.tree
        \\title{Ada}\\p{biography}
        == book.tree
        \\title{Book}\\tag{go}\\author{ada}\\date{2026-01-02T01:00+09:00}\\meta{venue}{Here}
        \\p{[[ada]] \\ref{part} \\tex{}{x}\\footnote{aside}}
        \\subtree[part]{\\title{Part}\\subtree{\\taxon{Proof}\\p{#{x^2}}}}
        \\subtree{\\title{Found}\\query\\datalog{?X -: {\\rel/has-author @{book} ?X}}}
        """)
            .write("build/resources/" + figure + ".svg", "<svg><path d='M0 0'/></svg>")
            .built("--skip-resources");
    TestForest reader = implanting(source.read("output/out.json")).built("--skip-resources");
    org.jsoup.nodes.Document page = reader.html("foreign/example.org/book");
    assertThat(page.select("article").text())
        .contains("2 January 2026", "Ada", "Here", "§ 1", "1. Part", "Proof", "aside");
    assertThat(page.select("article a:containsOwn(Ada)").eachAttr("href"))
        .hasSize(3)
        .containsOnly("https://example.org/ada/");
    assertThat(
            reader.read("output/foreign/example.org/book/" + page.select("img.figure").attr("src")))
        .contains("<path d=\"M0 0\"");
    assertThat(source.read("output/out.json")).doesNotContain("biography");
  }

  @Test
  void aBundleCannotRunAnything() {
    String svg =
        Base64.getEncoder()
            .encodeToString(
                "<svg onload='EVIL'><script>EVIL</script><a href='javascript:EVIL'><rect/></a><set to='EVIL'/></svg>"
                    .getBytes(UTF_8));
    TestForest reader =
        implanting(
            """
        {"format": "forest-bundle", "version": 1, "files": {"../../a.svg": "%s", "page.html": "aGk="},
         "trees": [{"site": "https://other.org/", "address": "x", "describes": ["javascript:EVIL"],
          "people": [{"role": "author", "url": "javascript:EVIL", "name": ["Someone"]}],
          "metas": [{"key": "external", "value": [" java\\tscript:EVIL"]}, {"key": "template", "value": ["EVIL"]}],
          "body": ["kept",
           {"type": "element", "name": "SCRIPT", "body": ["EVIL"]},
           {"type": "element", "name": "script", "namespace": "http://www.w3.org/2000/svg", "body": ["EVIL"]},
           {"type": "element", "name": "iframe", "attributes": {"srcdoc": ["EVIL"]}},
           {"type": "element", "name": "b onclick=EVIL"},
           {"type": "element", "name": "a", "attributes": {"href": ["java", "script:EVIL"], "onclick": ["EVIL"], "style": ["background:url(EVIL)"]}},
           {"type": "element", "name": "img", "attributes": {"src": [{"type": "file", "file": "../../a.svg"}], "onerror": ["EVIL"]}},
           {"type": "link", "url": "javascript:EVIL", "body": ["text"]},
           {"type": "link", "file": "page.html", "url": "", "body": ["page"]},
           {"type": "transclude", "url": "index"},
           {"type": "math", "tex": "\\\\href{javascript:x}{y}"}]}]}
        """
                .formatted(svg));
    assertThat(reader.build().succeeded().codes()).containsExactly("unsafe-content");
    assertThat(reader.snapshot("output"))
        .allSatisfy(
            (name, content) ->
                assertThat(content).as(name).doesNotContain("EVIL", "href=\"javascript"));
    assertThat(reader.html("foreign/other.org/x").select("article").text())
        .contains("kept", "text", "Someone")
        .doesNotContain("Home");
    assertThat(reader.snapshot("output/foreign/other.org").keySet())
        .filteredOn(name -> !name.startsWith("x/"))
        .hasSize(2)
        .allMatch(name -> name.matches("[0-9a-f]{32}\\.(svg|bin)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [{"Article": {}}] | Forester's own
      {"format": "zettel"} | unknown format "zettel"
      {"format": "forest-bundle", "version": 2} | version 2
      {"format": "forest-bundle", "version": 1, "trees": [ | not valid JSON at line 1
      {"format": "forest-bundle", "version": 1, "trees": 3} | `trees` is not a list
      {"format": "forest-bundle", "version": 1, "trees": [{"site": "https://o.org/", "address": "../../../x"}]} | cannot be an address
      {"format": "forest-bundle", "version": 1, "trees": [{"site": "https://o.org/%2e%2e/%2e%2e/", "address": "x"}]} | not the URL of a site
      {"format": "forest-bundle", "version": 1, "trees": [{"site": "javascript://o.org/", "address": "x"}]} | not the URL of a site
      {"format": "forest-bundle", "version": 1, "trees": [{"site": "https://o.org/", "address": "x", "body": [{"type": "figure"}]}]} | no kind of content
      """)
  void whatIsNoSoundBundleIsRefusedByName(String json, String reason) {
    TestForest.Run run = implanting(json).build();
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("forest.toml:2:1: error[bad-bundle]: `theirs.json`", reason);
  }

  @Test
  void linksToWhatOneTreeDescribesGoToThatTree() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == paper.tree
        \\title{Paper}\\describes{https://doi.org/10.1000/ABC}
        == ada.tree
        \\title{Ada}\\describes{https://orcid.org/0000-0000-0000-0001}
        == note.tree
        \\title{Note}\\author{https://orcid.org/0000-0000-0000-0001}\\p{[[doi:10.1000/abc]]}
        """)
            .built();
    assertThat(forest.html("note").select("article a.local").eachAttr("href"))
        .containsExactly("/ada/", "/paper/");
    assertThat(forest.html("paper").select(".backmatter").text()).contains("Backlinks", "Note");
  }

  @Test
  void treesThatDescribeOneThingAreGatheredWithTheirJointBacklinks() {
    TestForest numbers =
        federated("")
            .write(
                "trees/ours.tree",
                "\\title{Our account}\\describes{https://example.org/theorems/lagrange}")
            .write(
                "trees/by-uri.tree",
                "\\title{By URI}\\p{[it](https://example.org/theorems/lagrange)}")
            .write("trees/direct.tree", "\\title{Direct}\\p{[[ours]]}")
            .built();
    org.jsoup.nodes.Document page =
        numbers.html(numbers.html("by-uri").select("article p a").attr("href"));
    assertThat(page.select("article .entry a[href]").eachAttr("href"))
        .contains("/" + SERVED + "lagrange/", "/ours/");
    assertThat(page.select(".backmatter section:has(h2:containsOwn(Backlinks))").text())
        .contains("By URI", "Direct", "Powers modulo a prime");
    assertThat(numbers.read("output/forest.json")).doesNotContain("forest-site");
  }

  private TestForest implanting(String bundle) {
    return TestForest.of(
            root.resolve("reader"),
            """
        == forest.toml
        [[forest.foreign]]
        path = "theirs.json"
        """)
        .write("theirs.json", bundle);
  }
}
