package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Severity;
import forest.io.DiskStorage;
import forest.io.Folders;
import forest.serve.LiveSite;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.Scratch;
import forest.write.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** After each random edit, a rebuild and a live site must both equal a build from nothing. */
@Slow
class IncrementalBuildTest {
  private static final int NAMES = 7;
  private static final int EDITS = 12;

  /** An error switches the keys of pages off, so this forest never has one. */
  @Property(tries = 6, seed = "3", shrinking = ShrinkingMode.OFF)
  void smallEditsGiveWhatACleanBuildGives(@ForAll long seed) throws IOException {
    try (Scratch scratch = Scratch.temporary("incremental")) {
      RandomForest random = new RandomForest(scratch.folder().toRealPath(), new Random(seed));
      try (LiveSite live = serve(random.forest)) {
        for (int step = 0; step < 30; step++) {
          compareWithCleanBuild(random.forest, live.update(Set.of(random.edit()), Progress.NONE))
              .succeeded();
        }
      }
    }
  }

  /** Files come, go and move, which breaks imports and links and mends them again. */
  @Property(tries = 8, seed = "5", shrinking = ShrinkingMode.OFF)
  void soDoEditsThatMakeErrors(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    try (Scratch scratch = Scratch.temporary("incremental")) {
      TestForest forest =
          TestForest.of(
              scratch.folder().toRealPath(),
              """
        == forest.toml
        [forest]
        assets = ["assets"]
        notes = ["trees"]
        == assets/a.txt
        a
        """);
      for (int i = 0; i < NAMES; i++) {
        forest.write("trees/t" + i + ".tree", tree(random));
      }
      try (LiveSite live = serve(forest)) {
        for (int step = 0; step < EDITS; step++) {
          compareWithCleanBuild(forest, live.update(edit(forest, random), Progress.NONE));
        }
      }
    }
  }

  private static LiveSite serve(TestForest forest) {
    return new LiveSite(
        ForestConfig.read(new DiskStorage(), forest.path("forest.toml")),
        new DiskStorage(),
        BuildOptions.DEFAULT,
        Progress.NONE);
  }

  /** The clean build keeps only the formulas and the code, which would take most of the time. */
  private static TestForest.Run compareWithCleanBuild(TestForest forest, LiveSite.State live)
      throws IOException {
    TestForest.Run rebuilt = forest.build("--keep-going", "--quiet");
    Map<String, String> served = contents(live.build().site());
    Path aside = Files.move(forest.path("build/cache"), forest.path("build/aside"));
    Folders.discard(forest.path("clean"));
    Folders.discard(forest.path("build/resources"));
    TestForest.Run clean = forest.build("--keep-going", "--quiet", "--output", "clean");
    Folders.discard(forest.path("build/cache"));
    Files.move(aside, forest.path("build/cache"));
    Map<String, String> expected = forest.snapshot("clean");
    assertThat(rebuilt).isEqualTo(clean);
    assertSame(forest.snapshot("output"), expected);
    expected.remove(SourceFolders.OUTPUT_MANIFEST);
    assertSame(served, expected);
    assertThat(
            live.diagnostics().stream()
                .filter(diagnostic -> diagnostic.severity() != Severity.INFO)
                .map(diagnostic -> diagnostic.problem().code()))
        // With -v, no repeated message is left out.
        .containsExactlyElementsOf(
            live.diagnostics().size() > 3 ? forest.run("check", "-v").codes() : clean.codes());
    return clean;
  }

  private static void assertSame(Map<String, String> actual, Map<String, String> expected) {
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    expected.forEach((name, content) -> assertThat(actual.get(name)).as(name).isEqualTo(content));
  }

  private static Set<Path> edit(TestForest forest, Random random) throws IOException {
    String name = "trees/" + address(random) + (random.nextInt(4) == 0 ? ".md" : ".tree");
    Path file = forest.path(name);
    Path other = file.resolveSibling(address(random) + name.substring(name.lastIndexOf('.')));
    int kind = random.nextInt(8);
    if (kind == 0) {
      Files.deleteIfExists(file);
    } else if (kind == 1 && Files.exists(file)) {
      Files.move(file, other, StandardCopyOption.REPLACE_EXISTING);
      return new HashSet<>(List.of(file, other));
    } else if (kind == 2) {
      return Set.of(
          forest.write("assets/a.txt", "version " + random.nextInt()).path("assets/a.txt"));
    } else {
      forest.write(
          name,
          name.endsWith(".md")
              ? """
        # Note %d

        [[%s]] $y$

        ![[%s]]
        """
                  .formatted(random.nextInt(9), address(random), address(random))
              : tree(random));
    }
    return Set.of(file);
  }

  private static String address(Random random) {
    return "t" + random.nextInt(NAMES + 1);
  }

  private static String tree(Random random) {
    List<String> parts =
        List.of(
            "\\title{Title N \\m}",
            "\\def\\m{macro N}",
            "\\import{A}",
            "\\export{A}",
            "\\p{\\m #{x_N \\m}}",
            "\\p{[[A]] \\ref{A}}",
            "\\transclude{A}",
            "\\parent{A}",
            "\\tag{tagN}\\date{202N}",
            "\\taxon{Reference}\\author{A}",
            "\\subtree[sN]{\\title{Sub}}",
            "\\query\\datalog{?X -: {\\rel/has-tag ?X '{tagN}}}",
            "\\p{\\route-asset{assets/a.txt}}",
            "\\syndicate-current-tree-as-atom-feed",
            "\\meta{private}{true}");
    return parts.stream()
        .filter(part -> random.nextInt(part.contains("private") ? 10 : 3) == 0)
        .map(
            part ->
                part.replace("A", address(random))
                    .replace("N", Integer.toString(random.nextInt(3))))
        .collect(Collectors.joining("\n"));
  }

  private static Map<String, String> contents(Site site) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Map.Entry<String, SiteFile> file : site.files().entrySet()) {
      Markup out = new Markup();
      if (file.getValue() instanceof SiteFile.Rendered rendered) {
        rendered.writer().accept(out);
      } else {
        out.raw(Files.readAllBytes(((SiteFile.Copied) file.getValue()).source()));
      }
      contents.put(
          file.getKey(), new String(out.toBytes(), java.nio.charset.StandardCharsets.ISO_8859_1));
    }
    return contents;
  }
}
