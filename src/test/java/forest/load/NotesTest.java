package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.model.Document;
import forest.model.Pending;
import forest.model.PlainText;
import forest.read.markdown.Note;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotesTest {
  @TempDir Path root;
  private TestForest forest;
  private Workspace workspace;
  private Sources first;

  @BeforeEach
  void load() {
    forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        notes = ["n"]
        assets = ["n"]
        == macros.tree
        \\def\\word{\\p{old}}
        == n/a.md
        | x |
        |---|
        | [[c\\|one]] ![[c\\|two]] [[ b #Part\\|three]] [four](sub/c.md) |
        == n/b.md
        ## Part
        == n/sub/c.md
        [[b]] [[later]] ![[later.png]]
        ```forest
        \\import{macros}\\word
        ```
        """);
    Storage storage = new DiskStorage();
    workspace = new Workspace(ForestConfig.read(storage, root.resolve("forest.toml")), storage);
    first = workspace.load(Progress.NONE);
  }

  private Sources edit(String name, String text) {
    return workspace.reload(List.of(forest.write(name, text).path(name)), Progress.NONE);
  }

  private static Document at(Sources sources, String address) {
    return sources.documents().stream()
        .filter(document -> document.trees().get(0).address().equals(address))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void anEditRedoesOnlyTheNoteAndThoseThatNameItsHeadings() {
    Note untouched = workspace.notes().at(forest.path("n/a.md")).orElseThrow();
    Sources second = edit("n/b.md", "## Renamed");
    assertThat(at(second, "c")).isSameAs(at(first, "c"));
    assertThat(workspace.notes().at(forest.path("n/a.md"))).containsSame(untouched);
    assertThat(at(first, "a").diagnostics()).isEmpty();
    assertThat(at(second, "a").diagnostics())
        .extracting(Diagnostic::problem)
        .containsExactly(Problem.BROKEN_LINK);
  }

  @Test
  void aNewAliasOrAttachmentMendsLinks() {
    assertThat(at(first, "c").diagnostics()).hasSize(2);
    assertThat(at(edit("n/b.md", "---\naliases: later\n---"), "c").diagnostics()).hasSize(1);
    assertThat(at(edit("n/later.png", "picture"), "c").diagnostics()).isEmpty();
  }

  @Test
  void anEditedLibraryRedoesTheFencesThatImportIt() {
    assertThat(
            PlainText.of(
                at(edit("trees/macros.tree", "\\def\\word{\\p{new}}"), "c").trees().get(0).body()))
        .endsWith("new");
  }

  @Test
  void linksKnowWhereTheyStandAndWhereTheyLead() {
    List<Pending.NoteLink> links =
        workspace.notes().at(forest.path("n/a.md")).orElseThrow().references();
    assertThat(links)
        .extracting(link -> link.origin().span().text())
        .containsExactly("[[c\\|one]]", "![[c\\|two]]", "[[ b #Part\\|three]]", "[four](sub/c.md)");
    assertThat(links)
        .extracting(link -> link.nameSpan().text())
        .containsExactly("c", "c", "b", "sub/c.md");
    assertThat(workspace.notes().resolve(links.get(2)).orElseThrow().span().text())
        .isEqualTo("## Part");
  }
}
