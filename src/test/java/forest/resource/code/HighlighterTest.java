package forest.resource.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Origin;
import forest.io.DiskStorage;
import forest.io.Folders;
import forest.model.Content;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.script.Answer;
import forest.tool.script.Script;
import forest.tool.script.ScriptEngine;
import forest.tool.script.ScriptRunner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class HighlighterTest {
  @TempDir Path root;

  private static String block(String language, String code) {
    return "\\codeblock{" + language + "}\\verbEOF|\n" + code + "\nEOF\n";
  }

  private static List<String> tokens(Element code, String kind) {
    return code.select(".token." + kind).eachText();
  }

  private Element highlighted(String language, String code) {
    Element shown =
        TestForest.of(root, "")
            .write("trees/a.tree", block(language, code))
            .built()
            .html("a")
            .expectFirst("pre.code > code");
    assertThat(shown.wholeText()).isEqualTo(code);
    return shown;
  }

  @Test
  void knowsProofAssistantsAliasesAndLanguagesThatNeedOthers() {
    Map<String, String> samples =
        new TreeMap<>(
            Map.of(
                "agda",
                "data N : Set",
                "coq",
                "Lemma x : True.",
                "Haskell",
                "data T = T",
                "ml",
                "let x = 1",
                "c++",
                "template <class T>",
                "php",
                "<?php echo 1 ?>"));
    TestForest forest =
        TestForest.of(root, "")
            .write(
                "trees/a.tree",
                samples.entrySet().stream()
                    .map(sample -> block(sample.getKey(), sample.getValue()))
                    .collect(Collectors.joining()))
            .built();
    assertThat(forest.html("a").select("pre.code"))
        .extracting(code -> tokens(code, "keyword").get(0))
        .containsExactly("data", "data", "template", "Lemma", "let", "echo");
    assertThat(forest.xml("a").select("html|code.language-agda html|span.keyword").eachText())
        .contains("data");
  }

  @Test
  void leanHasNestedCommentsPrimesAndUnicodeNames() {
    Element code =
        highlighted(
            "lean",
            """
        /- a /- b -/ def -/
        @[simp] theorem Nat.end_le' (h₁ : αin ≤ 2) : ∀ x, f' x 'c' "-- s" := by
          simp -- done
          sorry
        #check List.end""");
    assertThat(tokens(code, "comment")).containsExactly("/- a /- b -/ def -/", "-- done");
    assertThat(tokens(code, "keyword")).containsExactly("theorem", "∀", "by", "#check");
    assertThat(tokens(code, "function")).containsExactly("Nat.end_le'");
    assertThat(tokens(code, "char")).containsExactly("'c'");
    assertThat(tokens(code, "string")).containsExactly("\"-- s\"");
    assertThat(tokens(code, "number")).containsExactly("2");
    assertThat(tokens(code, "important")).containsExactly("sorry");
  }

  @Test
  void theTreeLanguageHasCommentsVerbatimsAndMath() {
    Element code =
        highlighted(
            "tree",
            """
        \\def\\a/b[x]{5\\% #{\\frac{1}{2}}} % note
        \\<html:b>{\\verb!|% raw!} [t](addr) [[other]] \\define\
        """);
    assertThat(tokens(code, "keyword")).containsExactly("\\def");
    assertThat(tokens(code, "function")).containsExactly("\\a/b", "\\%", "\\define");
    assertThat(tokens(code, "comment")).containsExactly("% note");
    assertThat(tokens(code, "number")).containsExactly("#{\\frac{1}{2}}");
    assertThat(tokens(code, "string")).containsExactly("\\verb!|% raw!");
    assertThat(tokens(code, "url")).containsExactly("addr", "other");
  }

  @Test
  void codeStaysTextCharacterForCharacter() {
    assertThat(
            highlighted(
                    "html",
                    """
        <script>let a = '𝔸\u00a0&amp;';</script>

        \t</code></pre>\
        """)
                .select("script"))
        .isEmpty();
  }

  @Test
  void aBraceArgumentKeepsWhatLooksLikeMarkupAndLosesItsMargin() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\def\\n-max{9}\\codeblock{c}{
            if (a[i](x) \\% \\n-max) {
              puts("\\n");
            }
          }
        \\p{#{\\resource{a}{b}}}
        """);
    assertThat(forest.build().err()).contains("Undefined control sequence: \\resource");
    assertThat(forest.html("a").expectFirst("pre.code").wholeText())
        .isEqualTo(
            """
        if (a[i](x) % 9) {
          puts("\\n");
        }\
        """);
  }

  @Test
  void anUnknownLanguageWarnsInTreesButNotInFences() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        notes = ['notes']
        == a.tree
        \\codeblock{haskel}{x}\\codeblock{text}{y}\\codeblock{}{z}
        == notes/b.md
        ```pseudocode
        x
        ```
        ```py
        pass
        ```
        """);
    TestForest.Run run = forest.build().succeeded();
    assertThat(run.codes()).containsExactly("unknown-language");
    assertThat(run.err()).contains("did you mean `haskell`?");
    assertThat(forest.html("a").select("pre.code").eachText()).containsExactly("x", "y", "z");
    assertThat(forest.html("b").select(".token.keyword").text()).isEqualTo("pass");
  }

  @Test
  void bothEnginesAgreeAndOtherLanguagesChangeNothing() {
    String blocks =
        block("lean", "def f (α : Type) := '𝔸' /- x -/")
            + block("tree", "\\p{a} % b")
            + block("css", "a { color: #fff }");
    TestForest forest = TestForest.of(root, "").write("trees/a.tree", blocks);
    String embedded =
        forest.built("--math-engine", "graaljs").html("a").select("pre.code").outerHtml();
    Needs.program("node");
    Folders.discard(forest.path("build"));
    forest.write("trees/b.tree", block("css-extras", "b {}")).built();
    assertThat(forest.html("a").select("pre.code").outerHtml())
        .contains("token")
        .isEqualTo(embedded);
  }

  @Test
  void aFullCacheRunsNoScript() {
    ForestConfig config = ForestConfig.read(new DiskStorage(), root.resolve("forest.toml"));
    Content.CodeBlock block =
        new Content.CodeBlock("ocaml", "let x", Origin.of(config.spanOfHome()));
    new Highlighter(config, ScriptEngine.AUTO)
        .prepare(List.of(block), Progress.NONE, problem -> {});
    Map<String, String> cache = TestForest.at(root).snapshot("build");

    Highlighter again = new Highlighter(config, ScriptEngine.AUTO);
    again.prepare(List.of(block), (task, done, total) -> fail("it started " + task), problem -> {});

    assertThat(again.tokens(block))
        .containsExactly(new Token("keyword", "let"), new Token("", " x"));
    assertThat(TestForest.at(root).snapshot("build")).isEqualTo(cache);
  }

  @Test
  void everyGrammarLoads() {
    Needs.program("node");
    Grammars grammars = new Grammars();
    // These only extend other languages.
    Set<String> names =
        grammars.names().stream()
            .filter(name -> !name.matches(".*-extras|js-templates|xml-doc|t4-templating"))
            .collect(Collectors.toSet());
    Map<String, Answer> answers =
        new ScriptRunner(true)
            .run(
                Script.of(grammars.script(names)),
                names.stream().map(name -> name + "\nx = f(1, \"a\") # b").toList(),
                () -> () -> {})
            .answers();
    assertThat(answers.keySet())
        .hasSizeGreaterThan(290)
        .filteredOn(request -> answers.get(request).isRejected())
        .isEmpty();
  }
}
