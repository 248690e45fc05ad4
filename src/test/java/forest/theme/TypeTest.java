package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.config.Word;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The site's type and its words. */
class TypeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      en | "It's \\em{'so'}," the '90s said    | “It’s ‘so’,” the ’90s said
      en | "\\code{"a"}" and ``TeX'' at 5"     | “"a"” and “TeX” at 5"
      de | "Er sagt 'nein'"                    | „Er sagt ‚nein‘“
      fr | l'"objet"                           | l’«\u202fobjet\u202f»
      ja | これは"層"です                      | これは「層」です
      da | "ukendt"                            | "ukendt"
      """)
  void quotesCurlByTheLanguageButNotInCode(String language, String typed, String shown) {
    TestForest forest =
        TestForest.of(
                folder,
                "== a.tree\n\\meta{lang}{" + language + "}\\subtree{\\p{" + typed + "}}\\p{#{f'}}")
            .built();
    assertThat(forest.html("a").select("section p").first().wholeText()).isEqualTo(shown);
    assertThat(forest.html("a").select("annotation").text()).isEqualTo("f'");
    assertThat(forest.read("output/a/index.xml")).doesNotContain("“", "«", "「");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fr-CA | 7 mars 2026        | Liens entrants
      de    | 7. März 2026       | Rückverweise
      es    | 7 de marzo de 2026 | Enlaces entrantes
      ru    | 7 марта 2026 г.    | Обратные ссылки
      zh    | 2026年3月7日       | 反向链接
      nl    | 7 March 2026       | Backlinks
      """)
  void theSiteSpeaksItsLanguage(String language, String date, String backlinks) {
    Document page =
        TestForest.of(
                folder,
                "== forest.toml\nsite.language = '"
                    + language
                    + "'\n== a.tree\n\\date{2026-03-07}\n== b.tree\n[[a]]")
            .built()
            .html("a");
    assertThat(page.select("time, [data-list=Backlinks] > h2").eachText())
        .containsExactly(date, backlinks);
  }

  @Test
  void eachWordCanBeOverriddenAndStaysText() {
    TestForest forest =
        TestForest.of(
                folder, "== forest.toml\n[site.words]\nbrowse = '<b>\"All'\nclose = '\"</script>'")
            .built();
    assertThat(forest.html("index").select("header.site nav a").text()).isEqualTo("<b>\"All");
    assertThat(forest.read("output/forest-site/js/language.js"))
        .contains("\"close\":\"\\\"</script>\"");
    TestForest.Run run =
        forest.write("forest.toml", "[site.words]\nbrowes = 'x'\nmonths = 'a,b'").build();
    assertThat(run.codes()).containsExactlyInAnyOrder("unknown-key", "bad-config");
    assertThat(run.err()).contains("did you mean `browse`", "twelve names");
  }

  @Test
  void everyLanguageHasEveryWordWithItsGaps() throws IOException {
    Map<String, String> english = gapsIn("en");
    assertThat(english.keySet())
        .containsExactlyInAnyOrderElementsOf(Stream.of(Word.values()).map(Word::key).toList());
    try (Stream<Path> files = Files.list(Path.of("theme/words"))) {
      for (Path file : files.toList()) {
        assertThat(gapsIn(file.getFileName().toString().replace(".properties", "")))
            .as("%s", file)
            .isEqualTo(english);
      }
    }
  }

  private static Map<String, String> gapsIn(String language) throws IOException {
    Properties words = new Properties();
    words.load(
        new StringReader(Files.readString(Path.of("theme/words", language + ".properties"))));
    return words.stringPropertyNames().stream()
        .collect(
            Collectors.toMap(
                key -> key,
                key ->
                    Stream.of("{1}", "{2}", "{3}")
                        .filter(words.getProperty(key)::contains)
                        .toList()
                        .toString()));
  }

  @Test
  void theScriptsStaySmallAndSayOnlyKnownWords() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Map<String, String> scripts =
        TestForest.of(folder, "").built().snapshot("output/forest-site/js");
    for (String script : scripts.values()) {
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(script.getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(packed.size()).isLessThan(35_000);
    assertThat(
            Pattern.compile("\\b(?:say|count)\\(\"(\\w+)\"")
                .matcher(scripts.toString())
                .results()
                .map(use -> use.group(1)))
        .isNotEmpty()
        .isSubsetOf(gapsIn("en").keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Regular", "Italic", "Bold", "BoldItalic"})
  @Slow
  void theTextFaceHasAccentedLetters(String style) throws IOException, FontFormatException {
    Font font =
        Font.createFont(
                Font.TRUETYPE_FONT,
                TestForest.of(folder, "")
                    .built()
                    .path("output/forest-site/fonts/accents-" + style + ".ttf")
                    .toFile())
            .deriveFont(1000f);
    assertThat(font.canDisplayUpTo("éÉöñçčőïå„")).isEqualTo(-1);
    ToDoubleFunction<String> height =
        letter ->
            -font.createGlyphVector(new FontRenderContext(null, false, true), letter)
                .getOutline()
                .getBounds2D()
                .getMinY();
    assertThat(height.applyAsDouble("é")).isBetween(600.0, 750.0);
    assertThat(height.applyAsDouble("É")).isBetween(850.0, 1000.0);
    assertThat(font.getFontName()).doesNotContain("KaTeX");
  }

  @Test
  void aDescriptionHoldsNoTex() {
    Document page =
        TestForest.of(
                folder,
                "== a.tree\n\\p{If #{\\alpha_1 \\le \\frac{a+b}{2}} and #{\\sqrt{x^n} \\in \\mathbb{Q}}.}")
            .built()
            .html("a");
    assertThat(page.select("meta[name=description]").attr("content"))
        .isEqualTo("If α₁ ≤ (a+b)/2 and √(xⁿ) ∈ ℚ.");
  }

  @Test
  void aFigureCanHaveATextAlternative() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == forest.toml
        [forest]
        notes = ["notes"]
        [renderers.dot]
        command = ["cat", "dot.svg"]
        == dot.svg
        <svg xmlns="http://www.w3.org/2000/svg"/>
        == a.tree
        \\alt{A "dot" at #{x^2}}{\\resource{dot}{1}} \\resource{dot}{2}
        == notes/b.md
        ```dot
        // alt: Two nodes
        ```
        """)
            .built();
    assertThat(forest.html("a").select("img").eachAttr("alt"))
        .containsExactly("A \"dot\" at x²", "Figure");
    assertThat(forest.html("b").select("img").attr("alt")).isEqualTo("Two nodes");
  }

  @Test
  void aHeadingIsOneTabStop() {
    Document page =
        TestForest.of(
                folder,
                """
        == a.tree
        \\subtree[open]{\\title{Open}} \\subtree{\\title{Unnamed}}
        \\put\\transclude/expanded{false} \\subtree[b]{\\title{Folded}}
        """)
            .built()
            .html("a");
    assertThat(page.select("section.tree"))
        .hasSize(3)
        .allMatch(
            section -> section.select("a:not([tabindex]), summary:not([tabindex])").size() == 1);
    assertThat(page.select("a.address").eachText()).containsExactly("[b]");
  }

  @Test
  void whatAScriptMayReadKeepsItsQuotes() {
    Document page =
        TestForest.of(
                folder,
                """
    == a.tree
    \\xmlns:html{http://www.w3.org/1999/xhtml}
    \\<html:div>[class]{chart}{"a" \\p{"b"}} \\<html:my-plot>{'c'}
    """)
            .built()
            .html("a");
    assertThat(page.select(".chart, my-plot").eachText()).containsExactly("\"a\" “b”", "'c'");
  }

  @Test
  void theSearchGetsOnlyTheMacrosThatPublishedFormulasUse() {
    TestForest forest =
        TestForest.of(
                folder,
                """
    == forest.toml
    [math.macros]
    '\\outer' = '\\innermost'
    '\\innermost' = 'x'
    '\\hidden' = 'secretword'
    == a.tree
    \\p{#{\\outer}}
    == b.tree
    \\meta{private}{true}\\p{#{\\hidden}}
    """)
            .built();
    assertThat(forest.read("output/forest-site/search/math.js"))
        .contains("\"name\":\"\\\\innermost\"");
    assertThat(forest.publishes("secretword")).isFalse();
  }
}
