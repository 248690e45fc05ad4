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
class LibraryPagesTest {
  @TempDir Path root;

  @Test
  void aReaderPreviewsAndFindsADeclaration() throws IOException {
    TestForest.of(
            root,
            """
        == forest.toml
        [[literate]]
        folder = "lib"
        == index.tree
        \\p{\\decl{Pell.start_value} and \\decl{Point.x}}
        == lib/A.lean
        def before := 0
        namespace Pell
        /-- Where it begins. -/
        def start_value : Nat := 1
        structure Point where
          /-- Across. -/
          x : Nat
        """)
        .built();
    try (Browser browser = new Browser(root.resolve("output"))) {
      browser.open("/index/").hover("a[href$=start_value]");
      browser.await("document.querySelector('.preview')");
      assertThat(browser.find(".preview").getText())
          .isEqualTo("Where it begins.\ndef start_value : Nat := 1");
      browser.open("/index/").hover("a[href$='.x']");
      browser.await("document.querySelector('.preview')");
      assertThat(browser.find(".preview").getText()).contains("Across.", "x : Nat");
      for (String query : List.of("Pell.start_value", "start_v", "pell.START_value")) {
        browser.open("/index/").search(query);
        assertThat(browser.find(".result").getDomProperty("href"))
            .as(query)
            .endsWith("/A/#Pell.start_value");
        assertThat(browser.texts(".result .snippet").get(0)).isEqualTo("start_value : Nat");
      }
      assertThat(browser.errors()).isEmpty();
    }
  }
}
