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
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
        vault = true
        publish = "%s"
        """;
  private static final int NOTES = 8;

  /** It stands only in comments, in to-dos, and in the name of a private note. */
  private static final String NEVER = "zqnever";

  @TempDir Path root;

  /**
   * Builds a random forest in public, then hides some of it and searches every byte that is left.
   */
  @Property(tries = 30, seed = "10", shrinking = ShrinkingMode.OFF)
  @Slow
  void nothingOfAPrivateTreeReachesTheOutput(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean isMarked = random.nextBoolean();
    Path folder = Files.createTempDirectory("privacy");
    try {
      TestForest forest =
          TestForest.of(folder, "")
              .write(
                  "forest.toml",
                  CONFIG.formatted(isMarked ? "marked" : "all")
                      + (random.nextBoolean() ? "dialect = 4\n" : ""));
      String everything = "\\datalog{?X -: {\\rel/is-node ?X}}";
      forest.write(
          "trees/index.tree",
          "\\meta{publish}{true}\\syndicate-current-tree-as-atom-feed\\syndicate-query-as-json-blob{all}"
              + everything
              + "\\query"
              + everything);
      List<Runnable> hidings =
          IntStream.range(0, NOTES)
              .mapToObj(n -> hiding(forest, plant(forest, n, random), isMarked, random))
              .toList();
      forest.build("--skip-resources").succeeded();
      String before = searchable(forest);
      List<Integer> hidden =
          IntStream.range(0, NOTES)
              .filter(n -> n == 0 || (n > 1 && random.nextBoolean()))
              .boxed()
              .toList();
      hidden.forEach(n -> hidings.get(n).run());
      if (random.nextBoolean()) {
        Files.delete(forest.path("output/.forest-files"));
      }
      TestForest.Run run = forest.build("--skip-resources", "--keep-going");
      assertThat(run.err()).contains("Built ", "withheld");
      String after = searchable(forest);
      assertThat(before + after).doesNotContain(NEVER);
      for (int n = 0; n < NOTES; n++) {
        assertThat(before.contains(marker(n))).isTrue();
        assertThat(after.contains(marker(n)))
            .as("marker %d, with %s hidden", n, hidden)
            .isEqualTo(!hidden.contains(n));
      }
      hidden.forEach(n -> assertThat(forest.has("output/n" + n)).isFalse());
      assertThat(
              forest
                  .run("list", "--skip-resources")
                  .out()
                  .lines()
                  .filter(line -> line.matches("published .*\\[n\\d]")))
          .hasSize(NOTES - hidden.size());
    } finally {
      Folders.discard(folder);
    }
  }

  private static String marker(int n) {
    return "zqmarker" + (char) ('a' + n) + "x";
  }

  /** Writes a public note or tree full of its marker, and returns its file. */
  private static String plant(TestForest forest, int n, Random random) {
    String marker = marker(n);
    String other = "n" + (n + 1 + random.nextInt(NOTES - 1)) % NOTES;
    String next = "n" + (n + 1);
    forest
        .write("assets/file" + n + ".txt", marker)
        .write("assets/set" + n + ".png", marker + " set")
        .write("assets/todo" + n + ".png", NEVER)
        .write("notes/" + NEVER + ".md", "---\naliases: [Doc]\npublish: false\n---\n");
    if (random.nextBoolean()) {
      forest.write(
          "notes/n" + n + ".md",
          """
        ---
        publish: true
        title: @ title
        tags: [@]
        aliases: [@alias]
        author: Doc
        ---
        @ $@$ [[OTHER]] [f](../assets/file#.txt) <img srcset="set#.png 2x" alt=""> <!-- !

        ! --> \\todo{!

        ![[todo#.png]]}

        ## @ heading

        NEXT
        """
              .replace("## ", "HEADING")
              .replace("#", "" + n)
              .replace("HEADING", "## ")
              .replaceAll("(?<!<)!(?!\\[)", NEVER)
              .replace("@", marker)
              .replace("OTHER", other)
              .replace("NEXT", n + 1 < NOTES ? "![[" + next + "]]" : ""));
      return "notes/n" + n + ".md";
    }
    forest.write(
        "build/resources/" + FigureSource.latex("", marker).hash() + ".svg",
        "<svg><text>" + marker + "</text></svg>");
    forest.write(
        "trees/n" + n + ".tree",
        """
        \\meta{publish}{true}\\title{@ title}\\taxon{@}\\tag{@}\\meta{venue}{@}\\author/literal{@}\\describes{urn:@}
        \\meta{redirect-from}{@old}\\syndicate-current-tree-as-atom-feed
        \\p{@ #{@} \\tex{}{@} \\deftech{@term}\\footnote{@} [f](\\route-asset{assets/fileN.txt}) \\<html:img>[src]{../setN.png}}
        \\p{[[OTHER]] \\ref{OTHER} [x](https://example.org/OTHER/) [[Doc]] \\todo{\\tag{!} [a](todoN.png)}} % !
        \\subtree[@sub]{\\title{@}\\subtree{\\p{@}}}\\author{OTHER}\\parent{OTHER}
        """
                .replace("N", "" + n)
                .replace("!", NEVER)
                .replace("@", marker)
                .replace("OTHER", other)
            + (n + 1 < NOTES ? "\\transclude{" + next + "}" : ""));
    return "trees/n" + n + ".tree";
  }

  /** One of the ways in which an author keeps a file private, or nearly does. */
  private static Runnable hiding(TestForest forest, String file, boolean isMarked, Random random) {
    String text = forest.read(file);
    String name = file.substring(file.indexOf('/') + 1);
    boolean isNote = name.endsWith(".md");
    List<Runnable> ways = new ArrayList<>();
    Stream<String> flagged =
        isNote
            ? Stream.of(
                    Stream.of(
                            "publish: false",
                            "draft: true",
                            "publish: [unsure",
                            "publish: maybe",
                            "published: false",
                            "dg-publish: false",
                            "privat: true")
                        .map(flag -> text.replace("publish: true", flag)),
                    Stream.of("%% a %%\n", "<<<<<<< HEAD\n", "\u200b")
                        .map(start -> start + text.replace("publish: true", "publish: false")),
                    Stream.of(text + "\\meta{private}{true}"))
                .flatMap(texts -> texts)
            : Stream.of(
                    "\\meta{private}{true}",
                    "\\meta{private}{oui}",
                    "\\meta{draft}{true}",
                    "\\import{gone}\\hush",
                    "\\private")
                .map(flag -> text + flag);
    flagged.forEach(changed -> ways.add(() -> forest.write(file, changed)));
    Consumer<String> move =
        to -> assertThat(forest.write(to, text).path(file).toFile().delete()).isTrue();
    ways.add(() -> move.accept(file.replace(".", " (conflicted copy 2026-03-07).")));
    ways.add(
        () -> {
          move.accept("trees/diary/" + name);
          forest.link(file, "trees/diary/" + name);
        });
    BiConsumer<String, String> ignore =
        (settings, content) -> {
          move.accept(file.replace("/", "/" + name + ".d/"));
          forest.write(file.replace(name, name + ".d/") + settings, content);
        };
    ways.add(() -> ignore.accept(".gitignore", "*"));
    ways.add(() -> ignore.accept(".obsidian/app.json", "{\"userIgnoreFilters\": [\"n\"]}"));
    ways.add(() -> ignore.accept("quartz.config.ts", "ignorePatterns: ['n*']"));
    return isMarked && random.nextInt(3) == 0
        ? () ->
            forest.write(
                file, text.replace("publish: true\n", "").replace("\\meta{publish}{true}", ""))
        : ways.get(random.nextInt(ways.size()));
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
