package forest.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of file, as editors and systems save it, gives the site that the clean file gives. */
class SavedFormsTest {
  private static final String MARK = Character.toString(0xFEFF);
  private static final Map<String, String> FILES =
      Map.of(
          "forest.toml",
              """
        # café
        [forest]
        home = "café"
        notes = ["notes"]
        bibliography = ["refs.bib"]
        """,
          "trees/café.tree",
              """
        \\title{Café} % comment
        \\date{2026-03-07}
        \\p{Crème
        brûlée #{x} [[thé]] \\cite{key}}
        \\pre{\\startverb
        a
        b
        \\stopverb}
        """,
          "notes/thé.md",
              """
        ---
        title: Thé
        tags: [a]
        ---
        Vert

        - [[café]]
        """,
          "refs.bib",
              """
        @book{key,
          author = {Gödel, Kurt},
          title = {Über
          Sätze},
          year = 1931
        }
        """);
  private static final Map<String, Function<String, byte[]>> FORMS =
      Map.of(
          "byte-order mark", text -> (MARK + text).getBytes(UTF_8),
          "UTF-16LE", text -> (MARK + text).getBytes(UTF_16LE),
          "UTF-16BE without a mark", text -> text.getBytes(UTF_16BE),
          "Windows-1252", text -> text.getBytes(Charset.forName("windows-1252")),
          "CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
          "CR", text -> text.replace('\n', '\r').getBytes(UTF_8));

  @TempDir Path root;

  static Stream<String> forms() {
    return FORMS.keySet().stream().sorted();
  }

  private TestForest clean(String folder) {
    TestForest forest = TestForest.at(root.resolve(folder));
    FILES.forEach(forest::write);
    return forest;
  }

  @ParameterizedTest
  @MethodSource("forms")
  @Slow
  void encodingsAndLineEnds(String form) {
    TestForest forest = clean("saved");
    Map<String, String> expected = forest.built().snapshot("output");
    FILES.forEach((name, text) -> forest.write(name, FORMS.get(form).apply(text)));
    assertThat(forest.build().succeeded().codes())
        .isEqualTo(
            Collections.nCopies(form.equals("Windows-1252") ? FILES.size() : 0, "legacy-encoding"));
    assertThat(forest.snapshot("output")).isEqualTo(expected);
  }

  @Test
  void decomposedNamesUpperCaseExtensionsAndEditorsLeftovers() throws IOException {
    TestForest forest = clean("saved");
    Map<String, String> expected = forest.built().snapshot("output");
    Files.move(
        forest.path("trees/café.tree"),
        forest.path(Normalizer.normalize("trees/café.TREE", Normalizer.Form.NFD)));
    Files.move(
        forest.path("notes/thé.md"),
        forest.path(Normalizer.normalize("notes/thé.MD", Normalizer.Form.NFD)));
    Stream.of(
            "trees/a.tree~",
            "trees/#a.tree#",
            "trees/.a.tree.swp",
            "trees/a.tree.bak",
            "trees/._a.tree",
            "notes/~$a.md",
            "notes/.trash/a.md")
        .forEach(name -> forest.write(name, "}"));
    Files.createSymbolicLink(forest.path("trees/.#a.tree"), Path.of("someone@host.1"));
    assertThat(forest.built().snapshot("output")).isEqualTo(expected);
  }

  @Test
  void tabsAndNoBreakSpacesBetweenCommandsAndAStringForAList() {
    TestForest forest = clean("saved");
    Map<String, String> expected = forest.built().snapshot("output");
    String noBreak = Character.toString(0xA0);
    forest.write(
        "trees/café.tree",
        FILES
            .get("trees/café.tree")
            .replace("\n\\p", "\n\t" + noBreak + "\\p")
            .replace("07}", "07" + noBreak + "}"));
    forest.write(
        "forest.toml", FILES.get("forest.toml").replace("[\"", "\t\"").replace("\"]", "\""));
    assertThat(forest.built().snapshot("output")).isEqualTo(expected);
    assertThat(forest.write("forest.toml", "[forest]\nhome" + noBreak + "= \"café\"").build().err())
        .contains("forest.toml:2:", "no-break space");
  }

  @Test
  void damageIsNamedAtItsPlace() {
    byte[] damaged = "\\p{é}\n\\p{a?}".getBytes(UTF_8);
    damaged[damaged.length - 2] = (byte) 0xFF;
    TestForest forest =
        TestForest.of(root, "")
            .write("trees/a.tree", damaged)
            .write("trees/b.tree", new byte[] {1, 2, 0, 0, 3});
    assertThat(forest.build().err())
        .contains("trees/a.tree:2:5: error[bad-encoding]", "trees/b.tree:1:1: error[bad-encoding]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026/3/7 | write `\\date{2026-03-07}`
      7 March 2026 | write `\\date{2026-03-07}`
      Mar 7th, 2026 | write `\\date{2026-03-07}`
      25.12.2026 | write `\\date{2026-12-25}`
      03/04/2026 | is ambiguous
      2026-02-30 | is not a date
      """)
  void otherSpellingsOfADateAreToldWhatToWrite(String date, String words) {
    assertThat(TestForest.of(root, "== a.tree\n\\date{" + date + "}").build().err())
        .contains("trees/a.tree:1:1: error[bad-date]", words);
  }
}
