package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NavigationTest {
  private static final String FILES =
      """
      == forest.toml
      [forest]
      assets = ["assets"]
      notes = ["notes"]
      bibliography = ["works.bib"]
      == works.bib
      % Works
      @book{serre77, title = {Linear Representations}, author = {Serre, Jean-Pierre}, year = 1977}
      == assets/torus.png
      == macros.tree
      % Links to a tree.
      \\def\\see[where]{see [[\\where]]}
      \\def\\first{\\ref{group}}\\def\\chapter[n]{\\ref{gro\\n}}
      == group.tree
      \\title{Group <b>}\\taxon{Definition}
      \\p{A \\deftech{monoid} with #{x_1^{-1}}.}
      \\subtree[abelian]{
        \\title{Abelian}
        \\def\\Z{Z}
        \\transclude{index}
      }
      % two lines
      % of comment
      == user.tree
      \\import{macros}
      \\p{🌲 [[group]]
      \\see{abelian}
      \\chapter{up}
      \\tech{monoids} \\cite{serre77} [web](https://example.org/x) \\route-asset{assets/torus.png}}
      == notes/Rings.md
      ---
      parent: group
      ---
      Intro 🌲 [[group|text]]

      ## Ideals
      One.

      ### Primes
      [[#Ideals]]

      ## Fields
      Two.
      """;

  @TempDir Path folder;
  private final Editor editor = Editor.shared();

  private Tab open(String name) {
    return editor.open(TestForest.of(folder, FILES), name);
  }

  @Test
  void hoversOverTreesAndMacros() {
    Tab tab = open("trees/user.tree");
    assertThat(tab.at("[[gr‸oup").hover())
        .startsWith(
            """
        **Definition. Group \\<b\\>**

        A monoid with `x_1^{-1}`.\
        """);
    assertThat(tab.at("\\s‸ee").hover())
        .isEqualTo(
            """
        ```forester
        % Links to a tree.
        \\def\\see[where]{see [[\\where]]}
        ```
        trees/macros.tree, line 2\
        """);
    assertThat(tab.at("‸\\p").hover()).contains("\\p{…}", "Built in");
    assertThat(tab.at("[w‸eb").hover()).isEmpty();
  }

  @Test
  void goesToDefinitions() {
    Tab tab = open("trees/user.tree");
    assertThat(tab.at("[[group‸").definition()).containsExactly("trees/group.tree:0:0");
    assertThat(tab.at("{‸abelian").definition()).containsExactly("trees/group.tree:2:0");
    assertThat(tab.at("{mac‸ros").definition()).containsExactly("trees/macros.tree:0:0");
    assertThat(tab.at("\\s‸ee").definition()).containsExactly("trees/macros.tree:1:5");
    assertThat(tab.at("mon‸oids").definition()).containsExactly("trees/group.tree:1:5");
    assertThat(tab.at("ser‸re").definition()).singleElement().asString().startsWith("works.bib:1:");
    assertThat(tab.at("tor‸us").definition()).containsExactly("assets/torus.png:0:0");
    assertThat(tab.type("\\p{\\def\\f[x]{{[[group]] \\‸x").definition())
        .containsExactly("trees/user.tree:0:10");
    assertThat(tab.at("gr‸oup").definition()).containsExactly("trees/group.tree:0:0");
  }

  @Test
  void findsReferences() {
    Tab tab = open("trees/user.tree");
    assertThat(tab.at("[[gr‸oup").references(false))
        .containsExactlyInAnyOrder(
            "trees/macros.tree:2:16",
            "trees/user.tree:1:8",
            "trees/user.tree:3:0",
            "notes/Rings.md:1:8",
            "notes/Rings.md:3:11");
    assertThat(tab.references(true)).hasSize(6).startsWith("trees/group.tree:0:0");
    assertThat(tab.at("\\s‸ee").references(true))
        .containsExactly("trees/macros.tree:1:5", "trees/user.tree:2:1");
    assertThat(open("trees/group.tree").at("Abel‸ian").references(false))
        .containsExactly("trees/user.tree:2:5");
  }

  @Test
  void showsTitlesAndLinksBesideAddresses() {
    Tab tab = open("trees/user.tree");
    assertThat(tab.hints())
        .startsWith("\\p{🌲 [[group]] Group <b>", "\\see{abelian} Group <b> › Abelian");
    assertThat(Editor.answer(tab.service.documentLink(new DocumentLinkParams(tab.id))))
        .map(
            link ->
                tab.textOf(link.getRange())
                    + " "
                    + link.getTarget().replace(folder.toUri().toString(), ""))
        .containsExactly(
            "macros trees/macros.tree",
            "group trees/group.tree",
            "abelian trees/group.tree#L3",
            "serre77 works.bib#L2",
            "https://example.org/x https://example.org/x",
            "assets/torus.png assets/torus.png");
  }

  @Test
  void outlinesAndFoldsATree() {
    Tab tab = open("trees/group.tree");
    assertThat(outline(tab)).isEqualTo("Group <b>(Abelian(\\Z Home))");
    assertThat(folds(tab)).containsExactly("2-5", "7-8");
  }

  @Test
  void navigatesANote() {
    Tab tab = open("notes/Rings.md");
    assertThat(outline(tab)).isEqualTo("Rings(Ideals(Primes) Fields)");
    assertThat(folds(tab)).containsExactly("0-2", "5-9", "8-9", "11-12");
    assertThat(tab.at("[[gr‸oup").hover()).contains("Definition. Group");
    assertThat(tab.at("parent: gr‸oup").definition()).containsExactly("trees/group.tree:0:0");
    assertThat(tab.at("[[#Id‸eals").definition()).containsExactly("notes/Rings.md:5:0");
    assertThat(tab.hints()).contains("Intro 🌲 [[group Group <b>");
  }

  @Test
  void searchesTheWorkspace() {
    open("trees/user.tree").type("\\title{Quaternion algebras}\\def\\quaternions{H}");
    Either<?, ?> found =
        Editor.answer(
            editor.server.getWorkspaceService().symbol(new WorkspaceSymbolParams("quatern")));
    // The two forms of a symbol read alike, so the client may take either.
    assertThat(((List<?>) found.get()).stream().map(Object::toString).toList())
        .satisfiesExactly(
            tree -> assertThat(tree).contains("Quaternion algebras (user)", "user.tree"),
            macro -> assertThat(macro).contains("quaternions"));
  }

  @Test
  void coloursByMeaning() {
    Tab tab =
        open("trees/user.tree")
            .type(
                """
        \\def\\f[x]{\\x} % 100\\%
        \\p{🌲\\% \\f{#{\\to}}[[group]]\\verb!|%
        b!}\
        """);
    List<Integer> data =
        Editor.answer(tab.service.semanticTokensFull(new SemanticTokensParams(tab.id))).getData();
    List<String> tokens = new ArrayList<>();
    Position at = new Position(0, 0);
    for (int i = 0; i < data.size(); i += 5) {
      at =
          new Position(
              at.getLine() + data.get(i),
              data.get(i + 1) + (data.get(i) == 0 ? at.getCharacter() : 0));
      tokens.add(
          tab.textOf(new Range(at, new Position(at.getLine(), at.getCharacter() + data.get(i + 2))))
              + " "
              + Tokens.legend().getTokenTypes().get(data.get(i + 3)));
    }
    assertThat(tokens)
        .containsExactly(
            "\\def keyword",
            "\\f macro",
            "x parameter",
            "\\x parameter",
            "% 100\\% comment",
            "\\p function",
            "\\f macro",
            "#{ keyword",
            "\\to operator",
            "} keyword",
            "group class",
            "\\verb!|% string",
            "b! string");
  }

  private static String outline(Tab tab) {
    return outline(
        Editor.answer(tab.service.documentSymbol(new DocumentSymbolParams(tab.id))).stream()
            .map(Either::getRight)
            .toList());
  }

  private static String outline(List<DocumentSymbol> symbols) {
    return symbols.stream()
        .map(
            symbol ->
                symbol.getName()
                    + (symbol.getChildren().isEmpty()
                        ? ""
                        : "(" + outline(symbol.getChildren()) + ")"))
        .collect(Collectors.joining(" "));
  }

  private static List<String> folds(Tab tab) {
    return Editor.answer(tab.service.foldingRange(new FoldingRangeRequestParams(tab.id))).stream()
        .map(fold -> fold.getStartLine() + "-" + fold.getEndLine())
        .toList();
  }
}
