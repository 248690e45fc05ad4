package forest.serve;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Served;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an author sees in the browser while they edit. */
@Slow
class LivePageTest {
  private static final String LONG_PAGE =
      "\\subtree[part]{\\title{Part}\\p{Folded}}" + "\\p{Some words to fill the page.}".repeat(100);

  @TempDir Path root;

  @Test
  void thePageFollowsAnEditInPlaceAndShowsErrorsUntilTheyAreMended() throws IOException {
    TestForest forest = TestForest.of(root, "").write("trees/a.tree", LONG_PAGE);
    try (Browser browser = new Browser(root);
        Served served = new Served(forest)) {
      browser.driver().get(served.url() + "a/");
      browser.eval(
          "[document.querySelector('#tree-part details').open = false, scrollTo({top: 900, behavior: 'instant'})]");

      forest.write("trees/a.tree", LONG_PAGE + "\\p{Added}");
      browser.await(
          "document.readyState === 'complete' && document.body.textContent.includes('Added')");
      assertThat(browser.eval("Math.round(scrollY)")).isEqualTo(900L);
      assertThat(browser.eval("document.querySelector('#tree-part details').open"))
          .isEqualTo(false);

      browser.eval("window.samePage = true");
      forest.write("trees/other.tree", "\\transclude{<b>absent}");
      assertThat(browser.find("#forest-errors").getText())
          .contains("trees/other.tree:1:1", "`<b>absent`");
      forest.write("trees/other.tree", "");
      browser.await("!document.querySelector('#forest-errors')");
      assertThat(browser.eval("window.samePage"))
          .as("a page that an edit leaves alone is not reloaded")
          .isEqualTo(true);
    }
  }
}
