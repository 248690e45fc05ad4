package forest.tool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.SystemProperty;
import forest.testing.TestForest;
import forest.tool.script.Answer;
import forest.tool.script.AnswerCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class OtherProgramsTest {
  @TempDir Path root;

  private TestForest.Run buildWithOwnPrograms(TestForest forest, String... flags) {
    return SystemProperty.with(
        "forest.path",
        forest.path(".bin") + File.pathSeparator + System.getenv("PATH"),
        () -> forest.build(flags));
  }

  @Test
  void aNodeThatIsTooOldCostsNoFormulaNowOrLater() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\p{#{x^2}}\\codeblock{lean}{def a := 1}
        == old.js
        delete String.prototype.replaceAll;
        """)
            .script(
                ".bin/node",
                "exec '" + Needs.program("node") + "' -r '" + root.resolve("old.js") + "' \"$@\"");
    assertThat(buildWithOwnPrograms(forest, "--math-engine", "node").succeeded().codes())
        .containsExactly("tool-missing");
    assertThat(forest.html("a").select(".katex")).hasSize(1);
    assertThat(forest.html("a").select("pre .keyword")).isNotEmpty();
    assertThat(forest.build().err()).contains(": 0 files written");
  }

  @Test
  void aFailureOfTheEngineIsNotCached() throws IOException {
    new AnswerCache(root)
        .save(
            Map.of(
                "a",
                Answer.of("?failed".getBytes(UTF_8)),
                "b",
                Answer.of("!refused".getBytes(UTF_8))));
    assertThat(new AnswerCache(root).load()).containsOnlyKeys("b");
  }

  @Test
  void aPaperReadsNothingOutsideWhereTexWouldLetIt() {
    Path secret = TestForest.at(root).write("secret.tex", "OUTSIDE").path("secret.tex");
    TestForest forest =
        TestForest.of(root.resolve("forest"), "")
            .write("trees/a.tree", "\\meta{pdf}{true}\\p{#{\\text{\\input{" + secret + "}}}}");
    List.of("latexmk", "pdflatex")
        .forEach(
            name ->
                forest.script(
                    ".bin/" + name, "openin_any=a exec '" + Needs.program(name) + "' \"$@\""));
    assertThat(buildWithOwnPrograms(forest).err())
        .contains("TeX read `secret.tex`, which is outside the forest");
    assertThat(forest.has("output/a/a.pdf")).isFalse();
  }
}
