package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomisingTest {
  @TempDir Path folder;

  private TestForest withSite(String settings, String files) {
    return TestForest.of(
        folder,
        "== forest.toml\n[forest]\nurl = \"https://example.org/base/\"\n[site]\n"
            + settings
            + "\n"
            + files);
  }

  @Test
  void settingsReachEveryPage() {
    TestForest forest =
        withSite(
                """
        title = "T"
        language = "fr"
        favicon = "art/icon.png"
        extra_css = ["theme/my style.css", "https://example.org/other.css"]
        extra_js = ["a.js", "b.mjs"]
        navigation = [{ target = "index" }, { label = "<Code>", target = "https://example.org/code" }, { label = "Tags", target = "forest-site/tags/" }]
        """,
                """
        == art/icon.png
        icon
        == theme/my style.css
        == a.js
        == b.mjs
        """)
            .built();
    for (Document page : List.of(forest.html("base"), forest.html("base/forest-site/tags"))) {
      assertThat(page.select("html").attr("lang")).isEqualTo("fr");
      assertThat(page.select("header.site a:not(.skip)").eachText())
          .containsExactly("T", "Home", "<Code>", "Tags", "Parcourir");
      assertThat(page.select("header.site nav a").eachAttr("href"))
          .startsWith("/base/index/", "https://example.org/code", "/base/forest-site/tags/");
      assertThat(page.select("link[rel=stylesheet]").eachAttr("href"))
          .endsWith("/base/my%20style.css", "https://example.org/other.css");
      assertThat(page.select("script[defer][src$=a.js], script[type=module][src$=b.mjs]"))
          .hasSize(2)
          .allMatch(script -> forest.has("output" + script.attr("src")));
      assertThat(forest.read("output" + page.select("link[rel=icon]").attr("href")))
          .isEqualTo("icon");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      extra_css = ["mine.css"]                | 1 | missing-asset | did you mean `theme/mine.css`?
      extra_js = ["theme"]                    | 1 | missing-asset | there is no file `theme`
      favicon = "none.png"                    | 1 | missing-asset | there is no file `none.png`
      language = "French!"                    | 1 | bad-config    | is not a language tag
      light = { link = "red; } body {" }      | 1 | bad-config    | is not a CSS value
      dark = { font_body = "'Open" }          | 1 | bad-config    | is not a CSS value
      dark = { backgrund = "red" }            | 0 | unknown-key   | did you mean `background`?
      navigation = [{ label = "x" }]          | 1 | bad-config    | `site.navigation.target` is missing
      navigation = [{ target = "indx" }]      | 0 | broken-link   | did you mean `index`?
      """)
  void aBadSettingIsReportedAtItsLine(String setting, int status, String code, String message) {
    TestForest forest = withSite(setting, "== theme/mine.css\n");
    TestForest.Run run = forest.build();
    assertThat(run.codes()).containsExactly(code);
    assertThat(run.err()).contains("forest.toml:4:", message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(forest.has("output")).isEqualTo(status == 0);
  }

  @Test
  void templatesCanBeReplacedAndChosen() {
    TestForest forest =
        withSite(
                "",
                """
        == theme/templates/footer.mustache
        <footer id="mine">{{#is_home}}Welcome{{/is_home}}{{#meta.licence}}Under {{meta.licence}}{{/meta.licence}}</footer>
        == theme/templates/slide.mustache
        <title>{{title}}</title><div id="slide" title='{{title}}'>{{#tags}}<i>{{label}}</i>{{/tags}}{{body}}</div>{{>footer}}
        == a.tree
        \\title{It's <b>}\\tag{t}\\meta{template}{slide}\\meta{licence}{<CC>}
        \\p{Text}
        """)
            .built();
    assertThat(forest.html("base").select("#mine").text()).isEqualTo("Welcome");
    Document slide = forest.html("base/a");
    assertThat(slide.select("#slide").attr("title")).isEqualTo("It's <b>");
    assertThat(slide.select("#slide > *, #mine").eachText())
        .containsExactly("t", "Text", "Under <CC>");
    assertThat(forest.snapshot("output").keySet()).noneMatch(file -> file.endsWith(".mustache"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {{#toc}}x{{/body}}     | 1 | not valid Mustache
      {{#toc}} never closed  | 1 | not valid Mustache
      {{/toc}}               | 1 | not valid Mustache
      {{= one =}}            | 1 | not valid Mustache
      {{>heder}}             | 1 | did you mean `header`?
      {{>page}}              | 1 | includes itself
      {{<page}}{{/page}}     | 1 | includes itself
      {{titel}}              | 0 | did you mean `title`?
      {{title.class.name}}   | 0 | no template variable
      {{}}                   | 1 | a tag is empty
      """)
  void aBadTemplateIsReportedBeforeAnythingIsWritten(String line, int status, String message) {
    TestForest forest = withSite("", "== theme/templates/footer.mustache\n<hr>\n" + line);
    TestForest.Run run = forest.build();
    assertThat(run.codes()).containsExactly("bad-template");
    assertThat(run.err()).contains("theme/templates/footer.mustache:2:", message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(forest.has("output")).isEqualTo(status == 0);
    forest.build("--keep-going");
    assertThat(forest.html("base").select("h1").text()).startsWith("Home");
    assertThat(forest.read("output/base/index.html")).doesNotContain("java.lang");
  }

  @Test
  void aTreeThatAsksForAnUnknownTemplateHasTheUsualOne() {
    TestForest forest =
        withSite(
            "",
            """
        == a.tree
        \\title{A}
        \\meta{template}{pgae}
        """);
    assertThat(forest.build().succeeded().err())
        .contains("a.tree:2:17", "bad-template", "did you mean `page`?");
    assertThat(forest.html("base/a").select("h1").text()).isEqualTo("A");
  }

  @Test
  void ejectedTemplatesChangeNothingAndOverwriteNothing() {
    TestForest forest = withSite("", "");
    Map<String, String> before = forest.built().snapshot("output");
    assertThat(forest.run("theme", "eject").succeeded().out())
        .contains("Created theme/templates/page.mustache");
    assertThat(forest.built().snapshot("output")).isEqualTo(before);
    forest.write("theme/templates/footer.mustache", "mine");
    assertThat(forest.run("theme", "eject", "--css").succeeded().out())
        .contains("Kept theme/templates/footer.mustache");
    assertThat(forest.read("theme/templates/footer.mustache")).isEqualTo("mine");
    assertThat(forest.read("output/base/forest-site/forest.css"))
        .endsWith(forest.read("theme/forest.css"));
    assertThat(forest.read("theme/forest.css")).contains("--measure").doesNotContain("url(");
    assertThat(forest.run("theme").status()).isEqualTo(2);
  }

  @Test
  void aForesterThemeIsCopiedAndLeavesThePagesAlone() {
    TestForest forest = withSite("", "");
    String before = forest.built().read("output/base/index.html");
    Stream.of("default.xsl", "style.css", "forest.css", "404.html")
        .forEach(name -> forest.write("theme/" + name, "theirs"));
    assertThat(forest.built().read("output/base/index.html")).isEqualTo(before);
    assertThat(
            Stream.of("default.xsl", "style.css", "404.html")
                .map(name -> forest.read("output/base/" + name)))
        .containsOnly("theirs");
  }
}
