package forest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;

  @Test
  void reportsWhatABuildWouldAndWritesNoSite() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == a.tree
        \\p{#{\\nosuch} [[b]] \\route-asset{assets/x}}
        """);
    TestForest.Run check = forest.run("check");
    assertThat(check.status()).isOne();
    assertThat(check.codes())
        .containsExactly("bad-formula", "broken-link", "missing-asset")
        .isEqualTo(forest.build().codes());
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void failsOnWarningsOnlyIfStrict() {
    TestForest forest = TestForest.of(folder, "");
    assertThat(forest.run("check", "--strict", "--format", "json").succeeded().out().strip())
        .isEqualTo("[]");
    forest.write("trees/a.tree", "\\p{[[b]]}").run("check").succeeded();
    assertThat(forest.run("check", "--strict").status()).isOne();
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void printsJsonWithHintsAndTheMacroTrace() {
    TestForest forest =
        TestForest.of(
            folder,
            """
        == m.tree
        \\def\\inner{\\date{never}}
        \\def\\outer{\\inner}
        == a.tree
        \\import{m}
        \\p{🌲\\outer}
        """);
    JsonArray all =
        JsonParser.parseString(forest.run("check", "--format", "json").out()).getAsJsonArray();
    assertThat(all).hasSize(1);
    JsonObject found = all.get(0).getAsJsonObject();
    assertThat(found.remove("hints").getAsJsonArray().get(0).getAsString()).contains("2026-03-07");
    assertThat(found)
        .isEqualTo(
            JsonParser.parseString(
                """
        {"severity": "error", "code": "bad-date", "message": "`never` is not a date", "file": "trees/m.tree", "line": 1, "column": 12,
         "trace": [{"message": "in `\\\\inner`, called at", "file": "trees/m.tree", "line": 2, "column": 12},
                   {"message": "in `\\\\outer`, called at", "file": "trees/a.tree", "line": 2, "column": 5}]}
        """));
  }

  @Test
  void printsAnnotationsWithPathsFromTheRepository() throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    TestForest forest = TestForest.of(folder.resolve("site"), "== a,b.tree\n\\p{[[50\\%]]}");
    assertThat(forest.run("check", "--format", "github").out().lines())
        .singleElement()
        .asString()
        .startsWith(
            "::warning file=site/trees/a%2Cb.tree,line=1,col=4,title=broken-link::no tree has the address `50%25`%0Ahint: ");
  }
}
