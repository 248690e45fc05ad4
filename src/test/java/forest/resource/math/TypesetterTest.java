package forest.resource.math;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Tree;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.script.Answer;
import forest.tool.script.Script;
import forest.tool.script.ScriptEngine;
import forest.tool.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypesetterTest {
  private static final String PREAMBLE =
      """
      \\usepackage{amsmath} % \\def\\hidden{no}
      \\newcommand{\\R}{\\mathbf{R}}
      \\newcommand*\\pair[2]{(#1,% a comment }
         #2)}
      \\newcommand{\\norm}[2][p]{|#2|_{#1}}
      \\renewcommand{\\phi}{\\varphi}
      \\providecommand{\\alpha}{no}\\providecommand{\\fresh}{F}
      \\DeclareMathOperator*{\\argmax}{am}
      \\DeclarePairedDelimiter\\abs{\\lvert}{\\rvert}
      \\def\\upto#1..#2;{#1<#2}
      \\let\\oldbeta=\\beta \\def\\beta{\\oldbeta\\oldbeta}
      \\newenvironment{skipped}{\\def\\hidden{no}}{}
      \\newcommand{\\water}{\\ce{H2O}}
      """;

  /** Each formula, and one without macros that must look the same. */
  private static final Map<String, String> EQUALS =
      Map.ofEntries(
          Map.entry("\\R", "\\mathbf{R}"),
          Map.entry("\\pair ab", "(a,b)"),
          Map.entry("\\norm{x}\\norm[2]y", "|x|_{p}|y|_{2}"),
          Map.entry("\\phi\\alpha\\fresh", "\\varphi α F"),
          Map.entry("\\argmax_x", "\\operatorname*{am}_x"),
          Map.entry("\\abs{x}\\abs*{y}", "\\lvert x\\rvert\\left\\lvert y\\right\\rvert"),
          Map.entry("\\upto a..b;", "a<b"),
          Map.entry("\\beta", "ββ"),
          Map.entry("\\water", "\\ce{H2O}"),
          Map.entry("\\newcommand{\\R}{Q}\\R", "Q"));

  /** Each formula that only MathJax takes, and the text of its MathML. */
  private static final Map<String, String> OF_MATHJAX =
      Map.of(
          "x_\\widetilde{y}", "xy~",
          "\\begin{multline*}a\\\\b\\end{multline*}", "ab",
          "\\begin{eqnarray}a&=&b\\tag{A}\\\\c\\tag{B}\\end{eqnarray}", "a=b(A)c(B)",
          "\\micro\\norm{x}\\abs*{y}\\upto a..b;\\beta", "µ|x|p|y|a<bββ",
          "\\micro\\alpha\\fresh\\reals", "µαFR",
          "\\text{a_b}", "a_b",
          "\\require{physics}\\div v", "∇⋅v");

  @TempDir Path root;
  private final List<Diagnostic> reported = new ArrayList<>();

  private Typesetter typesetter(String folder, ScriptEngine engine, String preamble) {
    TestForest forest =
        TestForest.at(root.resolve(folder))
            .write("forest.toml", "[math]\nmacros = \"p.sty\"\n")
            .write("p.sty", preamble);
    Storage storage = new DiskStorage();
    return new Typesetter(ForestConfig.read(storage, forest.path("forest.toml")), storage, engine);
  }

  private Content.Formula formula(String tex) {
    return new Content.Formula(tex, true, Origin.of(new SourceFile(root, "t.tree", "").start()));
  }

  private List<Tree> trees(List<String> formulas) {
    return List.of(
        new Tree(
            "t",
            FrontMatter.EMPTY,
            formulas.stream().<Content>map(this::formula).toList(),
            formula("").origin()));
  }

  private int prepare(Typesetter typesetter, List<String> formulas) {
    return Parallel.start(() -> typesetter.prepare(trees(formulas), Progress.NONE, reported::add))
        .get();
  }

  private String look(Typesetter typesetter, String tex) {
    return typesetter.get(formula(tex)).text().replaceFirst("(?s)<annotation.*</annotation>", "");
  }

  private static List<String> allFormulas() {
    return Stream.of(EQUALS.keySet(), EQUALS.values(), OF_MATHJAX.keySet())
        .flatMap(Collection::stream)
        .toList();
  }

  @Test
  @Slow
  void thePreamblesMacrosWorkInKatexAndInMathJax() {
    Typesetter typesetter = typesetter("a", ScriptEngine.AUTO, PREAMBLE);
    prepare(typesetter, allFormulas());
    assertThat(reported).isEmpty();
    EQUALS.forEach(
        (tex, same) -> assertThat(look(typesetter, tex)).as(tex).isEqualTo(look(typesetter, same)));
    OF_MATHJAX.forEach(
        (tex, text) -> {
          org.jsoup.nodes.Document page = Jsoup.parse(typesetter.get(formula(tex)).text());
          assertThat(page.select(".katex-display .mathjax svg")).as(tex).isNotEmpty();
          assertThat(page.select("semantics > mrow").text().replace(" ", "")).isEqualTo(text);
          assertThat(page.select("annotation").text()).isEqualTo(tex);
        });
    prepare(typesetter, List.of("\\gdef\\hidden{x}", "\\def\\hidden{x}\\micro", "\\micro\\hidden"));
    assertThat(reported)
        .singleElement()
        .satisfies(
            found -> assertThat(found.message()).endsWith("Undefined control sequence: \\hidden"));
  }

  @Test
  @Slow
  void bothEnginesGiveTheSameBytes() {
    Needs.program("node");
    List<String> formulas = new ArrayList<>(allFormulas());
    formulas.addAll(
        List.of(
            "\\sqrt[3]{\\frac1{x^2}}\\raise1pt{y}",
            "\\text{é😀中}",
            "\\frac{",
            "\\def\\a{\\a}\\a",
            "{".repeat(300)));
    Typesetter node = typesetter("node", ScriptEngine.NODE, PREAMBLE);
    Typesetter graal = typesetter("graal", ScriptEngine.GRAALJS, PREAMBLE);
    prepare(node, formulas);
    prepare(graal, formulas);
    assertThat(reported)
        .extracting(Diagnostic::problem)
        .containsOnly(Problem.BAD_FORMULA)
        .hasSize(6);
    formulas.forEach(
        tex -> assertThat(graal.get(formula(tex)).text()).isEqualTo(node.get(formula(tex)).text()));
  }

  /** The embedded engine has a lexer of our own, so this mixes every kind of token. */
  @Test
  @Slow
  void theShortcutsChangeNoByte() {
    Needs.program("node");
    List<String> tokens =
        List.of(
            "x",
            "1",
            "+",
            "<",
            "&",
            "'",
            "\"",
            "~",
            " ",
            "  \n\t",
            "\r",
            "\\ ",
            "\\\n ",
            "\\,",
            "\\\\",
            "\\alpha",
            "\\alpha \n",
            "\\@firstoftwo ab",
            "\\verb|a b|",
            "\\verb*+ +",
            "\\verbose",
            "\\vec",
            "%c\n",
            "e\u0301",
            "î",
            "中",
            "😀",
            "\u2028",
            "\u007f",
            "^2",
            "_i",
            "{",
            "}",
            "\\text{a\u0300 b}",
            "\\frac12",
            "\\mathbb R",
            "\\color{red}",
            "\\kern-0pt",
            "\\");
    Random random = new Random(1);
    List<String> requests =
        Stream.generate(
                () ->
                    "I"
                        + Stream.generate(() -> tokens.get(random.nextInt(tokens.size())))
                            .limit(1 + random.nextInt(4))
                            .collect(Collectors.joining()))
            .limit(600)
            .distinct()
            .toList();
    Script script =
        MathScript.katex(
            typesetter("a", ScriptEngine.AUTO, "").macros(), /* withChemistry= */ false);
    Map<String, Answer> onNode =
        new ScriptRunner(true).run(script, requests, () -> () -> {}).answers();
    Map<String, Answer> onGraal =
        new ScriptRunner(false).run(script, requests, () -> () -> {}).answers();
    assertThat(onNode.values()).filteredOn(answer -> !answer.isRejected()).hasSizeGreaterThan(200);
    requests.forEach(
        request ->
            assertThat(onGraal.get(request).text())
                .as(request)
                .isEqualTo(onNode.get(request).text()));
  }

  @Test
  void aPreviewTypesetsWhatIsAskedForAndThenTheRest() {
    List<String> formulas =
        Stream.concat(IntStream.range(0, 150).mapToObj(i -> "x_{" + i + "}"), Stream.of("\\frac{"))
            .toList();
    try (Typesetter live = typesetter("a", ScriptEngine.AUTO, "")) {
      live.keepLive();
      prepare(live, formulas);
      assertThat(live.isBehind()).isTrue();
      assertThat(reported).isEmpty();
      assertThat(look(live, "x_{149}")).contains("<mn>149</mn>");
      assertThat(Stream.generate(live::catchUp).takeWhile(more -> more).count()).isPositive();
      assertThat(prepare(live, formulas)).isZero();
      assertThat(live.isBehind()).isFalse();
      live.save(reported::add);
      assertThat(reported).extracting(Diagnostic::problem).containsExactly(Problem.BAD_FORMULA);
    }
    assertThat(prepare(typesetter("a", ScriptEngine.AUTO, ""), formulas)).isZero();
  }

  @Test
  @Slow
  void mathJaxIsTrustedNoMoreThanKatex() {
    Typesetter typesetter = typesetter("a", ScriptEngine.AUTO, "");
    List<String> refused =
        List.of(
            "\\micro\\href{javascript:x}{y}",
            "\\micro\\href{java&#115;cript:x}{y}",
            "\\mmlToken{mglyph}[src=\"a.png\"]{}",
            "\\dv{x}",
            "\\micro\\text{\\nothing}");
    prepare(typesetter, refused);
    assertThat(reported).hasSameSizeAs(refused);
    prepare(typesetter, List.of("\\micro\\href{https://example.org/}{y}"));
    assertThat(look(typesetter, "\\micro\\href{https://example.org/}{y}"))
        .contains("href=\"https://example.org/\"");
  }

  @Test
  void mathJaxIsLoadedOnlyForWhatKatexRejects() {
    List<String> steps = new ArrayList<>();
    typesetter("a", ScriptEngine.AUTO, "")
        .prepare(trees(List.of("x")), (step, done, total) -> steps.add(step), reported::add);
    assertThat(steps).isNotEmpty().noneMatch(step -> step.contains("MathJax"));
  }

  @Test
  void theMathMlIsWhatHtmlAllows() {
    String tex =
        "\\mathop{\\mkern-2mu\\text{a}} \\coloneqq x^\\operatorname{op} \\underline{\\operatorname{Q}}";
    Typesetter typesetter = typesetter("a", ScriptEngine.AUTO, "");
    prepare(typesetter, List.of(tex));
    org.jsoup.nodes.Document page = Jsoup.parse(look(typesetter, tex) + "<p>after</p>");
    assertThat(page.select("mo > *, mi > *, mtext > *")).isEmpty();
    assertThat(page.select("msup, munder"))
        .hasSize(2)
        .allMatch(script -> script.childrenSize() == 2);
    assertThat(page.select("body > p").text()).isEqualTo("after");
  }

  @Test
  void aFullCacheStartsNoEngine() {
    assertThat(prepare(typesetter("a", ScriptEngine.AUTO, ""), List.of("x", "x", "\\bad")))
        .isEqualTo(2);
    Typesetter second = typesetter("a", ScriptEngine.GRAALJS, "");
    List<String> steps = new ArrayList<>();
    assertThat(
            second.prepare(
                trees(List.of("x", "\\bad")),
                (step, done, total) -> steps.add(step),
                reported::add))
        .isZero();
    assertThat(steps).isEmpty();
    assertThat(reported).hasSize(2);
  }

  @Test
  void aDamagedCacheIsRebuilt() throws IOException {
    Typesetter first = typesetter("a", ScriptEngine.AUTO, "");
    prepare(first, List.of("x"));
    try (Stream<Path> files = Files.walk(root.resolve("a/build"))) {
      Path file = files.filter(Files::isRegularFile).findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length / 2] ^= 1;
      Files.write(file, bytes);
    }
    Typesetter second = typesetter("a", ScriptEngine.AUTO, "");
    assertThat(prepare(second, List.of("x"))).isEqualTo(1);
    assertThat(look(second, "x")).isEqualTo(look(first, "x"));
    assertThat(prepare(typesetter("a", ScriptEngine.AUTO, ""), List.of("x"))).isZero();
  }

  @Test
  void anEditedPreambleTakesEffect() {
    Typesetter typesetter = typesetter("a", ScriptEngine.AUTO, "\\def\\m{x}");
    prepare(typesetter, List.of("\\m"));
    TestForest.at(root).write("a/p.sty", "\\def\\m{yy}");
    prepare(typesetter, List.of("\\m", "yy"));
    assertThat(look(typesetter, "\\m")).isEqualTo(look(typesetter, "yy"));
  }

  @Test
  void aCheckWritesNothing() {
    typesetter("a", ScriptEngine.AUTO, "").check(trees(List.of("\\half")), reported::add);
    assertThat(reported).hasSize(1);
    assertThat(root.resolve("a/build")).doesNotExist();
  }

  @Test
  void aBadDefinitionIsAWarningAtItsLineAndTheRestWork() {
    Typesetter typesetter =
        typesetter(
            "a",
            ScriptEngine.AUTO,
            """
        \\newcommand{\\a}{#1}
        \\newcommand{b}{}
        \\newcommand{\\c}[x]{}
        \\def\\d{{}
        \\def\\good{g}
        \\let\
        """);
    prepare(typesetter, List.of("\\good"));
    assertThat(reported)
        .extracting(found -> found.problem().code() + found.span().line())
        .containsExactly("bad-macro1", "bad-macro2", "bad-macro3", "bad-macro4", "bad-macro6");
  }
}
