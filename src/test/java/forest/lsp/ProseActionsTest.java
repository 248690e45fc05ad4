package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ProseActionsTest {
  @TempDir Path root;

  @Test
  void onRequestTheProseIsCheckedAndMended() throws Exception {
    Needs.program("hunspell");
    TestForest forest =
        TestForest.of(
            root,
            "== forest.toml\n[prose.prefer]\nbad = \"good\"\n== a.tree\n\\p{Bad is the the contnuous presheaf.}");
    Editor editor = new Editor(Editor.capabilities(), null, "--prose");
    try {
      Tab tab = editor.open(forest, "trees/a.tree");
      tab.await("preferred-term", "doubled-word", "misspelling", "misspelling");
      tab.apply(tab.at("pre‸sheaf").action("Add “presheaf” to the word list").getEdit());
      // Applying an edit closes the file, and only open files are checked.
      tab = editor.open(forest, "trees/a.tree");
      tab.await("preferred-term", "doubled-word", "misspelling");
      for (Map.Entry<String, String> fix :
          Map.of(
                  "B‸ad",
                  "Replace “Bad” with “Good”",
                  "the t‸he",
                  "Remove the second “the”",
                  "cont‸nuous",
                  "Replace “contnuous” with “continuous”")
              .entrySet()) {
        tab.apply(tab.at(fix.getKey()).action(fix.getValue()).getEdit());
        tab = editor.open(forest, "trees/a.tree");
      }
      assertThat(tab.await()).isEmpty();
      assertThat(forest.read("trees/a.tree")).isEqualTo("\\p{Good is the continuous presheaf.}");
    } finally {
      editor.process.destroy();
    }
  }
}
