package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
  private static final String FILES =
      """
      == forest.toml
      [forest]
      assets = ["assets"]
      notes = ["notes"]
      bibliography = ["works.bib"]
      == works.bib
      @book{serre77, title = {Linear Representations}, author = {Serre, Jean-Pierre}, year = 1977}
      == assets/torus.png
      == 007H.tree
      \\title{Étale cohomology}\\taxon{Definition}\\tag{geometry}\\p{An \\deftech{open set}.}\\equation[euler]{x}
      == 0001.tree
      \\title{Cohomology of groups}\\taxon{Theorem}\\subtree[50%]{\\title{Half}}
      == macros.tree
      \\def\\see[text][where]{[\\text](\\where)}\\namespace\\cat{\\def\\Set{Set}}
      == notes/Group theory.md
      Text.

      ## Cosets
      == notes/edited.md
      """;

  @TempDir Path folder;

  private Tab open(String name) {
    return Editor.shared().open(TestForest.of(folder, FILES), name, "");
  }

  @Test
  void completesAddressesByTitleInHalfTypedText() {
    Tab tab = open("trees/index.tree");
    for (String start :
        List.of(
            "\\transclude{",
            "\\p{[[",
            "\\p{🌲 [text](",
            "\\parent{",
            "\\query\\datalog{?X -: {\\rel/links-to ?X @{",
            "\\import{macros}\\p{\\see{x}{",
            "\\import{")) {
      assertThat(tab.type(start + "coho etal‸\n\\p{more}").completed())
          .as(start)
          .isEqualTo(start + "007H\n\\p{more}");
    }
    assertThat(tab.type("\\ref{cohom‸}").completions()).containsExactly("0001", "007H");
    assertThat(tab.completionItems().get(1).getLabel()).isEqualTo("Étale cohomology (007H)");
    assertThat(tab.type("\\ref{007‸X}").completed()).isEqualTo("\\ref{007H}");
    assertThat(tab.type("\\ref{half‸}").completed()).isEqualTo("\\ref{50\\%}");
    assertThat(tab.type("\\import{half‸}").completions()).isEmpty();
    assertThat(tab.type("\\p{cohom‸}").completions()).isEmpty();
    assertThat(tab.type("\\p{#{k[[‸}}").completions()).isEmpty();
  }

  @Test
  void completesTheNamesInScope() {
    Tab tab = open("trees/index.tree");
    assertThat(
            tab.type("\\import{macros}\\def\\f[arg]{\\let\\near{} \\‸}\\def\\later{}")
                .completions())
        .contains("arg", "near", "see", "cat/Set", "transclude", "subtree")
        .doesNotContain("f", "later", "Set");
    assertThat(tab.type("\\def\\f[arg]{}\\p{#{\\‸").completions())
        .contains("f")
        .doesNotContain("arg", "see");
    assertThat(tab.type("\\import{macros}\\open\\cat\\p{\\Se‸}").completed())
        .endsWith("\\p{\\Set}");
    assertThat(tab.type("\\p{#{a \\\\‸}}").completions()).isEmpty();
  }

  @Test
  void completesTheWordsOfTheForest() {
    Tab tab = open("trees/index.tree");
    assertThat(tab.type("\\taxon{‸}").completions()).containsExactly("Definition", "Theorem");
    assertThat(tab.type("\\p{\\eqref{‸}}").completions()).containsExactly("euler");
    assertThat(tab.type("\\tag{ge‸}").completions()).containsExactly("geometry");
    assertThat(tab.type("\\p{\\cite[p. 2]{x, linear‸}}").completed())
        .isEqualTo("\\p{\\cite[p. 2]{x, serre77}}");
    assertThat(tab.type("\\p{\\tech{op‸}}").completions()).containsExactly("open set");
    assertThat(tab.type("\\p{\\tech[op‸]{opens}}").completions()).containsExactly("open set");
    assertThat(tab.type("\\p{\\route-asset{tor‸}}").completions())
        .containsExactly("assets/torus.png");
  }

  @Test
  void completesInNotes() {
    Tab tab = open("notes/edited.md");
    assertThat(tab.type("See [[group th‸").completions()).startsWith("Group theory");
    assertThat(tab.type("See [[etale‸]]").completed()).isEqualTo("See [[007H]]");
    assertThat(tab.type("See [[Group theory#‸]]").completions()).containsExactly("Cosets");
    assertThat(tab.type("See [it](group-th‸)").completions()).containsExactly("Group%20theory.md");
    assertThat(tab.type("![[tor‸]]").completions()).containsExactly("torus.png");
    assertThat(tab.type("As [see @ser‸]").completions()).containsExactly("serre77");
    assertThat(tab.type("On #geo‸").completions()).containsExactly("geometry");
    assertThat(
            tab.type(
                    """
        ---
        tags:
          - geo‸
        ---
        """)
                .completions())
        .containsExactly("geometry");
    assertThat(
            tab.type(
                    """
        ---
        taxon: The‸
        ---
        """)
                .completions())
        .containsExactly("Theorem");
    assertThat(
            tab.type(
                    """
        ```forest
        \\import{macros}\\p{\\se‸}
        ```
        """)
                .completions())
        .startsWith("see");
  }

  @Test
  void declarationsAreCompletedAndFound(@TempDir Path folder) {
    TestForest library =
        TestForest.of(
            folder,
            "== forest.toml\n[forest]\nnotes = [\"lib\"]\n[[literate]]\nfolder = \"lib\"\n== lib/A.lean\ndef restart := 0\ndef Pell.start := 1\n== lib/n.md\n");
    Tab tree = Editor.shared().open(library, "trees/index.tree", "\\p{\\decl{sta‸}}");
    assertThat(tree.completions()).containsExactly("Pell.start", "restart");
    assertThat(tree.type("\\p{\\decl{Pell.st‸art}}").definition())
        .containsExactly("lib/A.lean:1:4");
    assertThat(Editor.shared().open(library, "lib/n.md", "See \\decl{Pell.‸").completions())
        .containsExactly("Pell.start");
  }
}
