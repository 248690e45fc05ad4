package forest.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.Problem;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainCommandTest {
  private static final Pattern FILE =
      Pattern.compile("(?ms)^(`{3,})\\w+ (\\S[^\\n]*)\\n(.*?)^\\1$");

  @TempDir Path folder;

  @Test
  void theManualHasASectionWithAnExampleForEachCode() {
    Map<String, String> sections = ExplainCommand.sections();
    assertThat(sections.keySet())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Problem.values()).map(Problem::code).toList());
    assertThat(sections.values()).allMatch(text -> text.contains("```"));
  }

  /** The examples that consist of named files. */
  static Stream<String> runnable() {
    return ExplainCommand.sections().entrySet().stream()
        .filter(section -> FILE.matcher(section.getValue()).find())
        .map(Map.Entry::getKey);
  }

  @ParameterizedTest
  @MethodSource("runnable")
  @Slow
  void anExampleGivesItsCodeAndNoOther(String code) {
    TestForest forest = TestForest.of(folder, "");
    FILE.matcher(requireNonNull(ExplainCommand.sections().get(code)))
        .results()
        .forEach(file -> forest.write(file.group(2), file.group(3)));
    TestForest.Run run = forest.run("check");
    assertThat(run.codes()).as(run.err()).containsOnly(code);
  }

  @Test
  void explainsListsAndSuggests() {
    TestForest anywhere = TestForest.at(folder);
    assertThat(anywhere.run("explain", "error[unknown-tree]").succeeded().out())
        .startsWith("error[unknown-tree]\n\n")
        .contains("In trees/a.tree:\n    \\transclude{")
        .doesNotContain("```", "##");
    assertThat(anywhere.run("explain").succeeded().out().lines()).hasSameSizeAs(Problem.values());
    TestForest.Run typo = anywhere.run("explain", "unknwn-tree");
    assertThat(typo.status()).isEqualTo(2);
    assertThat(typo.err()).contains("did you mean `unknown-tree`");
  }
}
