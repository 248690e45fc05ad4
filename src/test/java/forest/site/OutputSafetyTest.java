package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.io.Folders;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputSafetyTest {
  @TempDir Path root;

  @Test
  void onlyChangedFilesAreRewritten() throws IOException {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\p{a}
        == b.tree
        \\p{b}
        """)
            .built();
    FileTime longAgo = FileTime.fromMillis(0);
    for (String page : List.of("a", "b")) {
      Files.setLastModifiedTime(forest.path("output/" + page + "/index.html"), longAgo);
    }
    forest.write("trees/a.tree", "\\p{c}").built();
    assertThat(Files.getLastModifiedTime(forest.path("output/a/index.html"))).isNotEqualTo(longAgo);
    assertThat(Files.getLastModifiedTime(forest.path("output/b/index.html"))).isEqualTo(longAgo);
  }

  @Test
  void onlyItsOwnFilesAreDeleted() throws IOException {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\p{a}
        == b.tree
        \\p{b}
        == output/CNAME
        x
        == output/.git/HEAD
        x
        == output/b/mine.txt
        x
        """)
            .built();
    Files.delete(forest.path("trees/a.tree"));
    Files.delete(forest.path("trees/b.tree"));
    Folders.discard(forest.path("build"));
    assertThat(forest.built().snapshot("output"))
        .containsKeys("CNAME", ".git/HEAD", "b/mine.txt")
        .doesNotContainKey("b/index.html");
    assertThat(forest.has("output/a")).isFalse();
  }

  @Test
  @Slow
  void aPageTooLargeToBufferIsWrittenWholeAndOnlyOnce() {
    TestForest forest =
        TestForest.of(root, "== a.tree\n\\p{" + "#{\\frac{a}{b}}".repeat(20_000) + "}").built();
    assertThat(forest.read("output/a/index.html").split("<math", -1).length).isEqualTo(20_001);
    assertThat(forest.build().err()).contains(": 0 files written");
  }

  @Test
  void aChangedUrlLeavesNoOldSiteBehind() {
    TestForest forest =
        TestForest.of(root, "")
            .built("--url", "https://example.org/old")
            .built("--url", "https://example.org/new");
    assertThat(forest.has("output/old")).isFalse();
    assertThat(forest.has("output/new/index.html")).isTrue();
  }

  @Test
  void aDamagedPageIsMended() {
    TestForest forest = TestForest.of(root, "").built();
    String page = forest.read("output/index.html");
    assertThat(
            forest
                .write("output/index.html", page.replace("Home", "Hume"))
                .built()
                .read("output/index.html"))
        .isEqualTo(page);
  }

  @Test
  void aTamperedListDeletesNothingOutsideTheOutput() throws IOException {
    TestForest forest = TestForest.of(root, "== keep/file\nx").built();
    Files.createSymbolicLink(forest.path("output/link"), forest.path("keep"));
    forest
        .write(
            "output/.forest-files",
            forest.read("output/.forest-files")
                + "../keep/file\nlink/file\n"
                + forest.path("keep/file")
                + "\nnul\0\n")
        .built();
    assertThat(forest.has("keep/file")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "..", "trees", "trees/sub", "assets", "build", "alias"})
  void anOutputFolderThatHoldsSourcesIsRefused(String output) throws IOException {
    TestForest forest = TestForest.of(root.resolve("forest"), "== trees/sub/a.tree\n\\p{a}");
    Files.createSymbolicLink(forest.path("alias"), forest.path("trees"));
    TestForest.Run run = forest.build("--output", output);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("belongs to the sources");
    assertThat(forest.has(output + "/index.html")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../escape", "/tmp/escape", "a//b", "a/./b", ".git/hooks", ".."})
  void anAddressCannotLeaveTheOutput(String address) {
    TestForest forest =
        TestForest.of(root.resolve("forest"), "== a.tree\n\\subtree[" + address + "]{\\p{x}}");
    assertThat(forest.build("--keep-going").codes()).containsExactly("bad-address");
    assertThat(root.resolve("escape")).doesNotExist();
  }

  @Test
  void linksInTheOutputAreNotWrittenThrough() throws IOException {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\p{a}
        == outside/file
        mine
        == output/x
        """);
    Files.createSymbolicLink(forest.path("output/index.html"), forest.path("outside/file"));
    assertThat(forest.build().succeeded().codes()).containsExactly("foreign-file");
    Folders.discard(forest.path("output/a"));
    Files.createSymbolicLink(forest.path("output/a"), forest.path("outside"));
    assertThat(forest.build().err()).contains("error[cannot-write]", "symbolic link");
    assertThat(forest.snapshot("outside")).isEqualTo(Map.of("file", "mine"));
  }

  @Test
  void anAddressThatClashesWithAFileOfTheSiteIsAnError() {
    assertThat(TestForest.of(root, "== forest.json.tree\n").build().codes())
        .containsExactly("output-clash");
  }

  @Test
  void addressesThatDifferOnlyInCaseAreReported() {
    assertThat(TestForest.of(root, "== a.tree\n\\subtree[A]{}").build().codes())
        .containsExactly("address-case");
  }

  @Test
  void aRenamedTreeKeepsItsOldUrlUntilAnotherTreeTakesIt() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == new.tree
        \\meta{redirect-from}{old}
        """)
            .built();
    assertThat(forest.html("old").select("meta[http-equiv=refresh]").attr("content"))
        .endsWith("url=/new/");
    assertThat(forest.write("trees/old.tree", "\\title{Again}").built().html("old").title())
        .contains("Again");
  }

  @Test
  void markupInFrontMatterAndAddressesStaysText() throws Exception {
    String hostile = "</title></script><script>alert(1)</script>]]>\"'\u0001&amp;";
    String address = "a <img src=x onerror=alert(1)> \"'&";
    TestForest forest =
        TestForest.of(root, "")
            .write(
                "trees/" + address + ".tree",
                "\\title{H}\\taxon{H}\\tag{H}\\number{H}\\meta{H}{H}\\meta{lang}{H}\\meta{doi}{H}\\meta{external}{javascript:H}\\author/literal{H}\\p{H}"
                    .replace("H", "\\verb!|" + hostile + "!"))
            .write(
                "trees/index.tree",
                "\\syndicate-current-tree-as-atom-feed\\p{[[A]]\\ref{A}}\\transclude{A}\\query\\datalog{?X -: {\\rel/is-node ?X}}"
                    .replace("A", address));
    forest.build().succeeded();
    for (String name : forest.snapshot("output").keySet()) {
      if (name.endsWith(".xml")) {
        assertThat(
                javax.xml.parsers.DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(forest.path("output/" + name).toFile())
                    .getElementsByTagName("script")
                    .getLength())
            .isZero();
      } else if (name.endsWith(".html")) {
        org.jsoup.nodes.Document page = Jsoup.parse(forest.read("output/" + name));
        assertThat(page.select("[onerror], [href^=javascript]")).as(name).isEmpty();
        assertThat(page.select("script"))
            .as(name)
            .noneMatch(script -> script.data().startsWith("alert"));
      }
    }
    assertThat(forest.html(address).select("h1").text())
        .contains("<script>alert(1)</script>]]>\"'");
    assertThat(JsonParser.parseString(forest.read("output/forest.json")).getAsJsonArray().asList())
        .anyMatch(tree -> tree.getAsJsonObject().get("title").getAsString().equals(hostile));
  }
}
