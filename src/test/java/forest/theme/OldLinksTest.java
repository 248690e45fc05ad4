package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class OldLinksTest {
  @TempDir Path root;

  @Test
  void foresterUrlsLeadABrowserWithoutXsltToThePage() throws IOException {
    TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        base_url = "https://example.org/notes"
        == a b.tree
        \\title{Found}
        """)
        .built();
    try (Browser browser =
        new Browser(
            root.resolve("output"), "--disable-features=XSLT", "--disable-blink-features=XSLT")) {
      for (String old : List.of("/notes/a%20b/index.xml", "/notes/a%20b.xml")) {
        browser.open(old).await("location.pathname === '/notes/a%20b/'");
        assertThat(browser.find("h1").getText()).startsWith("Found");
      }
    }
  }
}
