package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

class SearchTest extends InBrowser {
  private static final String ANSWERS =
      """
      sheaf            | sheaf etale book mention
      SHEA             | sheaf etale book mention
      etale maps       | etale sheaf
      GAUSS los        | etale
      topology         | sheaf
      mention          | mention
      \\otimes         | sheaf
      otimes           | sheaf mention
      by gluing        | sheaf
      上同调           | zh
      拓扑             | zh
      层               | zh
      ベクトル空間     | zh
      ﾍﾞｸﾄﾙ            | zh
      扑拓             |
      sheaf zebra      |
      constructor      |
      ⊗                | sheaf
      fucntor          | sheaf
      gunctor glues    | sheaf
      functo that      | sheaf
      "that glues"     | sheaf
      "glues that"     |
      Theorem 7        |
      ***              |
      """;

  @Test
  void findsAndRanks() {
    open("index");
    ANSWERS
        .lines()
        .map(line -> line.split("\\|", -1))
        .forEach(
            row ->
                assertThat(browser.search(row[0].strip()))
                    .as(row[0])
                    .isEqualTo(
                        Stream.of(row[1].split(" "))
                            .filter(address -> !address.isEmpty())
                            .map(InBrowser::route)
                            .toList()));
  }

  @ParameterizedTest
  @ValueSource(ints = {Browser.DESKTOP, Browser.PHONE})
  void theKeyboardDoesEverything(int width) {
    browser.width(width);
    open("index").press("/");
    browser.find("dialog[open] input:focus");
    browser.press(Keys.ESCAPE);
    browser.find("dialog:not([open])");
    browser.press(Keys.chord(Keys.CONTROL, "k"));
    browser.find("dialog[open] input:focus");
    browser.press("sheaf");
    browser.await("document.querySelectorAll('.result').length === 4");
    browser.press(Keys.DOWN, Keys.DOWN, Keys.UP);
    browser.find("input[aria-activedescendant='search-result-1']");
    assertThat(
            browser.eval(
                "document.querySelector('dialog').getBoundingClientRect().right <= innerWidth"))
        .isEqualTo(true);
    browser.press(Keys.ENTER);
    browser.await("location.pathname.endsWith('/etale/')");
  }

  @Test
  void snippetsShowTheMatch() {
    open("index").search("occurs");
    assertThat(browser.texts(".snippet").get(0))
        .startsWith("…")
        .endsWith("At last a sheaf occurs, and the word otimes.");
    browser.search("gauss");
    assertThat(browser.texts(".result mark")).containsExactly("Gauß");
    browser.search("拓扑空间");
    assertThat(browser.texts(".result mark")).containsExactly("拓扑空间");
    browser.search("glues");
    assertThat(browser.find(".snippet .katex annotation").getDomProperty("textContent"))
        .isEqualTo("F \\otimes G");
    browser.search("\\otimes");
    assertThat(browser.find(".result .match annotation").getDomProperty("textContent"))
        .contains("\\otimes");
  }

  @Test
  void markupStaysText() {
    assertThat(open("index").search("oddity")).containsExactly(route(ODD_ADDRESS));
    assertThat(browser.texts(".result > *"))
        .containsExactly(
            MARKUP + ".",
            "Odd " + MARKUP,
            "",
            "[" + ODD_ADDRESS + "] #" + MARKUP,
            browser.texts(".snippet").get(0));
    assertThat(browser.texts(".snippet").get(0)).startsWith("Oddity " + MARKUP);
    assertThat(browser.search(MARKUP)).containsExactly(route(ODD_ADDRESS));
    assertThat(browser.texts("dialog :is(img, script)")).isEmpty();
    browser.find(".result").click();
    browser.await("document.title.startsWith('Odd')");
  }

  @Test
  void aMissingIndexIsSaidToBeMissing() {
    open("index");
    try {
      browser.serve(forest.path("nowhere"));
      browser.search("wide");
      assertThat(browser.texts("[role=status]")).containsExactly("This could not be loaded.");
      assertThat(browser.texts(".result")).isEmpty();
    } finally {
      browser.serve(forest.path("output"));
    }
    assertThat(browser.errors()).allMatch(error -> error.contains("404"));
    assertThat(browser.search("wide things")).startsWith(route("wide"));
  }

  @Test
  void aResultOpensAtItsMarkedMatch() {
    open("index").search("occurs");
    browser.press(Keys.ENTER);
    browser.await("document.querySelector('mark.match') && scrollY > 0");
    assertThat(browser.texts("mark.match")).containsExactly("occurs");
    assertThat(browser.route()).isEqualTo(route("mention"));
  }
}
