package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.testing.Needs;
import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListCommandTest {
  @TempDir Path root;

  @Test
  void namesEverySourceAndAttachmentAndWritesNoSite() {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [forest]
        notes = ["n"]
        assets = ["n"]
        exclude = ["diary"]
        bibliography = ["refs.bib"]
        [[converters]]
        glob = "pages/*.html"
        command = ["cat"]
        == part.tree
        \\subtree{\\meta{private}{true}}
        == n/a.md
        ![[p.svg]] [@k]
        == n/b.md
        ---
        draft: true
        ---
        ![[q.svg]]
        == n/a (conflicted copy 2026-03-07).md
        == n/diary/d.md
        == n/p.svg
        p
        == n/q.svg
        q
        == pages/c.html
        <img src="r.png" alt="">
        == pages/r.png
        r
        == refs.bib
        @misc{k, title = {T}}
        == theme/CNAME
        """);
    Needs.program("cat");
    assertThat(forest.run("list").succeeded().out())
        .isEqualTo(
            """
        withheld   n/a (conflicted copy 2026-03-07).md  (it is a sync tool's conflict copy)
        published  n/a.md  [a]
        withheld   n/b.md  [b]  (it is a draft)
        withheld   n/diary/d.md  [d]  (it matches `exclude`)
        published  n/p.svg
        withheld   n/q.svg  (no published tree uses it)
        published  pages/c.html  [c]
        published  pages/r.png
        published  refs.bib  (only the entries that are cited)
        published  theme/CNAME
        published  trees/index.tree  [index]
        published  trees/part.tree  [part]  (apart from its private subtrees)
        """);
    assertThat(forest.run("list", "--draft").out())
        .contains("published  n/b.md", "published  n/q.svg");
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void jsonHasEveryKeyInEveryRow() {
    assertThat(
            JsonParser.parseString(
                TestForest.of(root, "== assets/a.png").run("list", "--json").succeeded().out()))
        .isEqualTo(
            JsonParser.parseString(
                """
        [{"file": "assets/a.png", "address": null, "published": false, "reason": "no published tree uses it"},
         {"file": "trees/index.tree", "address": "index", "published": true, "reason": null}]
        """));
  }

  @Test
  void aBrokenConfigurationGivesNoList() {
    TestForest.Run run = TestForest.of(root, "== forest.toml\nexclude = ['a']").run("list");
    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
  }
}
