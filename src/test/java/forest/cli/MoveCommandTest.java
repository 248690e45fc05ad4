package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoveCommandTest {
  private static final String WITH_NOTES =
      """
        == forest.toml
        [forest]
        url = "https://example.org/"
        notes = ["notes"]
        """;

  @TempDir Path folder;

  /**
   * In the text, {@code @@} is an address that must change, and {@code old} a word that must not.
   */
  private TestForest moved(String files, String to, String spelling) {
    TestForest forest = TestForest.of(folder.resolve("moved"), files.replace("@@", "old"));
    forest.run("mv", "old", to).succeeded();
    Map<String, String> after = forest.snapshot(".");
    TestForest.of(folder.resolve("expected"), files.replace("@@", spelling))
        .snapshot(".")
        .forEach(
            (name, text) -> {
              if (!name.contains("old.")) {
                assertThat(after.get(name)).as(name).isEqualTo(text);
              }
            });
    return forest;
  }

  private static String refused(TestForest forest, String... arguments) {
    Map<String, String> before = forest.snapshot(".");
    TestForest.Run run = forest.run(arguments);
    assertThat(run.status()).as(run.err()).isOne();
    assertThat(forest.snapshot(".")).isEqualTo(before);
    return run.err();
  }

  @Test
  void rewritesEveryKindOfUseAndRedirects() {
    TestForest forest =
        moved(
            """
        == forest.toml
        [forest]
        url = "https://example.org/"
        home = "@@" # "old"
        [site]
        title = "old"
        navigation = [{ target = "@@", label = "old" }]
        == trees/deep/old.tree
        \\title{Old} % comment
        \\def\\hi{hello}
        == macros.tree
        \\def\\see[text][a]{[\\text](\\a)}\\def\\also[a]{\\see{too}\\a}\\def\\unused{[[@@]]}
        == older.tree
        == user.tree
        \\import{@@}\\import{macros}\\parent{@@}\\author{ @@ }\\contributor{@@}\\tag{old}
        % [[old]]
        \\p{old [[@@]] [old](@@#top) \\ref{@@} [[older]] \\see{old}{@@} \\also{@@} \\verb!|[[old]]! \\cite[old]{@@}}
        \\p{[x](https://example.org/@@/) [y](https://example.com/old/) \\ref\\verb!|@@!}
        \\transclude{@@}\\query\\datalog{?X -: {\\rel/links-to ?X @{@@}} {\\rel/has-tag ?X '{old}}}
        \\query{\\query/author{@@}}\\def\\ref[x]{}\\p{\\ref{old}}
        == templates/t.tree
        \\author{@@}
        """,
            "new", "new");
    assertThat(forest.read("trees/deep/new.tree"))
        .isEqualTo(
            """
        \\title{Old} % comment
        \\meta{redirect-from}{old}
        \\def\\hi{hello}\
        """);
    forest.build().succeeded();
    assertThat(forest.html("old").select("meta[http-equiv=refresh]").attr("content"))
        .endsWith("/new/");
  }

  @Test
  void escapesAnAddressWithPunctuation() {
    moved(
            """
        == old.tree
        == a.tree
        \\import{@@}\\p{[x](@@)}
        """,
            "95% (two)",
            "95\\% (two)")
        .built();
  }

  @Test
  void accumulatesRedirectsAndMovesBack() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == book.tree
        \\subtree[a]{
          \\p{x}
        }\\p{[[a]]}\
        """);
    forest.run("mv", "a", "b/c").succeeded();
    forest.run("mv", "b/c", "d").succeeded();
    assertThat(refused(forest, "mv", "book", "a")).contains("redirects to this tree");
    forest.run("mv", "d", "a").succeeded();
    assertThat(forest.built().read("trees/book.tree"))
        .isEqualTo(
            """
        \\subtree[a]{
          \\meta{redirect-from}{d}
          \\meta{redirect-from}{b/c}
          \\p{x}
        }\\p{[[a]]}\
        """);
  }

  @Test
  void keepsTheDefaultHomeAndTakesFileNames() {
    TestForest forest = TestForest.of(folder, "");
    assertThat(forest.run("mv", "trees/index.tree", "trees/start.tree").succeeded().out())
        .isEqualTo(
            """
        trees/index.tree -> trees/start.tree
        forest.toml
        """);
    assertThat(forest.built().read("forest.toml")).startsWith("[forest]\nhome = \"start\"\n");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void keepsEncodingsAndLineEnds(String encoding, boolean marked) {
    Charset charset = Charset.forName(encoding);
    String start = (marked ? Character.toString(0xFEFF) : "") + "\\title{Café}\r\n";
    TestForest forest =
        TestForest.of(folder, "")
            .write("trees/old.tree", (start + "\\p{é\n\r[[old]]}\r\n").getBytes(charset));
    forest.run("mv", "old", "new").succeeded();
    assertThat(forest.path("trees/new.tree"))
        .hasBinaryContent(
            (start + "\\meta{redirect-from}{old}\r\n\\p{é\n\r[[new]]}\r\n").getBytes(charset));
  }

  @Test
  void changesNothingIfOneFileCannotTakeTheName() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == old.tree
        == a.tree
        \\p{[[old]]}
        """)
            .write("trees/z.tree", "\\p{é [[old]]}".getBytes(Charset.forName("windows-1252")));
    assertThat(refused(forest, "mv", "old", "群")).contains("z.tree:1:", "windows-1252");
  }

  @Test
  void keepsLinksAndPermissions() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == old.tree
        == elsewhere/a.tree
        \\p{[[old]]}
        """);
    Files.createSymbolicLink(forest.path("trees/a.tree"), forest.path("elsewhere/a.tree"));
    Files.setPosixFilePermissions(
        forest.path("elsewhere/a.tree"),
        java.nio.file.attribute.PosixFilePermissions.fromString("rw-r-----"));
    forest.run("mv", "old", "new").succeeded();
    assertThat(forest.path("trees/a.tree")).isSymbolicLink().hasContent("\\p{[[new]]}");
    assertThat(
            java.nio.file.attribute.PosixFilePermissions.toString(
                Files.getPosixFilePermissions(forest.path("elsewhere/a.tree"))))
        .isEqualTo("rw-r-----");
  }

  @Test
  void refusesUsesThatAMacroComputes() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == ch-1.tree
        == a.tree
        \\def\\ch[n]{\\ref{ch-\\n}}
        \\p{[[ch-1]]
        \\ch{1}}
        """);
    assertThat(refused(forest, "mv", "ch-1", "intro"))
        .contains("a.tree:3:1: error[cannot-rewrite]", "computed by a macro");
    assertThat(forest.run("mv", "--force", "ch-1", "intro").succeeded().err())
        .contains("a.tree:3:1: warning[cannot-rewrite]");
    assertThat(forest.read("trees/a.tree")).contains("[[intro]]");
  }

  @Test
  void refusesWhatWouldBreakOrPublishSomethingElse() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == forest.toml
        [forest]
        exclude = ["wip-*"]
        == wip-1.tree
        == t.tree
        == proof-t.tree
        == hidden.tree
        == a.tree
        \\def\\both[x]{\\transclude{\\x}\\transclude{proof-\\x}}\\both{t}
        == b.tree
        \\p{\\startverb [[hidden]]}
        """);
    assertThat(refused(forest, "mv", "t", "u"))
        .contains("`proof-t`, and would name something else");
    assertThat(refused(forest, "mv", "--force", "wip-1", "done"))
        .contains("would publish a private tree");
    assertThat(refused(forest, "mv", "hidden", "shown")).contains("b.tree:1:", "may hide uses");
    assertThat(refused(forest, "mv", "hiden", "x")).contains("did you mean `hidden`");
    assertThat(refused(forest, "mv", "a", "B")).contains("duplicate-address");
    for (String bad : List.of("../x", "a#b", "", ".x", "x}")) {
      assertThat(refused(forest, "mv", "a", bad)).contains("bad-address");
    }
  }

  @Test
  void aDryRunOnlyLists() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == old.tree
        == a.tree
        \\p{[[old]]}
        """);
    Map<String, String> before = forest.snapshot(".");
    assertThat(forest.run("mv", "-n", "old", "new").succeeded().out())
        .isEqualTo("trees/old.tree -> trees/new.tree\ntrees/a.tree\n");
    assertThat(forest.snapshot(".")).isEqualTo(before);
  }

  @Test
  void rewritesTheUsesOfATreeInMarkdown() {
    moved(
            WITH_NOTES
                + """
        == old.tree
        == a.tree
        \\markdown\\startverb
        old [[@@]]
        \\stopverb
        == notes/n.md
        ---
        title: old
        parent: @@
        author:
          - "[[@@]]"
        ---
        old [[@@]] [[@@|old]] [old](@@) `[[old]]` [old][label]

        > [!note]
        > ![[@@]]

        | a |
        | - |
        | [[@@\\|old]] |

        ```forest
        \\p{[[@@]]}
        ```

        [label]: @@
        """,
            "new",
            "new")
        .built();
  }

  @Test
  void renamesANoteByItsFile() {
    TestForest forest =
        TestForest.of(
            folder,
            WITH_NOTES
                + """
        == notes/algebra/Ring theory.md
        ---
        aliases: [Rings]
        ---
        ## Units
        [[#Units]]
        == notes/n.md
        [[ring theory#Units]] [[algebra/Ring theory|x]] [[Rings]] [y](algebra/Ring%20theory.md#Units) [z](<algebra/Ring theory.md>)
        == a.tree
        \\p{[[Ring-theory]]}
        """);
    forest.run("mv", "Ring-theory", "On rings").succeeded();
    assertThat(forest.read("notes/n.md"))
        .isEqualTo(
            "[[On rings#Units]] [[algebra/On rings|x]] [[Rings]] [y](algebra/On%20rings.md#Units) [z](<algebra/On%20rings.md>)");
    assertThat(forest.read("trees/a.tree")).isEqualTo("\\p{[[On-rings]]}\n");
    forest.run("mv", "On-rings", "0012").succeeded();
    assertThat(forest.built().read("notes/algebra/0012.md"))
        .isEqualTo(
            """
        ---
        aliases: [Rings]
        redirect-from: [Ring-theory, On-rings]
        ---
        ## Units
        [[#Units]]\
        """);
    assertThat(forest.has("output/Ring-theory/index.html")).isTrue();
  }

  @Test
  void renamesANoteByItsId() {
    TestForest forest =
        TestForest.of(
            folder,
            WITH_NOTES + "== notes/Ring.md\n---\nid: old\n---\n== notes/n.md\n[[Ring]] [[old]]");
    forest.run("mv", "old", "007").succeeded();
    assertThat(forest.built().read("notes/Ring.md"))
        .isEqualTo(
            """
        ---
        id: '007'
        redirect-from: [old]
        ---\
        """);
    assertThat(forest.read("notes/n.md")).isEqualTo("[[Ring]] [[007]]");
  }
}
