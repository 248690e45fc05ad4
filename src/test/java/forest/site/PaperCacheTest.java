package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.io.RecordingStorage;
import forest.io.Storage;
import forest.link.Edition;
import forest.resource.Resources;
import forest.testing.TestForest;
import forest.tool.script.ScriptEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperCacheTest {
  private static final byte[] PDF = {1, 2, 3};

  @TempDir Path root;
  private final Storage disk = new DiskStorage();
  private final List<Diagnostic> reported = new ArrayList<>();
  private TestForest forest;

  @BeforeEach
  void keepAPaper() throws IOException {
    forest =
        TestForest.of(
            root,
            """
        == paper.tree
        \\author{person}\\transclude{part}\\p{[[cited]]}
        == part.tree
        \\p{One \\printonly{two}}
        == cited.tree
        \\title{Cited}
        == person.tree
        \\meta{institution}{[[place]]}
        == place.tree
        \\title{Here}
        == apart.tree
        == preamble.tex
        % one
        """);
    Forest printed = printed();
    RecordingStorage files = new RecordingStorage(disk);
    files.read(forest.path("preamble.tex"));
    files.stat(forest.path("absent.sty"));
    cacheOf(printed)
        .keep(
            printed.index().at("paper").orElseThrow(),
            PDF,
            files,
            List.of(
                Problem.NOT_EXPORTED.inTree(
                    printed.index().at("part").orElseThrow().origin(), "a warning")));
  }

  @Test
  void anEditElsewhereKeepsThePaperAndItsWarnings() {
    forest
        .write("trees/apart.tree", "\\title{New}")
        .write("trees/cited.tree", "\\title{Cited}\\p{More}");
    assertThat(find()).contains(PDF);
    assertThat(reported)
        .extracting(found -> found.span() + " " + found.message())
        .containsExactly("trees/part.tree:1:1 a warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trees/part.tree | \\p{One \\printonly{three}}",
        "trees/cited.tree | \\title{Other}",
        "trees/place.tree | \\title{There}",
        "preamble.tex | % two",
        "absent.sty | % here",
        "forest.toml | # other"
      })
  void whateverThePaperShowsOrReadsOutdatesIt(String file, String text) {
    forest.write(file, text);
    assertThat(find()).isEmpty();
    assertThat(reported).isEmpty();
  }

  private Optional<byte[]> find() {
    Forest printed = printed();
    return cacheOf(printed).find(printed.index().at("paper").orElseThrow(), reported::add);
  }

  private Forest printed() {
    return Forest.read(
        ForestConfig.read(disk, forest.path("forest.toml")),
        disk,
        Edition.forPrint(/* drafts= */ false));
  }

  private PaperCache cacheOf(Forest printed) {
    return new PaperCache(
        printed,
        new Resources(printed.config(), disk, ScriptEngine.AUTO, /* runsTools= */ false),
        disk);
  }
}
