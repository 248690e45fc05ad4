package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefactoringTest {
  private static final String EXTRACT = "Move this subtree to its own file";

  @TempDir Path folder;
  private final Editor editor = Editor.shared();

  @Test
  void renamesAnAddressInUnsavedText() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == old.tree
        \\title{Old}
        == other.tree
        \\transclude{old}\
        """);
    Tab tab = editor.open(forest, "trees/index.tree", "\\p{🌲 [[o‸ld]] old}");
    assertThat(tab.renameOffer()).hasValue("old");
    assertThatThrownBy(() -> tab.rename("other"))
        .hasMessageContaining("has the address `other` already");
    tab.rename("new");
    assertThat(forest.read("trees/index.tree")).isEqualTo("\\p{🌲 [[new]] old}");
    assertThat(forest.read("trees/new.tree")).isEqualTo("\\title{Old}\n\\meta{redirect-from}{old}");
    assertThat(forest.read("trees/other.tree")).isEqualTo("\\transclude{new}");
    assertThat(forest.has("trees/old.tree")).isFalse();
  }

  @Test
  void renamesAFileFromItsTitle() throws IOException {
    TestForest forest = TestForest.of(folder, "== old.tree\n\\title{Old}\\p{}");
    Tab tab = editor.open(forest, "trees/old.tree");
    assertThat(tab.at("\\‸p").renameOffer()).isEmpty();
    tab.at("\\ti‸tle").rename("new");
    assertThat(forest.read("trees/new.tree"))
        .isEqualTo("\\title{Old}\\meta{redirect-from}{old}\\p{}");
  }

  @Test
  void renamesAMacroThroughNamespacesAndLeavesNamesakes() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == macros.tree
        \\namespace\\cat{\\def\\Set{S}\\def\\Two{\\Set\\Set}}
        == opened.tree
        \\import{macros}\\open\\cat\\p{#{\\Set \\alpha}}\\def\\f[Set]{\\Set}
        == unrelated.tree
        \\def\\Set{T}\\p{\\Set}
        """);
    Tab tab = editor.open(forest, "trees/index.tree", "\\import{macros}\\p{\\cat/S‸et}");
    assertThat(tab.renameOffer()).hasValue("Set");
    assertThatThrownBy(() -> tab.rename("alpha"))
        .hasMessageContaining("opened.tree:1:")
        .hasMessageContaining("would mean something else");
    assertThatThrownBy(() -> tab.rename("Two")).hasMessageContaining("would mean something else");
    assertThatThrownBy(() -> tab.rename("a b")).hasMessageContaining("cannot name a macro");
    tab.rename("\\Sets");
    assertThat(forest.read("trees/index.tree")).isEqualTo("\\import{macros}\\p{\\cat/Sets}");
    assertThat(forest.read("trees/macros.tree"))
        .isEqualTo("\\namespace\\cat{\\def\\Sets{S}\\def\\Two{\\Sets\\Sets}}");
    assertThat(forest.read("trees/opened.tree"))
        .isEqualTo("\\import{macros}\\open\\cat\\p{#{\\Sets \\alpha}}\\def\\f[Set]{\\Set}");
    assertThat(forest.read("trees/unrelated.tree")).doesNotContain("Sets");
  }

  @Test
  void createsAMissingTreeOrNote() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == forest.toml
        [forest]
        notes = ["notes"]
        == notes/a.md
        [[New idea]]
        """);
    Tab tab = editor.open(forest, "trees/index.tree", "\\transclude{mis‸sing}");
    tab.apply(tab.action("Create missing.tree").getEdit());
    Tab note = editor.open(forest, "notes/a.md").at("New‸ idea");
    note.apply(note.action("Create New idea.md").getEdit());
    assertThat(forest.read("trees/missing.tree")).startsWith("\\date{");
    forest.built();
  }

  @Test
  void createsAndTranscludesTheNextTreeOfASeries() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == alg-0007.tree
        == moved.tree
        \\meta{redirect-from}{alg-0008}
        """);
    Tab tab =
        editor.open(
            forest,
            "trees/alg-0007.tree",
            """
        \\meta{private}{true}
        \\p{One‸
        two}
        \\p{Three}
        """);
    tab.apply(tab.action("Create alg-0009.tree and transclude it here").getEdit());
    assertThat(forest.read("trees/alg-0007.tree"))
        .endsWith(
            """
        two}
        \\transclude{alg-0009}
        \\p{Three}
        """);
    assertThat(forest.read("trees/alg-0009.tree")).contains("\\meta{private}{true}");
  }

  @Test
  void movesASubtreeToItsOwnFileAndKeepsItsPage() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == macros.tree
        \\def\\hi{hello}
        == book.tree
        \\import{macros}\\title{Book}\\author{index}\\author/literal{A. N. Other}\\date{2020}\\def\\own{mine}
        \\subtree[part]{
          \\title{Part}\\date{2021}
          \\p{\\hi \\own}
        }
        """);
    String page = forest.built().read("output/part/index.html");
    Tab tab = editor.open(forest, "trees/book.tree").at("Pa‸rt");
    tab.apply(tab.action(EXTRACT).getEdit());
    assertThat(forest.read("trees/book.tree")).endsWith("{mine}\n\\transclude{part}\n");
    assertThat(forest.read("trees/part.tree"))
        .endsWith(
            """
        \\date{2020}
        \\title{Part}\\date{2021}
        \\p{\\hi \\own}
        """);
    assertThat(forest.built().read("output/part/index.html")).isEqualTo(page);
  }

  @Test
  void movesNoSubtreeThatWouldChangeOrBePublished() throws IOException {
    TestForest forest = TestForest.of(folder, "== a.tree\n");
    Tab tab = editor.open(forest, "trees/a.tree", "\\let\\x{y}\\subtree{‸\\p{#{\\x}}}");
    assertThat(tab.action(EXTRACT).getDisabled().getReason()).contains("depends on names");
    assertThat(
            tab.type("\\subtree{‸\\def\\x{y}}\\p{#{\\x}}")
                .action(EXTRACT)
                .getDisabled()
                .getReason())
        .contains("rest of the file");
    tab.apply(tab.type("\\meta{private}{true}\\subtree{‸\\p{secret}}").action(EXTRACT).getEdit());
    assertThat(forest.read("trees/0001.tree")).contains("secret");
    assertThat(forest.built().has("output/0001")).isFalse();
  }

  @Test
  void asksNothingOfAnEditorThatItCannotDo() {
    TestForest forest = TestForest.of(folder, "== old.tree\n");
    WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
    workspace.setWorkspaceEdit(new WorkspaceEditCapabilities());
    TextDocumentClientCapabilities text = new TextDocumentClientCapabilities();
    text.setCodeAction(
        new CodeActionCapabilities(
            new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of())),
            false));
    Editor plain = new Editor(new ClientCapabilities(workspace, text, null), folder);
    try {
      Tab tab = plain.open(forest, "trees/index.tree", "\\p{[[ol‸d]] [[missing]]}");
      assertThatThrownBy(() -> tab.rename("new")).hasMessageContaining("run `forest mv old new`");
      assertThat(tab.at("mis‸sing").action("Create missing.tree").getEdit().getChanges())
          .containsOnlyKeys(forest.path("trees/missing.tree").toUri().toString());
    } finally {
      plain.server.exit();
    }
  }

  @Test
  void addsAMissingImport() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == macros.tree
        \\def\\R{R}
        == all.tree
        \\export{macros}
        == empty.tree
        """);
    Tab tab = editor.open(forest, "trees/index.tree", "\\import{empty} % why\n\\p{#{\\‸R}}");
    assertThat(tab.actions())
        .extracting(CodeAction::getTitle)
        .startsWith("Import macros for \\R", "Import all for \\R");
    tab.apply(tab.action("Import macros for \\R").getEdit());
    assertThat(forest.read("trees/index.tree"))
        .isEqualTo(
            """
        \\import{empty} % why
        \\import{macros}
        \\p{#{\\R}}\
        """);
  }
}
