package forest.language;

import static org.assertj.core.api.Assertions.assertThat;

import forest.cli.Main;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.TextDecoder;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runaway input is refused and honest input is built, in a JVM with 512 MB of heap. */
@Slow
class LimitsTest {
  private static final int DOUBLINGS = 40;
  private static final String PARAGRAPH =
      "\\p{Let #{f \\colon X \\to Y} be a \\em{continuous} map of spaces, as in [the index](index). Then the preimage of every open set is open, and so the claim follows from the lemma above, applied to #{U \\subseteq Y}.}\n";

  @TempDir Path folder;

  private record Runaway(String name, String text, String refusal) {}

  private static List<Runaway> runaways() {
    String nodes =
        " {\\rel/is-node ?A} {\\rel/is-node ?B} {\\rel/is-node ?C} {\\rel/is-node ?D} {\\rel/is-node ?E}";
    return List.of(
        new Runaway("braces", "\\p" + "{".repeat(1_000_000), "nested more than 1000 deep"),
        new Runaway(
            "brackets",
            "\\p{" + "[".repeat(100_000) + "]".repeat(100_000) + "}",
            "nested more than 1000 deep"),
        new Runaway("function", "\\def\\w[f]{\\f{\\f}}\\w{\\w}", "more than 5,000 levels deep"),
        new Runaway(
            "method",
            "\\def\\o{\\object[self]{[m]{\\self#m\\self#m}}}\\o#m",
            "more than 5,000 levels deep"),
        new Runaway("argument", doubledArgument("text", DOUBLINGS), "more than 40 MB of content"),
        new Runaway("formulas", doubledArgument("#{x^2}", 20), "more than 100 MB of pages"),
        new Runaway("calls", doubledCalls(""), "more than 30,000,000 steps"),
        new Runaway("footnotes", doubledCalls("\\footnote{x}"), "more than 30,000,000 steps"),
        new Runaway("authors", doubledCalls("\\author{index}"), "more than 100 MB of pages"),
        new Runaway(
            "query",
            "\\def\\d[q]{\\query/union\\q\\q}\\query{"
                + "\\d{".repeat(DOUBLINGS)
                + "\\query/tag{t}"
                + "}".repeat(DOUBLINGS + 1),
            "more than 10,000 operators"),
        new Runaway(
            "names", repeat(10_000, i -> "\\def\\n/x" + i + "{}\\open\\n"), "binds too many names"),
        new Runaway("markup", "\\p{" + "\\a".repeat(2_100_000) + "}", "more than 2,000,000 pieces"),
        new Runaway("errors", "}".repeat(5_000_000), "more than 200 syntax errors"),
        new Runaway("file", "%" + "x".repeat(TextDecoder.LARGEST_FILE), "larger than 32 MB"),
        new Runaway(
            "rule",
            "\\execute\\datalog{'{r} ?A ?B ?C ?D ?E -:"
                + nodes
                + "}\\query\\datalog{?A -: {'{r} ?A ?B ?C ?D ?E}}"
                + repeat(100, i -> "\\subtree[s" + i + "]{}"),
            "derives millions of facts"),
        new Runaway(
            "transclusion",
            "\\transclude{t0}"
                + repeat(
                    DOUBLINGS,
                    i ->
                        "\\subtree[t"
                            + i
                            + "]{"
                            + ("\\transclude{t" + (i + 1) + "}").repeat(2)
                            + "}")
                + "\\subtree[t"
                + DOUBLINGS
                + "]{}",
            "more than 100,000 sections"));
  }

  /** All in one forest, since each limit must hold while other files use up theirs. */
  @Test
  void eachRunawayIsRefusedAtItsFile() throws IOException, InterruptedException {
    TestForest forest = TestForest.of(folder, "");
    List<Runaway> cases = runaways();
    cases.forEach(runaway -> forest.write("trees/" + runaway.name() + ".tree", runaway.text()));

    TestForest.Run run = buildInSmallHeap();

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).doesNotContain("out of memory", "\tat ");
    for (Runaway runaway : cases) {
      assertThat(
              run.err()
                  .lines()
                  .filter(line -> line.startsWith("trees/" + runaway.name() + ".tree:")))
          .as(runaway.name())
          .anyMatch(line -> line.contains(": error[") && line.contains(runaway.refusal()));
    }
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void aLargeTreeALargeLibraryAndALongBookAreBuilt() throws IOException, InterruptedException {
    int paragraphs = 10_000_000 / PARAGRAPH.length() + 1;
    TestForest forest =
        TestForest.of(folder, "")
            .write("trees/large.tree", PARAGRAPH.repeat(paragraphs))
            .write(
                "trees/library.tree",
                repeat(2_000, i -> "\\def\\n/m" + i + "[x]{\\em{\\x " + i + "}}\n"))
            .write("trees/book.tree", repeat(5_000, i -> "\\transclude{t" + i + "}\n"));
    for (int i = 0; i < 5_000; i++) {
      forest.write(
          "trees/t" + i + ".tree",
          i < 1_000
              ? "\\import{library}\\open\\n\\p{\\m" + i + "{macro}}"
              : "\\taxon{Lemma}\\p{Step " + i + "}");
    }

    assertThat(buildInSmallHeap().succeeded().codes()).isEmpty();

    assertThat(forest.read("output/large/index.xml").split("the claim follows", -1))
        .hasSize(paragraphs + 1);
    assertThat(forest.read("output/book/index.html"))
        .contains("macro 999", "Lemma 5000.", "Step 4999");
  }

  @Test
  void aJoinThatDerivesNothingIsStoppedToo() {
    Sample sample =
        new Sample(
            folder,
            "\\query\\datalog{?A -:"
                + repeat(8, i -> "{\\rel/is-node ?V" + i + "}")
                + "}"
                + repeat(30, i -> "\\subtree[s" + i + "]{}"));
    assertThat(sample.diagnostics())
        .singleElement()
        .extracting(Diagnostic::message)
        .isEqualTo("this datalog takes more than 100,000,000 steps");
  }

  @Test
  void errorsThatAMacroRepeatsForEverCountAsSteps() {
    assertThat(new Sample(folder, doubledCalls("\\get\\nothing")).diagnostics())
        .singleElement()
        .extracting(Diagnostic::problem)
        .isEqualTo(Problem.LIMIT_EXCEEDED);
  }

  @Test
  void aChainOfTransclusionsMayBeAThousandLong() {
    String chain =
        repeat(
            1_001,
            i ->
                "== t"
                    + i
                    + ".tree\n"
                    + (i < 1_000 ? "\\transclude{t" + (i + 1) + "}" : "")
                    + "\n");
    assertThat(new Sample(folder, chain).diagnostics())
        .singleElement()
        .extracting(Diagnostic::message)
        .isEqualTo("the page of `t0` would have more than 1,000 levels of sections");
  }

  @Test
  void queriesInsideQueryResultsDoNotMultiplyWithoutEnd() {
    int trees = 100;
    Sample sample =
        new Sample(
            folder, repeat(trees, i -> "== t" + i + ".tree\n\\tag{t}\\query{\\query/tag{t}}\n"));
    assertThat(sample.xml(sample.trees().get(0)).getElementsByTagName("fr:tree").getLength())
        .isBetween(2 * trees, 30 * trees);
    assertThat(sample.diagnostics()).isEmpty();
  }

  private static String doubledArgument(String leaf, int times) {
    return "\\def\\d[x]{\\x\\x}\\p{" + "\\d{".repeat(times) + leaf + "}".repeat(times + 1);
  }

  private static String doubledCalls(String leaf) {
    return "\\def\\m{" + leaf + "}" + "\\def\\m{\\m\\m}".repeat(DOUBLINGS) + "\\m";
  }

  private static String repeat(int times, IntFunction<String> text) {
    return IntStream.range(0, times).mapToObj(text).collect(Collectors.joining());
  }

  private TestForest.Run buildInSmallHeap() throws IOException, InterruptedException {
    Path log = folder.resolve("build.log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-Dforest.threads=2",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "build")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(10, TimeUnit.MINUTES)).as("the build ends").isTrue();
      return new TestForest.Run(child.exitValue(), "", Files.readString(log));
    } finally {
      child.destroyForcibly();
    }
  }
}
