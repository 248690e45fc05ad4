package forest.language;

import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the cases in {@code src/test/resources/language}. A case is a line {@code === name}, the
 * files of a {@link Sample}, and what is expected of it:
 *
 * <pre>
 * --> VIEW [ADDRESS]: text          a {@link Sample#view} of that tree, or of a; ⏎ is a line break
 * --> error CODE FILE:LINE:COLUMN: words … more words          in its message, trace or hints
 * </pre>
 *
 * A case must state every error and warning, in order.
 */
class LanguageTest {
  private static final Path CASES = Path.of("src/test/resources/language");
  private static final String DIALECT_4 =
      """
        == forest.toml
        [forest]
        root = "index"
        base_url = "https://example.org/notes/"
        """;

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicNode> cases() throws IOException {
    List<DynamicNode> suites = new ArrayList<>();
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        suites.add(
            DynamicContainer.dynamicContainer(
                name,
                Stream.of(("\n" + Files.readString(file)).split("\n=== ", -1))
                    .skip(1)
                    .map(text -> text.split("\n", 2))
                    .map(
                        parts ->
                            DynamicTest.dynamicTest(
                                parts[0],
                                () ->
                                    check(
                                        name + ": " + parts[0],
                                        parts[1],
                                        name.startsWith("dialect-4"))))));
      }
    }
    return suites.stream();
  }

  private void check(String name, String text, boolean dialect4) throws IOException {
    List<String> parts = List.of(text.split("\n--> ", -1));
    assertThat(parts).as(name + " expects nothing").hasSizeGreaterThan(1);
    Sample sample =
        new Sample(
            Files.createTempDirectory(scratch, "case"),
            parts.get(0) + (dialect4 ? "\n" + DIALECT_4 : ""));
    List<String> problems = new ArrayList<>();
    for (String line : parts.subList(1, parts.size())) {
      String[] keyAndValue = line.stripTrailing().split(":( |$)", 2);
      String[] key = keyAndValue[0].split(" ", 2);
      if (key[0].matches("error|warning|info")) {
        problems.add(line.stripTrailing());
      } else {
        assertThat(sample.view(key[0], key.length > 1 ? key[1] : "a").replace('\n', '⏎'))
            .as(name + ": " + keyAndValue[0])
            .isEqualTo(keyAndValue[1]);
      }
    }
    checkProblems(name, sample.diagnostics(), problems);
  }

  private static void checkProblems(String name, List<Diagnostic> found, List<String> expected) {
    assertThat(found.stream().map(LanguageTest::headline).toList())
        .as(name + ": " + found.stream().map(LanguageTest::details).toList())
        .isEqualTo(expected.stream().map(line -> line.split(": ", 2)[0]).toList());
    for (int i = 0; i < found.size(); i++) {
      assertThat(found.get(i).hints()).as(name + ": hints").isNotEmpty();
      String[] line = expected.get(i).split(": ", 2);
      if (line.length > 1) {
        assertThat(details(found.get(i))).as(name).containsSubsequence(line[1].split(" … ", -1));
      }
    }
  }

  private static String headline(Diagnostic problem) {
    return problem.severity().label()
        + " "
        + problem.problem().code()
        + " "
        + String.valueOf(problem.span()).replace("trees/", "");
  }

  private static String details(Diagnostic problem) {
    return Stream.of(
            Stream.of(problem.message()),
            problem.trace().stream().map(step -> step.label() + " " + step.span()),
            problem.hints().stream())
        .flatMap(lines -> lines)
        .collect(Collectors.joining("; "))
        .replace("trees/", "");
  }
}
