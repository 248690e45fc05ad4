package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nu.validator.client.EmbeddedValidator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

/** The handbook's pages, by the Nu validator and by axe-core. */
@Slow
class StandardsTest {
  private static final Path AXE = Path.of(".ci/node_modules/axe-core/axe.min.js");
  private static final String SERIOUS_VIOLATIONS =
      """
      axe.run({resultTypes: ['violations'], rules: {'target-size': {enabled: true}}}).then(({violations}) => arguments[0](violations
        .filter(({impact, tags}) => impact === 'serious' || impact === 'critical' || tags.some((tag) => tag.startsWith('wcag')))
        .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`)))""";

  @TempDir static Path folder;
  private static TestForest handbook;

  @BeforeAll
  static void build() {
    handbook = TestForest.example("handbook", folder);
    handbook.build().succeeded();
  }

  private static List<String> errorsIn(TestForest forest) throws IOException, SAXException {
    EmbeddedValidator validator = new EmbeddedValidator();
    validator.setOutputFormat(EmbeddedValidator.OutputFormat.GNU);
    validator.setNoLangDetect(true);
    List<String> errors = new ArrayList<>();
    for (String page : forest.snapshot("output").keySet()) {
      if (page.endsWith(".html")) {
        validator
            .validate(new ByteArrayInputStream(Files.readAllBytes(forest.path("output/" + page))))
            .lines()
            .filter(line -> line.contains("error"))
            .forEach(line -> errors.add(page + line));
      }
    }
    return errors;
  }

  @Test
  void everyPageIsValid() throws IOException, SAXException {
    assertThat(errorsIn(handbook)).isEmpty();
  }

  @Test
  void freeNestingStaysValid(@TempDir Path other) throws IOException, SAXException {
    TestForest forest =
        TestForest.of(
            other,
            """
        == index.tree
        \\title{Home of [[a b]]}\\meta{lang}{not a language}\\tag{C*}
        \\p{Text \\ul{\\li{one} stray \\li{\\transclude{a b}}} \\figure{\\figcaption{x} y \\figcaption{z}} \\transclude{a b}}
        \\em{\\p{block} \\li{item}} [outer [inner](a b) \\p{block} \\transclude{a b}](https://example.org/a b|c)
        \\pre{\\p{x}} \\strong{\\subtree{\\title{\\p{Block} in [a title](index)} \\ref{a b}}}
        == a b.tree
        \\taxon{Proof}\\describes{doi:10.1000/<x>}\\meta{external}{https://example.org/{x}}
        \\p{#{x}, ##{y \\tag{1}} #{\\mathop{\\mkern-2mu\\text{a}} \\mathrel{\\overset{a}{b}} \\underline{\\operatorname{Q}}}}
        """);
    forest.build().succeeded();
    assertThat(errorsIn(forest)).isEmpty();
    forest.write(
        "output/bad.html", "<!DOCTYPE html><html lang=en><title>x</title><span><p></p></span>");
    assertThat(errorsIn(forest)).isNotEmpty().allMatch(error -> error.startsWith("bad.html"));
  }

  @Test
  void noPageHasASeriousBarrier() throws IOException {
    Needs.that(Files.exists(AXE), "axe-core is missing; run `npm --prefix .ci ci`");
    List<String> pages =
        handbook.snapshot("output").keySet().stream()
            .filter(page -> page.endsWith(".html"))
            .toList();
    try (Browser browser = new Browser(handbook.path("output"))) {
      browser
          .driver()
          .executeCdpCommand(
              "Page.addScriptToEvaluateOnNewDocument", Map.of("source", Files.readString(AXE)));
      List<String> found = new ArrayList<>();
      for (int i = 0; i < pages.size(); i++) {
        browser
            .width(i % 2 == 0 ? Browser.DESKTOP : Browser.PHONE)
            .media("screen", i % 4 < 2 ? "light" : "dark");
        found.addAll(violations(browser.open("/" + pages.get(i))));
      }
      for (String scheme : List.of("light", "dark")) {
        browser
            .width(Browser.DESKTOP)
            .media("screen", scheme)
            .open("/book/?pane=index")
            .find(".pane h1");
        browser.hover(".pane article a.local");
        browser.find(".preview");
        found.addAll(violations(browser));
        assertThat(browser.search("point")).isNotEmpty();
        found.addAll(violations(browser));
      }
      assertThat(found).isEmpty();
      browser.open("/").eval("document.body.append(document.createElement('button'))");
      assertThat(violations(browser)).singleElement().asString().contains("button-name");
    }
  }

  private static List<String> violations(Browser browser) {
    browser.await("document.fonts.status === 'loaded'");
    return ((List<?>) browser.driver().executeAsyncScript(SERIOUS_VIOLATIONS))
        .stream().map(one -> browser.route() + " " + one).toList();
  }
}
