package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosticsTest {
  @TempDir Path folder;
  private final Editor editor = Editor.shared();

  @Test
  void followsUnsavedEditsWithPositionsInUtf16() throws Exception {
    TestForest forest = TestForest.of(folder, "== été.tree\n\\title{Summer}");
    Tab tab = editor.open(forest, "trees/index.tree", "\\title{Home}\r\n\\p{🌲 é 𝔸 [[été]]}\r\n");
    tab.await();
    tab.replace("été", "hiver");
    Range range = tab.await("broken-link").get(0).getRange();
    assertThat(range).isEqualTo(new Range(new Position(1, 11), new Position(1, 20)));
    assertThat(tab.textOf(range)).isEqualTo("[[hiver]]");
    tab.close();
    tab.await();
    assertThat(forest.read("trees/index.tree")).isEqualTo("\\title{Home}\n");
  }

  @Test
  void reportsTheFilesThatAnEditBreaks() throws Exception {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == macros.tree
        \\def\\hi{hello}\\subtree[part]{}
        == user.tree
        \\import{macros}\\p{\\hi}\\transclude{part}
        """);
    Tab macros = editor.open(forest, "trees/macros.tree", "\\def\\ho{hello}");
    assertThat(
            editor
                .await(forest.path("trees/user.tree"), "unknown-command", "unknown-tree")
                .get(0)
                .getMessage())
        .contains("`\\hi` is not defined");
    macros.type("\\def\\hi{\\date{never}}\\subtree[part]{}");
    macros.await("bad-date");
    assertThat(
            editor
                .await(forest.path("trees/user.tree"), "bad-date")
                .get(0)
                .getRelatedInformation()
                .get(0)
                .getLocation()
                .getUri())
        .endsWith("macros.tree");
    macros.close();
    editor.await(forest.path("trees/user.tree"));
  }

  @Test
  @Slow
  void reportsFormulasAssetsAndPrivateTreesAfterAPauseAndWritesNothing() throws Exception {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == macros.tree
        \\def\\R{\\mathbb{R}}
        == user.tree
        \\import{macros}\\p{#{\\R}}
        == secret.tree
        \\meta{private}{true}
        """);
    Map<String, String> before = forest.snapshot(".");
    Tab tab =
        editor.open(
            forest,
            "trees/index.tree",
            "\\p{#{\\nosuch} \\route-asset{assets/x.png}}\\transclude{secret}");
    tab.await("bad-formula", "missing-asset", "private-tree");
    tab.replace("\\p{", "\\p{\\oops ");
    assertThat(
            tab.textOf(
                tab.await("unknown-command", "bad-formula", "missing-asset", "private-tree")
                    .get(1)
                    .getRange()))
        .isEqualTo("#{\\nosuch}");
    editor.open(forest, "trees/macros.tree", "\\def\\R{\\mathbbb{R}}");
    editor.await(forest.path("trees/user.tree"), "bad-formula");
    tab.type("\\p{#{x}}").await();
    assertThat(forest.snapshot(".")).isEqualTo(before);
  }

  @Test
  void noticesFilesThatComeMoveAndGo() throws Exception {
    TestForest forest = TestForest.of(folder, "");
    Tab tab = editor.open(forest, "trees/index.tree", "\\transclude{late}");
    tab.await("unknown-tree");
    forest.write("trees/new/late.tree", "\\title{Late}");
    tab.await();
    editor.open(forest, "trees/new/late.tree").await();
    Files.move(forest.path("trees/new/late.tree"), forest.path("trees/new/later.tree"));
    tab.await("unknown-tree");
    tab.replace("late", "later").await();
    Files.move(forest.path("trees/new"), forest.path("attic"));
    tab.await("unknown-tree");
    forest.write(
        "forest.toml",
        """
        [forest]
        trees = ["trees", "attic"]
        colour = 1
        """);
    tab.await();
    editor.await(forest.path("forest.toml"), "unknown-key");
    Files.delete(forest.path("attic/later.tree"));
    tab.await("unknown-tree");
  }

  @Test
  @Slow
  void inALargeForestTheEditedFileComesFirstAndTheRestFollows() throws Exception {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == far.tree
        \\p{\\deftech{ring}}\\equation[e]{x}\\ref{part}
        """);
    IntStream.range(0, SnapshotUpdater.LARGE_FOREST)
        .forEach(i -> forest.write("trees/note" + i + ".tree", ""));
    Tab tab = editor.open(forest, "trees/index.tree", "\\subtree[part]{}");
    tab.await();
    // An answer shows that the first snapshot is in place.
    tab.hover();
    tab.type(
        "\\p{\\tech{rings} \\eqref{e} \\ref{https://example.org/note7/} [[note5#x]] [[nate999]]}");
    editor.await(forest.path("trees/far.tree"), "unknown-tree");
    tab.hover();
    assertThat(
            editor.history(forest.path("trees/index.tree")).stream()
                .filter(found -> !found.isEmpty()))
        .satisfiesExactly(
            early ->
                assertThat(early)
                    .singleElement()
                    .asString()
                    .contains("`nate999`")
                    .doesNotContain("note999"),
            full -> assertThat(full).singleElement().asString().contains("did you mean `note999`"));
  }

  @Test
  void aBufferThatWasNeverSavedIsATree() throws Exception {
    TestForest forest = TestForest.of(folder, "");
    Tab home = editor.open(forest, "trees/index.tree", "\\transclude{fresh}");
    home.await("unknown-tree");
    Tab fresh = editor.open(forest, "trees/sub/fresh.tree", "\\p{");
    fresh.await("unclosed-brace");
    home.await();
    fresh.close();
    home.await("unknown-tree");
  }

  @Test
  @Slow
  void servesAGivenForestThroughALinkAndExitsCleanly() throws Exception {
    TestForest.of(folder.resolve("real"), "== deep.tree\n" + "\\p{".repeat(990) + "}".repeat(990));
    TestForest linked =
        TestForest.at(Files.createSymbolicLink(folder.resolve("link"), folder.resolve("real")));
    Editor own =
        new Editor(new ClientCapabilities(), null, folder.resolve("real").toString(), "--stdio");
    Tab tab = own.open(linked, "trees/index.tree", "\\title{Home}\\ref{none}");
    tab.await("unknown-tree");
    assertThat(Editor.answer(tab.service.documentSymbol(new DocumentSymbolParams(tab.id))))
        .singleElement()
        .matches(Either::isLeft);
    assertThat(
            Editor.answer(
                tab.service.foldingRange(
                    new FoldingRangeRequestParams(own.open(linked, "trees/deep.tree").id))))
        .isEmpty();
    assertThat(
            Editor.answer(
                tab.service.hover(
                    new HoverParams(new TextDocumentIdentifier("untitled:1"), new Position(9, 9)))))
        .isNull();
    Editor.answer(own.server.shutdown());
    own.server.exit();
    assertThat(own.process.waitFor()).isZero();
  }

  @Test
  @Slow
  void servesAFolderWithoutConfigurationAndEndsWithItsEditor() throws Exception {
    TestForest vault = TestForest.at(folder).write("A note.md", "[[Nothing]]\n");
    Editor own = new Editor(new ClientCapabilities(), folder);
    own.open(vault, "A note.md").await("broken-link");
    own.process.getOutputStream().close();
    assertThat(own.process.waitFor()).isOne();
  }
}
