package forest.resource.figure;

import static org.assertj.core.api.Assertions.assertThat;

import forest.model.FigureSource;
import forest.model.XmlName;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.SystemProperty;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class FigureToolsTest {
  /** Wraps its input and a style file in a picture, and logs each run. */
  private static final String WRAP =
      """
      == wrap.sh
      cat "$1" >> build/runs
      printf '<svg>%s%s</svg>' "$(cat "$1")" "$(cat $3 /dev/null)" > "$2"
      """;

  @TempDir Path root;

  private TestForest forest(String settings, String files) {
    Needs.program("sh");
    return TestForest.of(root, "== forest.toml\n" + settings + "\n" + files);
  }

  private static String picture(TestForest forest, String page) {
    return forest.linked(page, "img.figure");
  }

  @Test
  void graphvizDrawsResourcesAndFences() {
    Needs.program("dot");
    TestForest forest =
        forest(
                "[forest]\nnotes = ['notes']",
                """
        == a.tree
        \\resource{graphviz}{digraph { first -> second [label="x\\ny"] }}
        == notes/b.md
        ```graphviz
        graph { left -- right }
        ```
        """)
            .built();
    assertThat(picture(forest, "a")).contains(">second</text>", ">y</text>");
    assertThat(picture(forest, "b")).contains(">right</text>");
    assertThat(forest.xml("b").select("fr|resource-source[type=graphviz][part=body]").text())
        .isEqualTo("graph { left -- right }");

    TestForest.Run run =
        forest
            .write(
                "trees/a.tree",
                """
        \\title{A}

        \\resource{graphviz}{digraph { a -> }}\
        """)
            .build();
    assertThat(run.codes()).containsExactly("figure-failed");
    assertThat(run.err())
        .contains("trees/a.tree:3:1", "syntax error in line 1")
        .doesNotContain("scratch");
  }

  @Test
  void aFenceCanBeKeptAsCode() {
    String settings =
        """
        [forest]
        notes = ['notes']
        [renderers.typst]
        command = ['false']
        """;
    TestForest forest =
        forest(
            settings,
            """
        == notes/a.md
        ```typst
        #let x
        ```
        """);
    assertThat(forest.build().err()).contains("notes/a.md:1:1", "`fences = false`");
    assertThat(
            forest
                .write("forest.toml", settings + "fences = false")
                .built()
                .html("a")
                .select("pre.code")
                .text())
        .isEqualTo("#let x");
  }

  @Test
  void aSampleOfLatexInAFenceDoesNotFailTheBuild() {
    Needs.program("latex");
    Needs.program("dvisvgm");
    TestForest forest =
        forest(
            "[forest]\nnotes = ['notes']\n",
            """
        == notes/a.md
        ```latex
        \\mymacro{x}
        ```
        """);
    assertThat(forest.build().succeeded().codes()).containsExactly("figure-failed");
    assertThat(forest.html("a").select("article").text()).contains("\\mymacro{x}");
  }

  @Test
  void typstImportsFromTheForest() {
    Needs.program("typst");
    TestForest forest =
        forest(
                "",
                """
        == lib.typ
        #let shade = rgb("#123456")
        == a.tree
        \\resource{typst}\\verb!|#import "/lib.typ": shade
        #rect(fill: shade)!
        """)
            .built();
    assertThat(picture(forest, "a")).contains("#123456");
    assertThat(picture(forest.write("lib.typ", "#let shade = rgb(\"#654321\")").built(), "a"))
        .contains("#654321");
  }

  @Test
  void aBuiltInRendererCanWriteBitmaps() {
    Needs.program("dot");
    TestForest forest =
        forest(
                "[renderers.graphviz]\nformat = 'png'",
                """
        == a.tree
        \\resource{graphviz}{graph { a }}
        """)
            .built();
    String route = forest.html("a").select("img.figure").attr("src").replace("../", "/");
    assertThat(forest.snapshot("output").get(route.substring(1))).contains("PNG", "IEND");
    assertThat(forest.xml("a").select("html|img").attr("src")).isEqualTo(route).endsWith(".png");
  }

  @Test
  void aChangedDependencyCommandOrScriptRedoesExactlyItsFigures() {
    String settings =
        """
        [renderers.red]
        command = ['sh', 'wrap.sh', '{input}', '{output}', 'red/*.style']
        depends = ['red/**/*.style']
        [renderers.blue]
        command = ['sh', 'wrap.sh', '{input}', '{output}']
        """;
    TestForest forest =
        forest(
                settings,
                WRAP
                    + "== red/one.style\n1\n== a.tree\n\\resource{red}{r}\\resource{red}{r}\n== b.tree\n\\resource{blue}{b}")
            .built();
    Function<TestForest, List<String>> runs =
        edited ->
            edited.write("build/runs", "").built().read("build/runs").lines().sorted().toList();

    assertThat(forest.read("build/runs").lines()).containsExactlyInAnyOrder("r", "b");
    assertThat(runs.apply(forest.write("red/one.style", "1").write("red/notes.txt", ""))).isEmpty();
    assertThat(runs.apply(forest.write("red/one.style", "2"))).containsExactly("r");
    assertThat(picture(forest, "a")).isEqualTo("<svg>r2</svg>");
    assertThat(runs.apply(forest.write("red/deep/two.style", ""))).containsExactly("r");
    assertThat(
            runs.apply(
                forest.write("forest.toml", settings.replace("'{output}']", "'{output}', '']"))))
        .containsExactly("b");
    assertThat(runs.apply(forest.write("wrap.sh", forest.read("wrap.sh") + "\n")))
        .containsExactly("b", "r");

    Preview preview = new Preview(forest);
    assertThat(preview.start().work().figures()).isZero();
    assertThat(preview.edit("red/three.style", "3").work().figures()).isOne();
    assertThat(
            preview
                .edit("trees/b.tree", "\\p{Now with words.}\\resource{blue}{b}")
                .work()
                .figures())
        .isZero();
  }

  @Test
  void figuresAreDrawnAtTheSameTime() {
    TestForest forest =
        forest(
            """
        [renderers.meet]
        command = ['sh', 'meet.sh']
        timeout = 20\
        """,
            """
        == meet.sh
        touch "build/$(cat)"
        until [ -e build/one ] && [ -e build/two ]; do sleep 0.05; done
        echo '<svg/>'
        == a.tree
        \\resource{meet}{one}\\resource{meet}{two}
        """);
    assertThat(
            SystemProperty.with("forest.threads", "2", forest::built)
                .html("a")
                .select("img.figure"))
        .hasSize(2);
  }

  @Test
  void htmlIsPlacedInThePageAndStaysWellFormedInXml() throws Exception {
    TestForest forest =
        forest(
                """
        [renderers.raw]
        command = ['cat']
        format = 'html'\
        """,
                """
        == a.tree
        \\resource{raw}\\verb!|<table><td @x=1>a&nbsp;<br>b</table><svg><use xlink:href='#c'/></svg></div><b>open!
        \\p{After}
        """)
            .built();
    assertThat(forest.html("a").select(".resource td").html()).isEqualTo("a&nbsp;<br>b");
    assertThat(forest.html("a").select("p:contains(After)").parents())
        .noneMatch(parent -> parent.nameIs("b") || parent.hasClass("resource"));
    org.w3c.dom.Document xml =
        javax.xml.parsers.DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(forest.path("output/a/index.xml").toFile());
    assertThat(xml.getElementsByTagNameNS(XmlName.HTML, "td").getLength()).isOne();
    assertThat(xml.getElementsByTagNameNS(XmlName.SVG, "use").getLength()).isOne();
  }

  @Test
  void aNotesTextNeverReachesACommandLine() {
    TestForest forest =
        forest(
                """
        [renderers.say]
        command = ['echo', '<svg>$HOME; {other}</svg>']\
        """,
                """
        == a.tree
        \\resource{say}{$(date) {input}}
        """)
            .built();
    assertThat(picture(forest, "a")).isEqualTo("<svg>$HOME; {other}</svg>\n");
  }

  @Test
  void eachKindOfFailureIsExplained() {
    TestForest forest =
        forest(
            """
        [renderers]
        slow = { command = ['sleep', '30'], timeout = 1 }
        mute = { command = ['true', '{output}'] }
        wrong = { command = ['echo', 'words'] }
        cross = { command = ['sh', '-c', 'echo "no <way>" >&2; exit 3'] }
        """,
            """
        == a.tree
        \\resource{slow}{}
        \\resource{mute}{}
        \\resource{wrong}{}
        \\resource{cross}{src}
        \\resource{graphvis}{}
        """);
    TestForest.Run run = forest.build("--keep-going");
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains(
            "`sleep` did not finish within 1 second",
            "`true` wrote nothing",
            "is not SVG",
            "`sh` failed: no <way>",
            "unknown-renderer",
            "did you mean `graphviz`?");
    assertThat(forest.html("a").select(".resource[data-renderer=cross]").text())
        .contains("no <way>", "src");
    assertThat(forest.path("build/scratch")).isEmptyDirectory();
  }

  @Test
  void aMissingToolWarnsOnceAndSkippingRunsNothing() {
    TestForest forest =
        forest(
                """
        [renderers.gone]
        command = ['not-installed-anywhere']
        [renderers.wrap]
        command = ['sh', 'wrap.sh', '{input}', '{output}']\
        """,
                WRAP + "== a.tree\n\\resource{gone}{1}\\resource{gone}{2}\\resource{wrap}{3}")
            .built("--skip-resources");
    assertThat(forest.has("build/runs")).isFalse();
    assertThat(forest.html("a").select(".resource > .figure-source").eachText())
        .containsExactly("1", "2", "3");
    assertThat(forest.build().succeeded().codes()).containsExactly("tool-missing");
    assertThat(forest.html("a").select(".resource > .figure-source").eachText())
        .containsExactly("1", "2");
  }

  @Test
  void latexsCommandCanBeReplacedAndStillFollowsStyles() {
    TestForest forest =
        forest(
                """
        [renderers.latex]
        command = ['sh', 'wrap.sh', '{input}', '{output}', '*.sty']\
        """,
                WRAP + "== mine.sty\nold\n== a.tree\n\\tex{pre}{body}")
            .built();
    FigureSource source = FigureSource.latex("pre", "body");
    assertThat(forest.read("output/" + source.hash() + ".svg"))
        .isEqualTo("<svg>" + source.document() + "old</svg>");
    assertThat(picture(forest.write("mine.sty", "new").built(), "a")).endsWith("new</svg>");
  }

  @Test
  void aScriptIsLoadedOnlyWhereItsFiguresShow() {
    TestForest forest =
        forest(
                """
        [renderers.live]
        script = 'live.js'
        [renderers.idle]
        script = 'absent.js'\
        """,
                """
        == live.js
        // live
        == a.tree
        \\resource{live}{1}\\resource{live}{2}
        == b.tree
        \\transclude{a}
        """)
            .built();
    assertThat(forest.html("b").select("script[src$=renderers/live.js]")).hasSize(1);
    assertThat(forest.linked("a", "script[src$=live.js]")).isEqualTo("// live");
    assertThat(forest.html("index").select("script[src$=live.js]")).isEmpty();
    assertThat(forest.write("trees/b.tree", "\\resource{idle}{}").build().codes())
        .containsExactly("missing-asset");
  }

  @Test
  void aFigureLeavesTheSiteWhenItsTreeBecomesPrivate() {
    TestForest forest =
        forest(
                "[renderers.raw]\ncommand = ['cat']",
                """
        == a.tree
        \\resource{raw}{<svg>secret</svg>}
        """)
            .built();
    assertThat(picture(forest, "a")).contains("secret");
    forest.write("trees/a.tree", forest.read("trees/a.tree") + "\\meta{private}{true}").built();
    assertThat(forest.snapshot("output").values()).noneMatch(text -> text.contains("secret"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[renderers.x]\ncommand = 'dot -Tsvg {input}'", "[renderers.x]\ncommand = []",
            "[renderers.x]\nformat = 'svg'",
            """
        [renderers.x]
        command = ['cat']
        format = 'pdf'\
        """,
        "[renderers.latex]\nformat = 'png'", "[renderers.'a/b']\ncommand = ['cat']",
            "[renderers.graphviz]\ndepends = ['{a']", "[renderers.graphviz]\nextension = '../x'",
        "[[converters]]\nglob = '*.x'", "[[literate]]\nglob = '*.x'",
            """
        [[literate]]
        folder = '.'
        doc_block = ['(*']\
        """,
            """
        [[literate]]
        folder = '.'
        imports = 'import .*'\
        """
      })
  void badSettingsAreReportedInTheConfiguration(String settings) {
    TestForest.Run run = forest(settings, "").build();
    assertThat(run.codes()).containsOnlyOnce("bad-config");
    assertThat(run.err()).contains("forest.toml:");
  }
}
