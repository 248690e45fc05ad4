package forest.read.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Served;
import forest.testing.Slow;
import forest.testing.TestForest;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NotebookTest {
  private static final String PNG =
      "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";
  private static final String SECRET_SVG = "<svg><text>hushhush</text></svg>";

  @TempDir Path root;

  private static Map<String, Object> markdown(String... lines) {
    return Map.of("cell_type", "markdown", "source", List.of(lines));
  }

  private static Map<String, Object> code(String source, Object... outputs) {
    return Map.of("cell_type", "code", "source", source, "outputs", List.of(outputs));
  }

  private static Map<String, Object> with(Map<String, Object> cell, String key, Object value) {
    Map<String, Object> more = new HashMap<>(cell);
    more.put(key, value);
    return more;
  }

  private static Map<String, Object> result(Map<String, Object> forms) {
    return Map.of("output_type", "display_data", "data", forms);
  }

  private static Map<String, Object> stream(String name, String text) {
    return Map.of("output_type", "stream", "name", name, "text", text);
  }

  private static String json(Map<String, Object> metadata, Object... cells) {
    return new com.google.gson.GsonBuilder()
        .setPrettyPrinting()
        .create()
        .toJson(
            new TreeMap<>(Map.of("nbformat", 4, "metadata", metadata, "cells", List.of(cells))));
  }

  private TestForest forestWith(String notebook) {
    return TestForest.of(
            root,
            "== forest.toml\n[forest]\nnotes = [\"nb\"]\nassets = [\"nb\"]\nnotebooks = [\"nb\"]\n")
        .write("nb/a.ipynb", notebook);
  }

  private TestForest notebook(Object... cells) {
    return forestWith(json(Map.of(), cells));
  }

  @Test
  void cellsShareSectionsAndMacros() {
    Document page =
        notebook(
                code("import x"),
                markdown(
                    "# Decay\r\n",
                    "See [[index]].\n\n$\\newcommand{\\R}{\\mathbb{R}}$\n\n## Rates"),
                code("def f(): pass"),
                markdown("On $\\R$\nand on."))
            .built()
            .html("a");
    assertThat(page.select("h1").text()).startsWith("Decay");
    assertThat(page.select("#rates .cell .keyword").eachText()).containsExactly("def", "pass");
    assertThat(page.select("#rates p .mathbb, #rates br").eachText()).containsExactly("R");
    assertThat(page.select("article a.local[href*=index]").text()).isEqualTo("Home");
  }

  @Test
  void eachOutputShowsInItsRichestSafeForm() {
    TestForest forest =
        notebook(
                code(
                    "f()",
                    result(
                        Map.of(
                            "text/latex",
                            "$\\displaystyle x^{2}$",
                            "image/png",
                            PNG,
                            "text/plain",
                            "x**2")),
                    result(
                        Map.of(
                            "text/html",
                            "<style>p{}</style><table onclick='steal()'><tr><td>$\\alpha$<td>$5 or $6<td><a href='javascript:steal()'>link</a></table><script>steal()</script>",
                            "text/plain",
                            "frame")),
                    result(
                        Map.of(
                            "image/svg+xml",
                            "<svg onload='steal()'><script>steal()</script><circle r='1'/></svg>")),
                    result(
                        Map.of(
                            "text/markdown",
                            "**bold** <script>steal()</script>",
                            "text/plain",
                            "<IPython.core.display.Markdown object>")),
                    result(
                        Map.of(
                            "text/html",
                            "<style>.x{}</style><div class='x'>needs its style</div>",
                            "text/plain",
                            "Model(1)")),
                    stream("stdout", " 10%\r 5"),
                    stream("stdout", "0%\r100%\n"),
                    Map.of(
                        "output_type",
                        "error",
                        "traceback",
                        List.of("\u001b[0;31mValueError\u001b[0m", "no"))))
            .built();
    Document page = forest.html("a");
    assertThat(page.select(".cell-output annotation").eachText())
        .containsExactly("x^{2}", "\\alpha");
    assertThat(page.select("td").eachText()).endsWith("$5 or $6", "link");
    assertThat(page.select(".cell-output strong").text()).isEqualTo("bold");
    assertThat(page.select(".cell-output pre").eachText())
        .containsExactly("Model(1)", "100%", "ValueError\nno");
    assertThat(forest.linked("a", ".cell-output img")).contains("<circle");
    assertThat(forest.publishes("steal(")).isFalse();
  }

  @Test
  void whatCannotBeShownIsReported() {
    TestForest.Run run =
        notebook(
                code(
                    "w",
                    result(
                        Map.of(
                            "application/vnd.jupyter.widget-view+json",
                            Map.of(),
                            "text/plain",
                            "Slider()")),
                    Map.of("output_type", "hologram")),
                with(
                    Map.of("cell_type", "raw", "source", "\\newpage"),
                    "metadata",
                    Map.of("format", "text/latex")),
                markdown("![](attachment:gone.png)"))
            .build()
            .succeeded();
    assertThat(run.codes())
        .containsExactly(
            "unsupported-markup", "unsupported-markup", "unsupported-markup", "missing-attachment");
  }

  static Stream<Object> hiding() {
    Map<String, Object> secretInput = code("hushhush", stream("stdout", "shown"));
    Map<String, Object> secretOutput =
        code("shown", result(Map.of("image/svg+xml", SECRET_SVG)), stream("stdout", "hushhush"));
    Map<String, Object> secretProse =
        with(
            markdown("# hushhush #hushhush\n![](attachment:a)"),
            "attachments",
            Map.of("a", Map.of("image/svg+xml", SECRET_SVG)));
    return Stream.of(
        with(secretInput, "metadata", Map.of("tags", List.of("remove-input"))),
        with(secretInput, "metadata", Map.of("tags", "other, Hide_Input")),
        with(secretInput, "metadata", Map.of("jupyter", Map.of("source_hidden", true))),
        with(secretInput, "metadata", Map.of("hide_input", true)),
        with(secretInput, "source", "\n#| echo: false\nhushhush"),
        with(secretInput, "source", "#| tags:\n#|   - remove-input\nhushhush"),
        with(secretOutput, "metadata", Map.of("tags", List.of("remove_output"))),
        with(secretOutput, "metadata", Map.of("jupyter", Map.of("outputs_hidden", true))),
        with(secretOutput, "source", "#| output: false\n#| fig-cap: hushhush\nshown"),
        with(secretOutput, "source", "#| include: false\nhushhush"),
        with(
            code("shown", stream("stderr", "hushhush")),
            "metadata",
            Map.of("tags", List.of("remove-stderr"))),
        with(secretProse, "metadata", Map.of("tags", List.of("remove-cell"))),
        with(secretProse, "metadata", Map.of("tags", List.of("hide-solution"))),
        with(secretProse, "metadata", Map.of("private", true)),
        with(secretProse, "source", "\\todo{![](attachment:a)} %% ![](attachment:a) %%"));
  }

  @ParameterizedTest
  @MethodSource("hiding")
  void whatIsHiddenReachesNoFile(Object cell) {
    TestForest forest =
        notebook(cell, markdown("Public words"))
            .write("nb/b.md", "[the file](a.ipynb) ![[a.ipynb]]");
    forest.build().succeeded();
    assertThat(forest.html("b").text()).contains("Public words");
    assertThat(forest.publishes("hushhush")).isFalse();
  }

  @Test
  void theFileItselfIsNoAsset() {
    assertThat(
            notebook(markdown("x"))
                .write("trees/b.tree", "\\p{\\route-asset{nb/a.ipynb}}")
                .build()
                .codes())
        .containsExactly("missing-asset");
  }

  static Stream<String> privateNotebooks() {
    Object secret = markdown("hushhush");
    return Stream.of(
        json(Map.of("private", true), secret),
        json(Map.of("publish", "no"), secret),
        json(Map.of("forest", Map.of("draft", true)), secret),
        json(Map.of("private", List.of()), secret),
        json(Map.of("privat", true), secret),
        json(Map.of(), Map.of("cell_type", "raw", "source", "---\npublish: false\n---"), secret),
        json(Map.of(), secret, markdown("private: true")),
        json(
            Map.of(),
            Map.of("cell_type", "raw", "source", "---\nexecute:\n  echo: false\n---"),
            code("hushhush")));
  }

  @ParameterizedTest
  @MethodSource("privateNotebooks")
  void aNotebookCanBePrivate(String notebook) {
    TestForest forest = forestWith(notebook);
    forest.build().succeeded();
    assertThat(forest.publishes("hushhush")).isFalse();
  }

  @Test
  void aNoteEmbedsOneCell() {
    TestForest forest =
        notebook(
                code(
                    "#| label: fig-one\n#| fig-cap: A *plot*\nplot()",
                    result(Map.of("image/png", PNG))),
                with(code("other()", stream("stdout", "two")), "id", "c2"))
            .write("nb/b.md", "![[a#fig-one]]")
            .write("nb/c.md", "![](#fig-one)")
            .write("trees/d.tree", "\\transclude{a#c2}")
            .built();
    for (String note : List.of("b", "c")) {
      assertThat(forest.html(note).select("article").text())
          .contains("Figure 1", "A plot")
          .doesNotContain("plot()", "two");
      assertThat(
              forest.has(
                  "output/"
                      + forest.html(note).select("article img").attr("src").replace("../", "")))
          .isTrue();
    }
    assertThat(forest.html("d").select("article pre").eachText()).containsExactly("other()", "two");
  }

  @Test
  void aProblemIsReportedAtItsPlaceInTheFile() {
    String notebook =
        "{\"nbformat\": 4, \"cells\": [{\"cell_type\": \"markdown\", \"source\": [\n\"One\\n\",\n\"\\\"\\u00e9\\\" [[nowhere]]\"]}]}";
    assertThat(forestWith(notebook).build().err())
        .contains("nb/a.ipynb:3:13: warning[broken-link]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      ''                                                                   | 1:1  | not valid JSON
      {"nbformat": 4, "cells": [{"source": "hushhush"                      | 1:48 | not valid JSON
      {"nbformat": 3, "worksheets": []}                                    | 1:14 | only format 4
      {"nbformat": 4, "cells": {}}                                         | 1:26 | `cells` must be a list
      {"nbformat": 4, "cells": [{"cell_type": "code", "source": 1}]}       | 1:59 | `source` must be text
      {"nbformat": 4, "cells": [{"source": "hushhush"}]}                   | 1:27 | has no `cell_type`
      {"nbformat": 4, "cells": [], "metadata": {"a": 1, "a": 2}}           | 1:54 | Duplicate
      {"nbformat": 4, "cells": [{"cell_type": "code", "source": "", "outputs": [{"output_type": "display_data", "data": {"image/png": "AAAA"}}]}]} | 1:129 | no picture
      """)
  void aDamagedNotebookIsAnError(String notebook, String place, String message) {
    TestForest forest = forestWith(notebook);
    TestForest.Run run = forest.build("--keep-going");
    assertThat(run.err()).contains("nb/a.ipynb:" + place + ": error[bad-notebook]", message);
    assertThat(run.status()).isEqualTo(1);
    assertThat(forest.has("output/a")).isFalse();
  }

  @Test
  @Slow
  void thePreviewFollowsASave() {
    TestForest forest = notebook(markdown("Before"));
    try (Served served = new Served(forest)) {
      forest.write("nb/a.ipynb", json(Map.of(), markdown("Afterwards")));
      Served.eventually(() -> served.get("/a/").contains("Afterwards"));
      assertThat(served.get("/forest-site/search/trees-0.txt")).contains("Afterwards");
    }
  }

  @Test
  @Slow
  void aPlotReachesThePdf() throws IOException {
    Stream.of("latexmk", "pdflatex", "pdfimages").forEach(Needs::program);
    notebook(markdown("# Decay"), code("plot()", result(Map.of("image/png", PNG))))
        .run("export", "a", "--to", "pdf", "--output", "a.pdf")
        .succeeded();
    assertThat(
            Processes.run(
                    List.of("pdfimages", "-list", "a.pdf"), root, Map.of(), Duration.ofMinutes(1))
                .output())
        .containsPattern("image +1 +1 ");
  }
}
