package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.testing.TestForest;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A rebuild passes over pages by their keys, so each thing that a page shows must be in its key.
 */
class PageKeysTest {
  private static final int TREES = 5;

  /** In a part, @ stands for a later tree, ~ for a digit, and § for an at sign. */
  private static final List<String> PARTS =
      List.of(
          "\\title{Title ~ [[@]]}",
          "\\p{Prose ~ #{\\m_~}}",
          "\\p{[[@]] \\ref{@} \\eqref{e}}",
          "\\p{[see](t~)}",
          "\\transclude{@}",
          "\\parent{@}",
          "\\tag{tag~}",
          "\\date{202~}",
          "\\taxon{Reference}",
          "\\contributor{t~}",
          "\\subtree{\\taxon{Proof}\\tag{tag~}\\p{~\\footnote{~}}}",
          "\\number{~}",
          "\\query\\datalog{?X -: {\\rel/links-to ?X §{t~}}}",
          "\\p{\\route-asset{assets/a.txt}}",
          "\\syndicate-current-tree-as-atom-feed",
          "\\equation{~}",
          "\\describes{urn:~}\\p{[[urn:1]]}",
          "\\scope{\\put\\transclude/toc{false}\\transclude{@}}",
          "\\execute\\datalog{\\rel/is-reference §{t~}}",
          "\\codeblock{c}{int x~;}",
          "\\meta{venue}{~}");

  private static final Map<String, String> OTHER_FILES =
      Map.of(
          "assets/a.txt",
          "~",
          "macros.sty",
          "\\newcommand{\\m}{~}",
          "theme/templates/footer.mustache",
          "footer ~",
          "forest.toml",
          "[forest]\nassets = ['assets']\n[math]\nmacros = ['macros.sty']\n[site]\ntitle = 'Site ~'");

  @Property(tries = 5, seed = "3", shrinking = ShrinkingMode.OFF)
  void smallEditsGiveWhatACleanBuildGives(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory("keys");
    try {
      TestForest forest = TestForest.of(folder, "== t5.tree\n\\equation[e]{e}");
      OTHER_FILES.forEach((name, text) -> forest.write(name, text.replace("~", "0")));
      String[][] trees = new String[TREES][PARTS.size()];
      for (int tree = 0; tree < TREES; tree++) {
        Arrays.fill(trees[tree], "");
        for (int i = 0; i < 4; i++) {
          changeOnePart(forest, trees, tree, random);
        }
      }
      for (int step = 0; step < 30; step++) {
        String other =
            new TreeSet<>(OTHER_FILES.keySet())
                .stream().toList().get(random.nextInt(OTHER_FILES.size()));
        if (random.nextInt(6) == 0) {
          forest.write(other, OTHER_FILES.get(other).replace("~", Integer.toString(step)));
        } else {
          changeOnePart(forest, trees, random.nextInt(TREES), random);
        }
        Processes.discard(forest.path("clean"));
        forest.build().succeeded();
        Path cache = forest.path("build/search");
        Path aside = Files.exists(cache) ? Files.move(cache, forest.path("build/aside")) : null;
        forest.build("--output", "clean").succeeded();
        if (aside != null) {
          Files.move(aside, cache, StandardCopyOption.REPLACE_EXISTING);
        }
        Map<String, String> rebuilt = forest.snapshot("output");
        Map<String, String> clean = forest.snapshot("clean");
        assertThat(rebuilt.keySet()).isEqualTo(clean.keySet());
        clean.forEach((name, content) -> assertThat(rebuilt.get(name)).as(name).isEqualTo(content));
      }
    } finally {
      Processes.discard(folder);
    }
  }

  private static void changeOnePart(TestForest forest, String[][] trees, int tree, Random random) {
    int part = random.nextInt(PARTS.size());
    boolean removes = !trees[tree][part].isEmpty() && random.nextBoolean();
    trees[tree][part] =
        removes
            ? ""
            : PARTS
                .get(part)
                .replace("@", "t" + (tree + 1 + random.nextInt(TREES - tree)))
                .replace("~", Integer.toString(random.nextInt(TREES)))
                .replace('§', '@');
    forest.write("trees/t" + tree + ".tree", String.join("\n", trees[tree]));
  }

  @Test
  void anEditToProseChangesTheKeysOfJustThePagesThatShowIt(@TempDir Path root) {
    TestForest forest =
        TestForest.of(
            root,
            "== a.tree\n\\p{one}\n== book.tree\n\\transclude{a}\n== linker.tree\n\\p{[[a]]}\n== apart.tree\n");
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
  void aDamagedCacheOfAnyKindChangesNothing(@TempDir Path root) {
    TestForest forest =
        TestForest.of(root, "== a.tree\n\\p{Some words and #{x}.}\\codeblock{c}{int x;}").built();
    Map<String, String> expected = forest.snapshot("output");
    assertThat(forest.has("build/search")).isTrue();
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
