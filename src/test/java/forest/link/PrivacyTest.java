package forest.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.io.Folders;
import forest.model.FigureSource;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrivacyTest {
  private static final String CONFIG =
      """
        [forest]
        url = "https://example.org/"
        assets = ["assets"]
        notes = ["notes"]
        exclude = ["trees/diary/**"]
        """;
  private static final int NOTES = 8;

  @TempDir Path root;

  /**
   * Builds a random forest in public, then hides some of it and searches every byte that is left.
   */
  @Property(tries = 10, seed = "10", shrinking = ShrinkingMode.OFF)
  @Slow
  void nothingOfAPrivateTreeReachesTheOutput(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory("privacy");
    try {
      TestForest forest =
          TestForest.of(folder, "")
              .write("forest.toml", CONFIG + (random.nextBoolean() ? "dialect = 4\n" : ""));
      String everything = "\\datalog{?X -: {\\rel/is-node ?X}}";
      forest.write(
          "trees/index.tree",
          "\\syndicate-current-tree-as-atom-feed\\syndicate-query-as-json-blob{all}"
              + everything
              + "\\query"
              + everything);
      List<Runnable> hidings =
          IntStream.range(0, NOTES).mapToObj(n -> plant(forest, n, random)).toList();
      forest.build("--skip-resources").succeeded();
      String before = searchable(forest);
      List<Integer> hidden =
          IntStream.range(0, NOTES)
              .filter(n -> n == 0 || (n > 1 && random.nextBoolean()))
              .boxed()
              .toList();
      hidden.forEach(n -> hidings.get(n).run());
      forest.build("--skip-resources").succeeded();
      String after = searchable(forest);
      for (int n = 0; n < NOTES; n++) {
        assertThat(before.contains(marker(n))).isTrue();
        assertThat(after.contains(marker(n)))
            .as("marker %d, with %s hidden", n, hidden)
            .isEqualTo(!hidden.contains(n));
      }
      hidden.forEach(n -> assertThat(forest.has("output/n" + n)).isFalse());
    } finally {
      Folders.discard(folder);
    }
  }

  private static String marker(int n) {
    return "zqmarker" + (char) ('a' + n) + "x";
  }

  /** Writes a public note full of its marker, and returns what makes it private. */
  private static Runnable plant(TestForest forest, int n, Random random) {
    String marker = marker(n);
    String other = "n" + (n + 1 + random.nextInt(NOTES - 1)) % NOTES;
    String next = "n" + (n + 1);
    forest.write("assets/file" + n + ".txt", marker);
    if (random.nextInt(3) == 0) {
      String rest =
          """
        title: M title
        tags: [M]
        aliases: [Malias]
        ---
        M $M$ [[%s]] [f](../assets/file%d.txt)

        ## M heading

        %s\
        """
              .replace("M", marker)
              .formatted(other, n, n + 1 < NOTES ? "![[" + next + "]]" : "");
      String flag =
          List.of("publish: false", "draft: true", "publish: [unsure", "publish: maybe")
              .get(random.nextInt(4));
      forest.write("notes/n" + n + ".md", "---\n" + rest);
      return () -> forest.write("notes/n" + n + ".md", "---\n" + flag + "\n" + rest);
    }
    forest.write(
        "build/resources/" + FigureSource.latex("", marker).hash() + ".svg",
        "<svg><text>" + marker + "</text></svg>");
    String text =
        ("\\title{@ title}\\taxon{@}\\tag{@}\\meta{venue}{@}\\author/literal{@}\\describes{urn:@}\\meta{redirect-from}{@old}\\syndicate-current-tree-as-atom-feed"
                + "\\p{@ #{@} \\tex{}{@} \\deftech{@term}\\footnote{@} [f](\\route-asset{assets/file%d.txt}) [[%s]] \\ref{%2$s} [x](https://example.org/%2$s/)}"
                + "\\subtree[@sub]{\\title{@}\\subtree{\\p{@}}}\\author{%2$s}\\parent{%2$s}%s")
            .replace("@", marker)
            .formatted(n, other, n + 1 < NOTES ? "\\transclude{" + next + "}" : "");
    String file = "trees/n" + n + ".tree";
    forest.write(file, text);
    return switch (random.nextInt(3)) {
      case 0 -> () -> forest.write(file, text + "\\meta{private}{true}");
      case 1 -> () -> forest.write(file, text + "\\meta{private}{oui}");
      default ->
          () ->
              assertThat(
                      forest
                          .write("trees/diary/n" + n + ".tree", text)
                          .path(file)
                          .toFile()
                          .delete())
                  .isTrue();
    };
  }

  /** All names and bytes of the output, with the files inside the bundle decoded. */
  private static String searchable(TestForest forest) {
    StringBuilder all = new StringBuilder(forest.snapshot("output").toString());
    JsonParser.parseString(forest.read("output/all.json"))
        .getAsJsonObject()
        .getAsJsonObject("files")
        .asMap()
        .values()
        .forEach(
            file -> all.append(new String(Base64.getDecoder().decode(file.getAsString()), UTF_8)));
    return all.toString().toLowerCase(Locale.ROOT);
  }

  @Test
  void aLinkIsTextATransclusionIsAWarningAndMacrosStillWork() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == secret.tree
        \\meta{private}{true}\\title{Hidden}\\def\\hello{hello}
        == a.tree
        \\import{secret}\\p{\\hello, [words](secret) [[secret]] \\ref{secret}}
        \\transclude{secret}
        """);
    assertThat(forest.build().succeeded().err())
        .contains("trees/a.tree:2:1: warning[private-tree]")
        .containsOnlyOnce("warning[");
    assertThat(forest.html("a").select("article .body").html())
        .isEqualTo("<p>hello, words secret secret</p>");
  }

  @Test
  void aSubtreeCanBePrivateByItself() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\p{open}\\subtree{\\meta{private}{true}\\p{shut}\\subtree[b]{\\p{shut}}}\\subtree[c]{\\meta{private}{true}\\p{shut}}
        """)
            .built();
    assertThat(forest.read("output/a/index.html") + forest.read("output/a/index.xml"))
        .contains("open")
        .doesNotContain("shut");
    assertThat(forest.has("output/b") || forest.has("output/c")).isFalse();
  }

  @Test
  void draftsShowOnlyOnRequestAndPrivateTreesNever() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\meta{private}{draft}
        == b.tree
        \\meta{private}{true}
        == c.tree
        \\meta{private}{false}
        """);
    assertThat(
            Stream.of("a", "b", "c").filter(name -> forest.built("--draft").has("output/" + name)))
        .containsExactly("a", "c");
    assertThat(forest.built().has("output/a")).isFalse();
  }

  @Test
  void anErrorThatSwallowsTheFlagDoesNotPublishTheFile() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\p{shut}\\def\\x{
        \\meta{private}{true}
        """);
    assertThat(forest.build("--keep-going").status()).isOne();
    assertThat(forest.has("output/a")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      trees/old/** | true
      old | true
      ./trees/OLD/ | true
      **/note-?.tree | true
      trees/**/old/*.tree | true
      note-[0-9] | true
      *.{md,tree} | true
      trees/*.tree | false
      ol | false
      note-[!0-9] | false
      [z-a]{ | false
      """)
  void excludeGlobsMatchPathsFoldersAndAddresses(String glob, boolean excluded) {
    TestForest forest =
        TestForest.of(
            root,
            "== forest.toml\n[forest]\nexclude = '" + glob + "'\n== trees/old/note-1.tree\n\\p{x}");
    forest.build().succeeded();
    assertThat(forest.has("output/note-1")).isEqualTo(!excluded);
  }
}
