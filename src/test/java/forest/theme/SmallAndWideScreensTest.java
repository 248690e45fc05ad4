package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What the scripts do with the margin of a wide screen, and for a finger on a small one. */
@Slow
class SmallAndWideScreensTest {
  private static final String FOREST =
      """
      == a.tree
      \\title{A}
      \\p{Suppose #{a^2}, so that ##{b} holds by \\ref{far} and [[b]].\\footnote{An aside.}}
      \\p{##{SUM9 \\verb!|\\tag{1}!} ##{SUM14 \\verb!|\\tag{2}!} ##{SUM40 \\verb!|\\tag{3}!} ##{\\left(SUM40\\right) \\verb!|\\tag{4}!}}
      FILLER
      \\subtree[far]{\\taxon{Theorem}\\number{2}\\p{Far below.}}
      == b.tree
      \\title{Bee}\\p{See [[c]].}
      == c.tree
      \\title{Sea}\\p{Water.}
      """;

  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void start() throws IOException {
    String text =
        Pattern.compile("SUM(\\d+)")
            .matcher(FOREST)
            .replaceAll(sum -> "a + b = ".repeat(Integer.parseInt(sum.group(1))) + "c");
    TestForest.of(folder, text.replace("FILLER", "\\p{Some words.}".repeat(80))).built();
    browser = new Browser(folder.resolve("output"));
    browser.reset();
  }

  @AfterEach
  void stop() {
    List<String> errors = browser.errors();
    browser.close();
    assertThat(errors).isEmpty();
  }

  private void tap(String selector) {
    browser.eval(
        "(one => ['pointerdown', 'click'].forEach(type => one.dispatchEvent(new PointerEvent(type, {pointerType: 'touch', detail: 1, bubbles: true, cancelable: true}))))(document.querySelector('"
            + selector
            + "'))");
  }

  @Test
  void aWideDisplayGrowsShrinksBreaksAndScrollsLastWithItsNumberInView() {
    browser.width(1440).open("/a/").find(".katex-display[data-fitted]");
    assertThat(
            browser.eval(
                """
        [...document.querySelectorAll('.katex-display:has(.katex-tag)')].map(one => [
          one.offsetWidth > one.parentElement.offsetWidth ? 'grown' : '',
          Number(one.style.getPropertyValue('--fit')) < 1 ? 'shrunk' : '',
          new Set([...one.querySelectorAll('.katex-base')].map(piece => Math.round(piece.getBoundingClientRect().top / 15))).size > 2 ? 'broken' : '',
          one.firstChild.scrollWidth > one.firstChild.clientWidth ? 'scrolls' : '',
          one.querySelector('.katex-tag').getBoundingClientRect().right > one.getBoundingClientRect().right ? 'hidden' : '',
        ].filter(Boolean).join(' '))
        """))
        .isEqualTo(List.of("grown", "grown shrunk", "grown shrunk broken", "grown shrunk scrolls"));
  }

  @Test
  void aFootnoteStandsBesideItsLinePreviewsNestAndCopyingGivesTex() {
    browser.width(1440).open("/a/").await("document.querySelector('#footnote-1').style.translate");
    assertThat(browser.find("#footnote-1").getRect().x)
        .isGreaterThan(browser.find("main p").getRect().x + browser.find("main p").getRect().width);
    assertThat(
            browser.eval(
                "['#footnote-1', '#footnote-1-mark'].map(one => document.querySelector(one).getBoundingClientRect().top).reduce((a, b) => Math.abs(a - b) < 20)"))
        .isEqualTo(true);
    assertThat(
            browser.eval(
                """
        (data => (getSelection().selectAllChildren(document.querySelector('main p')),
          document.dispatchEvent(new ClipboardEvent('copy', {clipboardData: data})), data.getData('text/plain')))(new DataTransfer())
        """))
        .asString()
        .startsWith("Suppose $a^2$, so that\n$$b$$\nholds by Theorem 2");
    browser.hover("main p a[href='/b/']");
    browser.hover(".preview .body a");
    assertThat(browser.find(".preview + .preview").getText()).contains("Water.");
  }

  @Test
  void aTapShowsASheetAndTheBarReturnsOnScrollingUp() {
    browser.width(Browser.PHONE).open("/a/").find(".tools");
    tap(".footnote-mark a");
    assertThat(browser.find("dialog.sheet").getText()).contains("An aside.");
    browser.press(Keys.ESCAPE);
    browser.await("!document.querySelector('dialog.sheet')");
    tap("a.ref");
    assertThat(browser.find("dialog.sheet").getText()).contains("Far below.");
    assertThat(browser.eval("scrollY")).isEqualTo(0L);
    browser.find(".sheet > header > a").click();
    browser.await(
        "location.hash === '#tree-far' && document.querySelector('header.site').getBoundingClientRect().bottom <= 0");
    browser.eval("scrollBy(0, -100)");
    browser.await("document.querySelector('header.site').getBoundingClientRect().top === 0");
    browser.find(".open-contents").click();
    assertThat(browser.find(".sheet .toc").getText()).isEqualTo("Theorem 2");
  }

  @Test
  void aCoveredPaneKeepsASpineThatBringsItBack() {
    assertThat(browser.open("/a/?pane=b&pane=c").find("main.covered > .spine").getText())
        .isEqualTo("A");
    browser.find("main > .spine").click();
    browser.await("!document.querySelector('main.covered')");
  }
}
