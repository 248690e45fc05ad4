package forest.resource.figure;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Digests;
import forest.io.Folders;
import forest.model.FigureSource;
import forest.site.Build;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.SystemProperty;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class LatexTest {
  private static final String SVG = "<svg xmlns='http://www.w3.org/2000/svg' id='kept'></svg>";

  @TempDir Path root;

  private TestForest forest(String files) {
    Latex.PROGRAMS.forEach(Needs::program);
    return TestForest.of(root, files);
  }

  private static String picture(TestForest forest, String page) {
    return forest.linked(page, "img.figure");
  }

  @Test
  void drawsAFigureOnceUnderForestersNameAndKeepsItsSource() {
    TestForest forest =
        forest(
            """
        == a.tree
        \\tex{\\usepackage{amsmath}}{$x^2$}
        == b.tree
        \\p{\\tex{\\usepackage{amsmath}}{$x^2$}}
        """);
    String hash =
        Digests.md5(
            """
        \\documentclass[crop,dvisvgm]{standalone}
        \\usepackage {amsmath}
        \\begin{document}
        $x^2$
        \\end{document}\
        """);

    forest.built();
    assertThat(forest.read("output/" + hash + ".svg"))
        .contains("<text")
        .isEqualTo(forest.read("build/resources/" + hash + ".svg"));
    assertThat(forest.html("a").select(".resource details:not([open]) code").text())
        .isEqualTo("$x^2$");
    assertThat(forest.html("b").select(".resource img").attr("src")).isEqualTo("/" + hash + ".svg");
    assertThat(forest.xml("a").select("fr|resource").attr("hash")).isEqualTo(hash);
    assertThat(new Preview(forest).start().work().figures()).isZero();
    assertThat(SystemProperty.withoutTools(forest::build).codes()).isEmpty();
  }

  @Test
  void aChangedStyleRedoesExactlyTheFiguresThatReadIt() {
    TestForest forest =
        forest(
                """
        == outer.sty
        \\RequirePackage{inner}
        == assets/tex/inner.sty
        \\def\\word{A}
        == other.sty
        \\def\\word{B}
        == a.tree
        \\tex{\\usepackage{outer}}{\\word}
        == b.tree
        \\tex{\\usepackage{other}}{\\word}
        """)
            .built();
    assertThat(picture(forest, "a")).contains(">A<");
    Preview preview = new Preview(forest);

    assertThat(preview.start().work().figures()).isZero();
    assertThat(preview.edit("unused.sty", "").work().figures()).isZero();
    assertThat(preview.edit("assets/tex/inner.sty", "\\def\\word{C}").work().figures()).isOne();
    assertThat(picture(forest.built(), "a")).contains(">C<");
    assertThat(preview.edit("inner.sty", "\\def\\word{D}").work().figures())
        .as("a file that TeX finds first")
        .isOne();
    assertThat(picture(forest.built(), "a")).contains(">D<");
    assertThat(picture(forest.write("other.sty", "\\def\\word{E}").built(), "b")).contains(">E<");
  }

  @Test
  void aFailureQuotesTexAtTheTreeAndIsRetriedWhenAFileAppears() {
    TestForest forest =
        forest(
            """
        == a.tree
        \\title{A}
        \\tex{\\usepackage{absent}}{x}
        == b.tree
        \\tex{}{\\nonsense}
        """);
    TestForest.Run run = forest.build();
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains(
            "trees/a.tree:2:1",
            "File `absent.sty' not found",
            "trees/b.tree:1:1",
            "Undefined control sequence",
            "l.4 \\nonsense");

    Preview preview = new Preview(forest.write("trees/b.tree", ""));
    assertThat(preview.start().diagnostics()).hasSize(1);
    Build unrelated = preview.edit("trees/b.tree", "\\p{Edited}");
    assertThat(unrelated.work().figures()).isZero();
    assertThat(unrelated.diagnostics()).hasSize(1);
    assertThat(preview.edit("absent.sty", "\\relax").diagnostics()).isEmpty();
  }

  @Test
  void stylesAreFoundInFoldersOfAnyName() {
    Latex.PROGRAMS.forEach(Needs::program);
    TestForest forest =
        TestForest.of(
                root.resolve("é, {a}; $b"),
                """
        == forest.toml
        [forest]
        assets = ['.']
        == tex/deep/mine.sty
        \\def\\word{A}
        == a.tree
        \\tex{\\usepackage{mine}}{\\word}
        """)
            .built();
    assertThat(picture(forest, "a")).contains(">A<");
    assertThat(picture(forest.write("tex/deep/mine.sty", "\\def\\word{B}").built(), "a"))
        .contains(">B<");
  }

  @Test
  void aLoopEndsAtTheTimeLimit() {
    TestForest.Run run =
        forest(
                """
        == forest.toml
        [figures]
        timeout = 1
        == a.tree
        \\tex{}\\verb!|\\def\\a{\\a}\\a!
        """)
            .build();
    assertThat(run.codes()).containsExactly("figure-failed");
    assertThat(run.err()).contains("did not finish within 1 second");
  }

  @Test
  void shellEscapeIsOffEvenInItsRestrictedForm() {
    assertThat(
            picture(
                forest(
                        """
        == a.tree
        \\tex{}\\verb!|\\the\\pdfshellescape!
        """)
                    .built(),
                "a"))
        .contains(">0<");
  }

  @Test
  void aFigureReadsNothingOutsideTheForest(@TempDir Path outside) throws IOException {
    Path file = Files.writeString(outside.resolve("far.tex"), "far");
    TestForest forest =
        forest("== a.tree\n\\tex{}{\\input{" + file + "}}\n== b.tree\n\\tex{}{\\input{near}}");
    Files.createSymbolicLink(root.resolve("near.tex"), file);

    TestForest.Run run = forest.build("--keep-going");
    assertThat(run.codes()).containsExactly("figure-failed", "figure-failed");
    assertThat(run.err()).contains("`near.tex`, which is outside the forest");
    assertThat(forest.snapshot("output").keySet()).noneMatch(name -> name.matches("\\w{32}\\.svg"));
  }

  @Test
  void aPrecompiledPreambleGivesTheSameBytesAndErrors() {
    String figures =
        IntStream.range(0, 6)
            .mapToObj(i -> "\\tex{\\usepackage{mine}}{\\word $x_" + i + "\\leq\\alpha$}\n")
            .collect(Collectors.joining());
    TestForest forest =
        forest(
            "== mine.sty\n\\def\\word{A}\n== a.tree\n"
                + figures
                + "\\tex{\\usepackage{mine}}{\\nonsense}");
    TestForest.Run shared =
        SystemProperty.with("forest.threads", "2", () -> forest.build("--keep-going"));
    Map<String, String> pictures = forest.snapshot("build/resources");
    Folders.discard(forest.path("build"));

    TestForest.Run plain =
        forest
            .write("forest.toml", forest.read("forest.toml") + "[figures]\nprecompile = false\n")
            .build("--keep-going");

    assertThat(pictures).hasSize(12).isEqualTo(forest.snapshot("build/resources"));
    assertThat(List.of(shared.err(), plain.err())).allMatch(err -> err.contains("l.4 \\nonsense"));
  }

  @Test
  void figuresThatShareAPreambleStartFromOneFormat() throws IOException {
    String figures =
        IntStream.range(0, 6).mapToObj(i -> "\\tex{}{" + i + "}").collect(Collectors.joining());
    TestForest forest = forest("== a.tree\n" + figures);
    Path logger =
        forest
            .write(
                "bin/latex",
                "#!/bin/sh\necho \"$*\" >> '"
                    + root.resolve("runs")
                    + "'\nexec '"
                    + Needs.program("latex")
                    + "' \"$@\"\n")
            .path("bin/latex");
    assertThat(logger.toFile().setExecutable(true)).isTrue();
    SystemProperty.with(
        "forest.path",
        logger.getParent() + java.io.File.pathSeparator + System.getenv("PATH"),
        () -> SystemProperty.with("forest.threads", "2", forest::built));
    assertThat(Files.readAllLines(root.resolve("runs")))
        .hasSize(7)
        .filteredOn(run -> run.contains("-fmt="))
        .hasSize(6);
  }

  @Test
  void embeddedFontsCarryNoDateAndComeInOneOrder() {
    String svg =
        picture(
            forest(
                    """
        == a.tree
        \\tex{}{a $x_2\\leq\\alpha^y$}
        """)
                .built(),
            "a");
    List<String> faces =
        Pattern.compile("@font-face.*")
            .matcher(svg)
            .results()
            .map(java.util.regex.MatchResult::group)
            .toList();
    assertThat(faces).hasSizeGreaterThan(3).isSorted();
    ByteBuffer woff =
        ByteBuffer.wrap(Base64.getDecoder().decode(faces.get(0).replaceAll(".*base64,|\\).*", "")));
    int entry =
        new String(woff.array(), java.nio.charset.StandardCharsets.ISO_8859_1).indexOf("head");
    int head = woff.getInt(entry + 4);
    assertThat(woff.getInt(8)).as("the declared length").isEqualTo(woff.limit());
    assertThat(woff.getInt(head + 12)).as("the table's magic number").isEqualTo(0x5F0F3CF5);
    assertThat(List.of(woff.getLong(head + 20), woff.getLong(head + 28))).containsOnly(0L);
  }

  @Test
  void aResourceTakesItsPreambleFromItsOwnText() {
    FigureSource expected = FigureSource.latex("\\usepackage[x]{a}\n\\usetikzlibrary{b}", "c");
    assertThat(
            FigureSource.of(
                "latex",
                """
        \\usepackage[x]{a}
        \\usetikzlibrary{b}
        c
        """))
        .isEqualTo(expected);
    assertThat(
            FigureSource.of(
                "latex",
                "\\documentclass[11pt]{article}\n"
                    + expected.preamble()
                    + "\n\\begin{document}\nc\n\\end{document}\n"))
        .isEqualTo(expected);
    assertThat(
            picture(
                forest(
                        """
        == w.sty
        \\def\\word{W}
        == a.tree
        \\resource{latex}{\\usepackage{w} \\word}
        """)
                    .built(),
                "a"))
        .contains(">W<");
  }

  @Test
  void withoutTexTheBuildWarnsOnceAndShowsTheSource() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\tex{}{a<b}\\tex{}{c}
        """);
    TestForest.Run run = SystemProperty.withoutTools(forest::build).succeeded();
    assertThat(run.codes()).containsExactly("tool-missing");
    assertThat(run.err()).contains("2 figures", "apt install texlive-latex-extra");
    assertThat(forest.html("a").select(".resource > .figure-source").eachText())
        .containsExactly("a<b", "c");
  }

  @Test
  void skippingResourcesIsSilentAndUsesWhatForesterCached() {
    String hash = FigureSource.latex("", "cached").hash();
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\tex{}{cached}\\tex{}{new}\\tex{}{cut}
        """)
            .write("build/resources/" + hash + ".svg", SVG)
            .write("build/resources/" + FigureSource.latex("", "cut").hash() + ".svg", "<svg><path")
            .built("--skip-resources");
    assertThat(picture(forest, "a")).isEqualTo(SVG);
    assertThat(forest.html("a").select(".resource > .figure-source").eachText())
        .containsExactly("new", "cut");
    assertThat(forest.xml("a").select("fr|resource-content html|img")).hasSize(3);
  }

  @Test
  void aPictureFromForesterIsRedrawnOnlyIfItMayUseTheForestsFiles() {
    TestForest forest =
        forest(
            """
        == mine.sty
        \\def\\word{A}
        == a.tree
        \\tex{}{x}
        == b.tree
        \\tex{\\usepackage{mine}}{\\word}
        """);
    Stream.of(FigureSource.latex("", "x"), FigureSource.latex("\\usepackage {mine}", "\\word "))
        .forEach(source -> forest.write("build/resources/" + source.hash() + ".svg", SVG));
    assertThat(picture(forest.built("--skip-resources"), "b")).isEqualTo(SVG);
    assertThat(picture(forest.built(), "a")).isEqualTo(SVG);
    assertThat(picture(forest, "b")).contains(">A<");
  }
}
