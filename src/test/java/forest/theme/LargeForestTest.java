package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/**
 * Search, lists and the graph, on 10,000 notes whose words are as unevenly used as a language's.
 */
@Slow
class LargeForestTest {
  private static final int NOTES = 10_000;
  private static final int NOTES_IN_A_FILE = 100;
  private static final int VOCABULARY = 30_000;

  private static String word(int rank) {
    return "w" + Integer.toString(rank * 7919, 36);
  }

  private static String words(int count, Random random) {
    return IntStream.range(0, count)
        .mapToObj(i -> word((int) Math.pow(VOCABULARY, random.nextDouble())))
        .collect(Collectors.joining(" "));
  }

  private static TestForest generate(Path folder) {
    Random random = new Random(1);
    TestForest forest =
        TestForest.of(
            folder,
            """
        == forest.toml
        [forest]
        url = "https://example.org/"
        [output]
        formats = ["html"]
        """);
    for (int file = 0; file < NOTES / NOTES_IN_A_FILE; file++) {
      StringBuilder text = new StringBuilder("\\title{Chapter}");
      for (int note = file * NOTES_IN_A_FILE; note < (file + 1) * NOTES_IN_A_FILE; note++) {
        text.append(
            "\\subtree[n"
                + note
                + "]{\\title{"
                + words(4, random)
                + "}\\p{"
                + words(200, random)
                + " only"
                + note
                + " [one](n"
                + random.nextInt(NOTES)
                + ") [two](n"
                + random.nextInt(note + 1)
                + ")}}\n");
      }
      forest.write("trees/c" + file + ".tree", text.toString());
    }
    return forest.built();
  }

  @Test
  void staysUsable(@TempDir Path folder) throws IOException {
    try (Browser browser = new Browser(folder.resolve("output"))) {
      TestForest forest = generate(folder);
      for (String query :
          List.of(
              "w", word(1), word(1) + " " + word(2) + " " + word(3) + " " + word(40), word(5000))) {
        browser.open("/").fetched().clear();
        assertThat(browser.search(query)).as(query).isNotEmpty();
        assertThat(browser.fetched().stream().mapToLong(Browser.Fetched::size).sum())
            .as(query)
            .isLessThan(500_000);
      }
      assertThat(browser.search("only9876")).containsExactly("/n9876/");
      assertThat(browser.search("n42")).startsWith("/n42/");
      assertThat(browser.search("only12")).hasSize(8);
      assertThat(browser.texts("dialog [role=status]")).containsExactly("111 results");
      browser.press(Keys.DOWN.toString().repeat(8));
      browser.await("document.querySelectorAll('.result').length > 8");

      assertThat(forest.html("forest-site/trees").select(".entry")).hasSize(500);
      assertThat(forest.html("forest-site/trees/21").select(".entry")).hasSize(101);

      browser.open("/forest-site/graph/").find("canvas[aria-busy]");
      assertThat(browser.texts(".legend [role=status]").get(0)).startsWith("10,101 trees");
      browser.find(".finder input").sendKeys("n9876", Keys.ENTER);
      assertThat(browser.find(".finder a").getDomAttribute("href")).isEqualTo("/n9876/");
      assertThat(browser.errors()).isEmpty();
    }
  }
}
