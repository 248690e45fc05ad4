package forest.link;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.SourceFile;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.model.Document;
import forest.model.PlainText;
import forest.read.literate.Regions;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnippetsTest {
  private static final String PROGRAM =
      """
      class A:
          # example: outer
          def f(self):
              # example: inner
              return 1
              # end: inner
              # end: of nothing
          # end: outer
      """;

  @TempDir Path root;

  private static List<String> shown(TestForest forest) {
    return forest.html("a").select("pre.code").stream()
        .map(org.jsoup.nodes.Element::wholeText)
        .toList();
  }

  @Test
  void regionsNestAndTheirMarkersAreNotShown() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\snippet{src/a.py}{outer}\\subtree[b]{\\snippet{src/a.py}{inner}}
        """)
            .write("src/a.py", PROGRAM)
            .built();
    assertThat(shown(forest))
        .containsExactly(
            """
        def f(self):
            return 1
            # end: of nothing\
        """,
            "return 1");
    assertThat(forest.html("b").select(".language-python .keyword").text()).isEqualTo("return");
    assertThat(
            shown(
                forest
                    .write(
                        "src/a.py",
                        PROGRAM.replace("1", "2").replace("\n", "\r\n").getBytes(UTF_16))
                    .built()))
        .endsWith("return 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// @",
        "-- @",
        "(* @ *)",
        "/* @ */",
        "{- @ -}",
        "/- @ -/",
        "<!-- @ -->",
        "%@",
        ";; @ "
      })
  void anyKindOfCommentMarksARegion(String comment) {
    SourceFile file =
        new SourceFile(
            root,
            "a",
            comment.replace("@", "example: my-c++ part")
                + "\nend: my-c++ part\n"
                + comment.replace("@", "end: my-c++ part"));
    Regions regions = new Regions(file);
    Regions.Region region = regions.named("my-c++ part").get(0);
    assertThat(regions.between(region.start(), region.end())).isEqualTo("end: my-c++ part");
  }

  @Test
  void everyBrokenSnippetIsAnErrorAtItsLine() {
    TestForest.Run run =
        TestForest.of(
                root,
                """
        == a.tree
        \\snippet{src/prog.pi}{outer}
        \\snippet{src/prog.py}{outre}
        \\snippet{src/prog.py}{open}
        \\snippet{src/prog.py}{inner}
        \\snippet{src}{x}
        """)
            .write("src/prog.py", PROGRAM + "# example: open\n# example: inner\n# end: inner\n")
            .build();
    assertThat(run.status()).isOne();
    assertThat(run.codes()).hasSize(5).containsOnly("bad-snippet");
    assertThat(run.err())
        .containsSubsequence(
            "a.tree:1:1",
            "did you mean `src/prog.py`?",
            "a.tree:2:1",
            "did you mean `outer`?",
            "a.tree:3:1",
            "has no end",
            "a.tree:4:1",
            "more than one region");
  }

  @Test
  void pathsReachOnlyTheFoldersThatTheConfigurationNames() throws IOException {
    Path far =
        Files.writeString(Files.createDirectory(root.resolve("far")).resolve("a.py"), PROGRAM);
    TestForest forest =
        TestForest.of(
            root.resolve("forest"),
            "== a.tree\n\\snippet{../far/a.py}{inner}\\snippet{"
                + far
                + "}{inner}\\snippet{link/a.py}{inner}");
    Files.createSymbolicLink(forest.path("link"), far.getParent());
    assertThat(forest.build("--keep-going").codes())
        .containsExactly("bad-snippet", "bad-snippet", "bad-snippet");
    assertThat(shown(forest)).isEmpty();
    assertThat(shown(forest.write("forest.toml", "[code]\nfolders = ['../far']").built()))
        .hasSize(3)
        .containsOnly("return 1");
  }

  @Test
  void aLiveWorkspaceRedoesADocumentOnlyWhenItsFileChanges() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == a.tree
        \\snippet{a.py}{inner}
        """)
            .write("a.py", PROGRAM);
    Storage disk = new DiskStorage();
    ForestReader reader =
        ForestReader.withoutTools(ForestConfig.read(disk, forest.path("forest.toml")), disk);
    Document first = reader.read(Progress.NONE).documents().get(0);
    assertThat(
            reader
                .reread(List.of(forest.path("trees/index.tree")), Progress.NONE)
                .documents()
                .get(0))
        .isSameAs(first);
    forest.write("a.py", PROGRAM.replace("1", "22"));
    assertThat(
            PlainText.of(
                reader
                    .reread(List.of(forest.path("a.py")), Progress.NONE)
                    .documents()
                    .get(0)
                    .trees()
                    .get(0)
                    .body()))
        .isEqualTo("return 22");
  }
}
