package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgdaTest {
  private static final String FILES =
      """
      == forest.toml
      [output]
      relative_urls = false
      [[literate]]
      folder = "lib"
      address = "api"
      exclude = ["Unlisted"]
      == macros.tree
      \\def\\shout[x]{\\strong{\\x}}
      == lib/my.agda-lib
      include: .
      flags: --without-K
      == lib/Unlisted.agda
      module Unlisted where
      postulate Thing : Set
      == lib/Secret.lagda.md
      ---
      publish: false
      ---
      ```
      module Secret where
      postulate hushhush : Set
      ```
      == lib/Base.lagda.md
      # 𝔹asics

      Some **bold** words on `ℕ`.

      <!--
      ```agda
      module Base where
      open import Unlisted
      import Secret
      postulate Hidden : Set
      postulate hushhush : Set
      ```
      -->

      ```agda
      data ℕ : Set where
        zero : ℕ
      ```
      == lib/Use.lagda.tree
      \\import{macros}\\title{Uses}
      \\p{\\shout{Loud} \\decl{ℕ.zero}}
      \\agda{
      module Use where
      open import Base

      same : {A : Hidden} → ℕ → ℕ -- 100% }
      same zero = zero
      }
      \\subtree{\\meta{private}{true}\\agda{
      hushhush₂ = zero
      }
      }
      """;

  @TempDir Path root;

  private static List<String> codeLinks(Document page) {
    return page.select("pre a").stream()
        .map(link -> link.text() + " " + link.attr("href"))
        .distinct()
        .toList();
  }

  @Test
  void withoutAgdaTheProseStaysAndTheCodeIsHighlighted() {
    TestForest forest = TestForest.of(root, FILES).built("--skip-resources");
    assertThat(
            forest
                .html("Base")
                .select("h1, article p strong, article p a, pre .keyword")
                .eachText())
        .containsExactly("Module. 𝔹asics [Base]", "bold", "ℕ", "data", "Set", "where");
    assertThat(forest.html("Use").select("article p strong").text()).isEqualTo("Loud");
    assertThat(forest.html("Use").select("article p a").attr("href"))
        .isEqualTo("/Base/#Base.ℕ.zero");
    assertThat(forest.html("Use").getElementById("Use.same").text()).contains("-- 100% }");
    assertThat(codeLinks(forest.html("Use"))).containsExactly("Base /Base/");
    assertThat(forest.read("output/Base.lagda/index.html")).contains("/Base/");
    assertThat(forest.publishes("hushhush")).isFalse();
  }

  @Test
  @Slow
  void withAgdaEachNameLinksToItsDefinition() {
    Needs.program("agda");
    TestForest forest =
        TestForest.of(root, FILES)
            .write(
                "lib/Open.agda",
                "module Open where\nopen import Secret\nid : {A : Set} → A → A\nid x = x\n")
            .built();
    assertThat(codeLinks(forest.html("Use")))
        .containsExactly(
            "Base /Base/",
            "Hidden /Base/",
            "ℕ /Base/#Base.ℕ",
            "same /Use/#Use.same",
            "zero /Base/#Base.ℕ.zero");
    assertThat(forest.html("Use").select("pre a.string").eachText()).containsOnly("zero");
    Element variable = forest.html("Open").select("pre a").last();
    assertThat(
            forest.html("Open").getElementById(variable.attr("href").replace("/Open/#", "")).text())
        .isEqualTo("x");
    assertThat(forest.read("output/Open/index.html")).doesNotContain("/Secret/");
    assertThat(forest.publishes("hushhush")).isFalse();
    assertThat(forest.snapshot("lib").keySet()).noneMatch(name -> name.endsWith(".agdai"));

    // A change to the prose of a line needs no Agda.
    List<String> before = codeLinks(forest.html("Use"));
    forest
        .write("lib/Base.lagda.md", forest.read("lib/Base.lagda.md").replace("Some", "Many more"))
        .built("--skip-resources");
    assertThat(codeLinks(forest.html("Use"))).isEqualTo(before);
  }

  @Test
  @Slow
  void whatAgdaRejectsIsReportedAtItsLine() {
    Needs.program("agda");
    TestForest forest =
        TestForest.of(root, FILES.replace("same zero = zero", "same zero = nought"));
    assertThat(forest.build().succeeded().err())
        .containsOnlyOnce("warning[")
        .contains("lib/Use.lagda.tree:8:13: warning[agda-failed]", "nought");
    assertThat(codeLinks(forest.html("Base"))).containsExactly("ℕ /Base/#Base.ℕ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "auto"})
  @Slow
  void pagesThatAgdaWroteGiveTheLinksWhileTheyAreCurrent(String highlight) throws IOException {
    TestForest forest =
        TestForest.of(
            root,
            """
        == forest.toml
        [[literate]]
        folder = "lib"
        agda_html = "lib/html"
        == lib/A.lagda.md
        𝔸 *word*

        ```agda
        module A where
        postulate T : Set
        U = T
        ```
        """);
    assertThat(
            Processes.run(
                    List.of(
                        Needs.program("agda").toString(),
                        "--html",
                        "--html-highlight=" + highlight,
                        "A.lagda.md"),
                    forest.path("lib"),
                    Map.of(),
                    Duration.ofMinutes(5))
                .succeeded())
        .isTrue();
    assertThat(forest.built("--skip-resources").html("A").select("pre a").attr("href"))
        .endsWith("#A.T");
    assertThat(
            forest.write("lib/A.lagda.md", "New\n" + forest.read("lib/A.lagda.md")).build().codes())
        .containsExactly("agda-failed");
  }

  @Test
  void notesThatAgdaWroteKeepTheirLinksAndColours() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == forest.toml
        [forest]
        notes = ["n"]
        == n/Lib.Base.md
        <pre class="Agda"><a id="7" href="Lib.Base.html#7" class="Datatype">T</a></pre>
        == n/User.md
        <pre class="Agda"><a id="9" href="Lib.Base.html#7" class="Datatype">T</a> <a href="Agda.Primitive.html#1" class="Primitive">Set</a></pre>
        """)
            .built();
    assertThat(forest.html("User").select(".Agda .Datatype a").attr("href"))
        .isEqualTo("../Lib.Base/index.html#7");
    assertThat(forest.html("User").select(".Agda .Primitive:not(:has(a))").text()).isEqualTo("Set");
    assertThat(forest.html("Lib.Base").getElementById("7").text()).isEqualTo("T");
  }
}
