package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A rebuild passes over pages by their keys, so each thing that a page shows must be in its key.
 */
class PageKeysTest {

  @Test
  void anEditToProseChangesTheKeysOfJustThePagesThatShowIt(@TempDir Path root) {
    TestForest forest =
        TestForest.of(
            root,
            """
        == a.tree
        \\p{one}
        == book.tree
        \\transclude{a}
        == linker.tree
        \\p{[[a]]}
        == apart.tree
        """);
    Map<String, Long> before = keys(forest);
    Map<String, Long> after = keys(forest.write("trees/a.tree", "\\p{two}"));
    assertThat(before).containsKeys("apart/index.html", "apart/index.xml", "forest.json");
    assertThat(before.keySet())
        .filteredOn(path -> !before.get(path).equals(after.get(path)))
        .containsExactlyInAnyOrder(
            "a/index.html",
            "a/index.xml",
            "book/index.html",
            "book/index.xml",
            "forest-site/search/trees-0.txt",
            "linker/index.xml");
  }

  @Test
  void aNewTitleOrANewTreeLeavesTheOtherPagesAlone(@TempDir Path root) {
    TestForest forest =
        TestForest.of(
            root,
            """
    == a.tree
    \\title{One}
    == sibling.tree
    == book.tree
    \\transclude{a}\\transclude{sibling}
    == linker.tree
    \\p{[[a]]}
    == apart.tree
    \\p{[[other]]}
    == other.tree
    """);
    Map<String, Long> before = keys(forest);
    Map<String, Long> after =
        keys(forest.write("trees/a.tree", "\\title{Two}").write("trees/new.tree", ""));
    assertThat(before.keySet())
        .filteredOn(
            path -> path.matches("\\w+/index.html") && !before.get(path).equals(after.get(path)))
        .containsExactlyInAnyOrder(
            "a/index.html", "sibling/index.html", "book/index.html", "linker/index.html");
  }

  @Test
  @Slow
  void aDamagedCacheOfAnyKindChangesNothing(@TempDir Path root) {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\p{Some words and #{x}.}\\codeblock{c}{int x;}
        """)
            .built();
    Map<String, String> expected = forest.snapshot("output");
    assertThat(forest.has("build/cache/search")).isTrue();
    for (UnaryOperator<String> damage :
        List.<UnaryOperator<String>>of(
            text -> text.replace('w', 'v'),
            text -> text.substring(0, text.length() / 2),
            text -> "")) {
      forest
          .snapshot("build")
          .forEach(
              (name, text) ->
                  forest.write(
                      "build/" + name,
                      damage.apply(text).getBytes(java.nio.charset.StandardCharsets.ISO_8859_1)));
      assertThat(forest.built().snapshot("output")).isEqualTo(expected);
    }
  }

  private static Map<String, Long> keys(TestForest forest) {
    Storage disk = new DiskStorage();
    Map<String, Long> keys = new HashMap<>();
    new Pipeline(ForestConfig.read(disk, forest.path("forest.toml")), disk, BuildOptions.DEFAULT)
        .run(Progress.NONE)
        .site()
        .files()
        .forEach(
            (path, file) -> {
              if (file instanceof SiteFile.Rendered page) {
                page.key().get().ifPresent(key -> keys.put(path, key));
              }
            });
    return keys;
  }
}
