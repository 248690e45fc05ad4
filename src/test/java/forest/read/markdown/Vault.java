package forest.read.markdown;

import forest.config.SiteUrl;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Element;

/** Forests of notes for tests. */
final class Vault {
  static final String CONFIG =
      """
        [forest]
        notes = ["notes"]
        assets = ["notes"]
        url = "https://example.org/"
        """;

  private Vault() {}

  /** As {@link TestForest#of}, with the notes under {@code notes/}. */
  static TestForest of(Path root, String files) {
    return TestForest.of(
        root,
        "== forest.toml\n"
            + CONFIG
            + files.replaceAll("(?m)^== (?!forest\\.toml|.*\\.(tree|bib|sty)$)", "== notes/"));
  }

  /** The body of a tree's own page. */
  static Element body(TestForest forest, String address) {
    return forest.html(address).expectFirst(".body");
  }

  /** The body of the only note, which must build without a warning. */
  static Element note(Path root, String markdown) {
    return body(of(root, "").write("notes/n.md", markdown).built(), "n");
  }

  static List<String> links(Element within) {
    return within.select("a.local:not(.tree > :is(h2, h3, h4) a)").stream()
        .map(link -> SiteUrl.decode(link.attr("href")))
        .toList();
  }

  static List<String> formulas(Element within) {
    return within.select("annotation").stream().map(Element::wholeText).toList();
  }
}
