package forest.export;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Digests;
import forest.io.Folders;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class PdfTest {
  @TempDir Path folder;

  @BeforeEach
  void needTex() {
    Pdfs.needTex();
  }

  @Test
  void theHandbookCompilesByItselfWithNoUndefinedReference() {
    TestForest forest = TestForest.example("handbook", folder.resolve("forest"));
    Path paper = folder.resolve("paper");
    assertThat(
            forest
                .run("export", "book", "--to", "latex", "--output", paper.toString())
                .succeeded()
                .codes())
        .isEmpty();
    Pdfs.run(paper, "latexmk", "-interaction=nonstopmode");
    assertThat(TestForest.at(paper).snapshot(".").get("main.log"))
        .doesNotContain("undefined", "multiply defined", "Missing character");
    assertThat(Pdfs.textOf(paper.resolve("main.pdf")))
        .contains(
            "Fixed points in ordered sets",
            "1 Orders and lattices",
            "Theorem 2.1 (Knaster–Tarski).",
            "Proof.",
            "Tarski 1955",
            "Alfred Tarski (1955).")
        .doesNotContain("??", "To do", "tikzpicture");
  }

  @Test
  void anAuthorsTextStaysText() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a&b#c.tree
        \\def\\odd{\\verb!|& % $ # _ ^ ~ { } \\ -- <<!}
        \\title{Title \\odd\\footnote{Note \\odd}}\\author/literal{Name \\odd}\\meta{toc}{true}
        \\p{Prose \\odd, \\code{code \\odd}, [link \\odd](https://example.org/a_b\\%20c?d=e&f=$~#g) \\cite[at \\odd]{k\\%_&#}.}
        \\ul{\\li{[item] \\odd}}
        \\subtree[s_$]{\\title{Section \\odd}\\pre{\\startverb
        \\end{Verbatim}\\input{main} ^^5c
        \\stopverb}}
        \\subtree{\\taxon{Taxon \\odd}\\title{Name] \\odd}\\number{N \\odd}\\p{See \\ref{s_$}.}}
        \\table{\\tr{\\td{[cell] \\odd}\\td{x\\footnote{Cell note}}}\\tr{\\td{*}}}
        == refs.bib
        @misc{k%_&#, author = {{R\\&D (Lab)}}, title = {100\\% of a_b & c#}, year = 2000, url = {https://example.org/%7Ex_y}}
        == forest.toml
        [forest]
        bibliography = ["refs.bib"]
        """);
    assertThat(forest.run("export", "a&b#c", "-o", "odd.pdf").succeeded().codes()).isEmpty();
    String odd = " & % $ # _ ^ ~ { } \\ -- <<";
    assertThat(Pdfs.textOf(forest.path("odd.pdf")))
        .contains(
            "Title" + odd,
            "Note" + odd,
            "Name" + odd,
            "Prose" + odd,
            "code" + odd,
            "link" + odd,
            "[item]" + odd,
            "Section" + odd,
            "Taxon" + odd,
            "[cell]" + odd,
            "Cell note",
            "\\end{Verbatim}\\input{main} ^^5c",
            "See § 1.",
            "R&D (Lab) (2000). 100% of a_b & c#.");
  }

  @Test
  void whatLatexRefusesShowsAsSourceAndTheRestIsTypeset() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\title{Mixed}
        \\p{#{x \\lt y \\in \\R, α ≤ 1} and #{\\nosuch x} and #{\\left( y} and #{z^2} and λ → ℕ.}
        ##{\\begin{align*} a &= b \\\\ c &= d \\end{align*}}
        \\equation[two]{p \\\\ q}
        \\p{By \\eqref{two}: \\tex{}{\\broken}}
        \\ul{\\li{\\ul{\\li{\\ul{\\li{\\ul{\\li{\\ul{\\li{fifth level}}}}}}}}}}\\ol{}
        ##{\\newcommand\\x{\\verb!|\\tag{*}!}\\rule{30cm}{1pt}\\x}
        \\em{\\p{One.}\\p{Two.}}
        """);
    TestForest.Run run = forest.run("export", "a").succeeded();
    assertThat(run.codes()).containsExactly("not-exported", "not-exported", "not-exported");
    assertThat(run.err())
        .contains("a.tree:2:", "`\\nosuch` is not defined", "failed on this figure");
    assertThat(Pdfs.textOf(forest.path("export/a.pdf")))
        .contains(
            "x < y ∈ R, α ≤ 1",
            "\\nosuch x",
            "\\left ( y",
            "λ → N",
            "By (1): \\broken",
            "fifth level",
            "One. Two.")
        .doesNotContain("z^2");
  }

  @Test
  void otherScriptsGetAUnicodeEngine() {
    Needs.program("xelatex");
    Needs.that(
        Pdfs.run(folder, Needs.program("fc-list").toString(), ":lang=zh", "family").contains("CJK"),
        "Noto CJK is not installed");
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\title{范畴论}\\subtree{\\title{函子}\\p{Теорема, and #{\\text{集合} α}.}}
        """);
    assertThat(forest.run("export", "a").succeeded().codes()).isEmpty();
    assertThat(Pdfs.textOf(forest.path("export/a.pdf")).replace(" ", ""))
        .contains("范畴论", "函子", "Теорема", "集合α");
  }

  @Test
  void aPageOffersItsPdfWhichHoldsNothingPrivateAndIsTheSameEachTime() throws IOException {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\title{Paper}\\meta{pdf}{true}
        \\p{Shown \\printonly{in print}\\webonly{on screen}\\todo{unfinished}. \\tex{}{drawn}}\\transclude{secret}
        == secret.tree
        \\meta{private}{true}\\title{Confidential}\\p{Confidential}
        """);
    assertThat(forest.build().succeeded().codes()).containsExactly("private-tree");
    assertThat(forest.html("a").select("a:containsOwn(PDF)").attr("href")).isEqualTo("/a/a.pdf");
    assertThat(Pdfs.textOf(forest.path("output/a/a.pdf")))
        .contains("Shown in print.", "drawn")
        .doesNotContain("screen", "unfinished", "Confidential");
    byte[] first = Files.readAllBytes(forest.path("output/a/a.pdf"));
    forest.build("--skip-resources").succeeded();
    assertThat(forest.path("output/a/a.pdf")).hasBinaryContent(first);
    Folders.discard(forest.path("build/papers"));
    forest.build().succeeded();
    assertThat(forest.path("output/a/a.pdf")).hasBinaryContent(first);
  }

  @Test
  void aPreambleThatFailsIsAnErrorForExportAndAWarningForTheSite() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\meta{pdf}{true}\\p{Text}
        == mine.tex
        \\usepackage{no-such-package}
        == forest.toml
        [paper]
        preamble = "mine.tex"
        """);
    TestForest.Run run = forest.run("export", "a");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("error[export-failed]", "no-such-package.sty");
    assertThat(forest.build().succeeded().err()).contains("warning[export-failed]");
    assertThat(forest.html("a").select("a:containsOwn(PDF)")).isEmpty();
  }

  @Test
  void aPaperFollowsTheFilesThatItsFiguresRead() throws IOException {
    Needs.program("latexmk");
    TestForest forest =
        TestForest.of(
            folder,
            """
        == p.tree
        \\title{T}\\tex{\\usepackage{mine}}{\\word}
        """);
    for (String word : List.of("OLD", "NEWER")) {
      forest.write("mine.sty", "\\def\\word{" + word + "}").run("export", "p").succeeded();
      assertThat(Pdfs.run(folder, Needs.program("pdftotext").toString(), "export/p.pdf", "-"))
          .contains(word);
    }
  }

  @Test
  void anExportIsKnownAsOursWithoutTheCachesAndByTheLedgerOfTheFirstRelease() throws IOException {
    Needs.program("latexmk");
    TestForest forest = TestForest.of(folder, "== p.tree\n\\p{One}");
    forest.run("export", "p").succeeded();
    Folders.discard(forest.path("build"));
    forest.write("trees/p.tree", "\\p{Two}").run("export", "p").succeeded();
    String former = "build/exports/" + Digests.md5(forest.path("export/p.pdf").toString());
    forest.write(former, forest.read("export/.p.pdf.forest-export"));
    Files.delete(forest.path("export/.p.pdf.forest-export"));
    forest.write("trees/p.tree", "\\p{Three}").run("export", "p").succeeded();
    assertThat(
            forest
                .write("export/p.pdf", "mine")
                .write("trees/p.tree", "\\p{Four}")
                .run("export", "p")
                .codes())
        .containsExactly("export-failed");
  }
}
