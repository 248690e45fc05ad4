package forest.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.config.ForestConfig;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.link.Edition;
import forest.model.Content;
import forest.model.Inventory;
import forest.testing.ContentKinds;
import forest.testing.SystemProperty;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One tree with every kind of content: each word of it must reach every format. */
class EveryFormatTest {
  private static final String FILES =
      """
    == forest.toml
    [forest]
    url = "https://example.org/"
    assets = ["assets"]
    bibliography = ["refs.bib"]
    == refs.bib
    @book{k, author = {A. WordCited}, title = {Rings}, year = 1990}
    == assets/a.txt
    a
    == other.tree
    \\title{WordLinked}\\taxon{WordTaxon}\\tag{t}
    == inner.tree
    \\p{WordTranscluded}
    == listed.tree
    \\title{WordListed}\\tag{listed}
    == p.tree
    \\title{WordTitle}\\tag{shared}
    \\syndicate-query-as-json-blob{b}\\datalog{?X -: {\\rel/has-tag ?X '{shared}}}
    \\p{WordText \\em{WordElement} #{WordFormula} [[other]] \\ref{other} \\route-asset{assets/a.txt}}
    \\p{\\cite[WordLocator]{k} \\deftech{WordTerm} \\todo{WordTodo} \\eqref{e}}
    \\p{x\\footnote{WordFootnote \\subtree{\\title{WordHeading}\\p{WordSection\\footnote{WordNested}}}}}
    \\equation[e]{WordEquation}
    \\codeblock{text}{WordCode}
    \\tex{}{WordFigure}
    \\subtree{\\taxon{Lemma}\\p{WordSubtree}}
    \\transclude{inner}
    \\query\\datalog{?X -: {\\rel/has-tag ?X '{listed}}}
    """;
  private static final List<String> WORDS =
      Pattern.compile("Word[A-Z]\\w+").matcher(FILES).results().map(word -> word.group()).toList();

  @TempDir Path folder;

  private TestForest built() {
    return TestForest.of(folder.resolve("own"), FILES).built("--draft", "--skip-resources");
  }

  @Test
  void theTreeHasEveryKindOfContent() {
    Storage disk = new DiskStorage();
    Inventory inventory =
        Forest.read(
                ForestConfig.read(disk, built().path("forest.toml")),
                disk,
                Edition.forWeb(/* drafts= */ true))
            .index()
            .at("p")
            .orElseThrow()
            .inventory();
    List<Class<?>> kinds =
        new ArrayList<>(
            List.of(
                Content.Text.class,
                Content.Element.class,
                Content.Formula.class,
                Content.Failure.class));
    inventory.nodes().forEach(node -> kinds.add(node.getClass()));
    assertThat(kinds).containsAll(ContentKinds.written());
  }

  @Test
  void htmlAndXmlHoldEveryWord() {
    TestForest forest = built();
    assertThat(forest.html("p").select("article").text()).contains(WORDS);
    assertThat(
            forest
                .xml("p")
                .select("fr|tree > fr|frontmatter, fr|tree > fr|mainmatter")
                .not("fr|backmatter *")
                .text())
        .contains(WORDS);
  }

  @Test
  void latexHoldsEveryWord() {
    TestForest forest = built();
    SystemProperty.withoutTools(
        () -> forest.run("export", "p", "--draft", "--to", "latex", "-o", "tex").succeeded());
    assertThat(String.join("", forest.snapshot("tex").values())).contains(WORDS);
  }

  @Test
  void aBundleCarriesEveryWordToAnotherForest() {
    TestForest other =
        TestForest.of(
                folder.resolve("other"),
                """
    == forest.toml
    [forest]
    foreign = [{ path = "b.json" }]
    == a.tree
    \\transclude{https://example.org/p/}
    """)
            .write("b.json", built().read("output/b.json"))
            .built();
    assertThat(other.html("a").select("article").text()).contains(WORDS);
    assertThat(other.html("a").select(".citation").outerHtml())
        .contains("WordCited 1990", "class=\"locator\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\taxon{Dimostrazione}", "\\taxon{证明}", "\\taxon{Proof.}", "\\title{Preuve}"})
  void aProofIsOneOnThePageAndOnPaper(String front) {
    TestForest forest =
        TestForest.of(folder, "== p.tree\n\\subtree{" + front + "\\p{Clear.}}").built();
    SystemProperty.withoutTools(
        () -> forest.run("export", "p", "--to", "latex", "-o", "tex").succeeded());
    assertThat(forest.html("p").select("section.proof")).hasSize(1);
    assertThat(forest.read("tex/main.tex")).contains("\\begin{proof}");
  }

  @Test
  void markupThatOnlyLooksLikeOursStaysTheAuthors() {
    TestForest forest =
        TestForest.of(
                folder,
                """
    == a.tree
    \\title{A}
    == p.tree
    \\title{[A](a) › B}
    \\p{\\<html:span>[class]{citation}{[see](a)}}
    """)
            .built();
    SystemProperty.withoutTools(
        () -> forest.run("export", "p", "--to", "latex", "-o", "tex").succeeded());
    assertThat(forest.html("p").select("h1 .ancestors")).isEmpty();
    assertThat(forest.read("tex/main.tex")).contains("{see}").doesNotContain("\\citep");
  }

  @Test
  void statsAndTheStatisticsPageCountTheSameWords() {
    TestForest forest = built();
    String printed = forest.run("stats", "--draft", "--json").succeeded().out();
    assertThat(forest.html("forest-site/statistics").select(".statistics div").eachText())
        .contains("Words " + JsonParser.parseString(printed).getAsJsonObject().get("words"));
  }
}
