package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Digests;
import forest.base.Fingerprint;
import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.SystemProperty;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ConversionsTest {
  private static final String COPY =
      """
        == forest.toml
        [[converters]]
        glob = 'docs/*.page'
        command = ['sh', 'copy.sh', '{input}']
        depends = ['docs/*.bib']
        == copy.sh
        basename "$1" >> build/runs; cat "$1"
        """;

  @TempDir Path root;

  private TestForest copying(String files) {
    Needs.program("sh");
    return TestForest.of(root, COPY + files);
  }

  @Test
  void pandocTurnsANotebookIntoATree() {
    Needs.program("pandoc");
    TestForest forest =
        TestForest.of(
                root,
                """
        == forest.toml
        [[converters]]
        glob = "**/*.ipynb"
        command = ["pandoc", "--standalone", "--mathjax", "{input}"]
        == ring.tree
        \\title{Rings}\\p{[[my sums]]}
        == work/my sums.ipynb
        {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": {"language": "python", "name": "python3"}}, "cells": [
          {"cell_type": "markdown", "id": "a", "metadata": {}, "source": "# Süms\\n\\nOf $x<2$ in [a ring](ring).\\n\\n## Trial"},
          {"cell_type": "code", "id": "b", "metadata": {}, "execution_count": 1, "source": "import math",
           "outputs": [{"output_type": "stream", "name": "stdout", "text": "42"}]}]}
        """)
            .built();
    assertThat(
            forest
                .xml("my sums")
                .expectFirst("fr|mainmatter")
                .select("fr|title, fr|tex")
                .eachText())
        .containsExactly("x<2", "Trial");
    assertThat(forest.html("my sums").select("#trial pre").eachText())
        .containsExactly("import math", "42");
    assertThat(forest.html("my sums").select(".token.keyword").text()).isEqualTo("import");
    assertThat(forest.xml("ring").expectFirst("fr|mainmatter").text()).isEqualTo("Süms");
    assertThat(forest.xml("ring").select("fr|backmatter fr|display-uri").eachText())
        .contains("my sums");

    TestForest.Run run = forest.write("work/my sums.ipynb", "{").build();
    assertThat(run.codes()).containsExactly("converter-failed");
    assertThat(run.err()).contains("work/my sums.ipynb:1:1", "`pandoc` failed: ");
  }

  @Test
  void theHeadGivesFrontMatterAndLinksLeadToTreesAndFiles() {
    TestForest forest =
        copying(
                """
        == docs/a.page
        <title>First</title><meta name=author content="A. Writer"><meta name=dcterms.date content=2026-01-05>
        <meta name=keywords content="x, y"><meta name=taxon content=Report><meta name=doi content=10.1/z><meta name=viewport content=w>
        <h1>First</h1><style>p { color: red }</style><script>run()</script>
        <p><a href="b.page#s">1</a><a href="b.html">2</a><a href="../index/">3</a><a href="data.csv">4</a><a href="https://example.com/">5</a><img src="dot%201.svg">
        == docs/b.page
        <section id=s><h2>Part</h2><p>Text</section>
        == docs/data.csv
        1,2
        == docs/dot 1.svg
        <svg/>""")
            .built();
    assertThat(
            forest
                .xml("a")
                .expectFirst("fr|frontmatter")
                .select("fr|author, fr|year, fr|title, fr|taxon, fr|meta")
                .eachText())
        .containsExactlyInAnyOrder("A. Writer", "2026", "First", "Report", "10.1/z");
    assertThat(forest.read("output/forest.json").replaceAll("\\s", ""))
        .contains("\"tags\":[\"x\",\"y\"]");
    assertThat(forest.read("output/a/index.html")).doesNotContain("color: red", "run()");
    String data = Digests.md5("1,2") + ".csv";
    assertThat(forest.html("a").expectFirst("p:has(img)").select("a").eachAttr("href"))
        .containsExactly(
            "../b/index.html#s",
            "../b/index.html",
            "../index/index.html",
            "../" + data,
            "https://example.com/");
    assertThat(forest.read("output/" + data)).isEqualTo("1,2");
    assertThat(forest.linked("a", "p img")).isEqualTo("<svg/>");
    assertThat(forest.html("b").select("#s p").text()).isEqualTo("Text");
  }

  @Test
  void aDocumentIsConvertedAgainOnlyWhenItOrADependencyChanges() {
    TestForest forest =
        copying(
                """
        == docs/a.page
        <p>a
        == docs/b.page
        <p>b
        """)
            .built();
    Function<TestForest, List<String>> runs =
        edited ->
            edited.write("build/runs", "").built().read("build/runs").lines().sorted().toList();
    assertThat(runs.apply(forest)).isEmpty();
    assertThat(runs.apply(forest.write("docs/a.page", "<p>new"))).containsExactly("a.page");
    assertThat(runs.apply(forest.write("docs/refs.bib", ""))).containsExactly("a.page", "b.page");
    assertThat(
            runs.apply(
                forest.write(
                    "build/cache/converted/"
                        + Long.toHexString(new Fingerprint().add("docs/b.page").value()),
                    "<p>")))
        .containsExactly("b.page");
    assertThat(forest.built("--skip-resources").xml("a").expectFirst("fr|mainmatter").text())
        .isEqualTo("new");
  }

  @Test
  void aDeclaredEncodingIsFollowedAndAnUndeclaredOneIsReported() {
    java.nio.charset.Charset latin = java.nio.charset.StandardCharsets.ISO_8859_1;
    TestForest forest =
        copying("")
            .write(
                "docs/a.page", "<meta charset=latin1><pre><code>é\rè</code></pre>".getBytes(latin))
            .built();
    assertThat(forest.html("a").expectFirst("pre.code").wholeText()).isEqualTo("é\nè");
    assertThat(forest.write("docs/a.page", "<p>é!".getBytes(latin)).build().codes())
        .containsExactly("legacy-encoding");
  }

  @Test
  void withoutTheToolEachDocumentKeepsItsAddress() {
    TestForest forest =
        copying(
                """
        == docs/a.page
        <p>words
        == docs/b.page
        == c.tree
        \\transclude{a}
        """)
            .built("--skip-resources");
    assertThat(forest.has("build/runs")).isFalse();
    assertThat(forest.html("c").text()).contains("has not been converted").doesNotContain("words");
    assertThat(SystemProperty.withoutTools(forest::build).succeeded().codes())
        .containsExactly("tool-missing");
  }

  @Test
  void privateDocumentsAndFilesOutsideTheForestStayOut() throws IOException {
    Files.writeString(root.resolve("far.txt"), "secret");
    Needs.program("sh");
    TestForest forest =
        TestForest.of(
            root.resolve("forest"),
            COPY
                + """
        == docs/a.page
        <meta name=private content=true><p>secret<img src=own.svg>
        == docs/own.svg
        secret
        == .env
        secret
        == hidden.tree
        \\meta{private}{true}\\p{secret}
        == docs/b.page
        <img src="../../far.txt"><img src="../trees/hidden.tree"><img src="a.page"><img src="../.env">""");
    assertThat(forest.build().succeeded().codes()).hasSize(4).containsOnly("missing-attachment");
    assertThat(forest.snapshot("output").values()).noneMatch(text -> text.contains("secret"));
  }

  @Test
  void eachBadFormulaAndEachDeadLinkIsReported(@TempDir Path folder) {
    Needs.program("cat");
    TestForest converted =
        TestForest.of(
            folder,
            """
      == forest.toml
      [[converters]]
      glob = "docs/*"
      command = ["cat"]
      == docs/a.html
      <h1 id="title">T</h1><div id="wrapper"><p>x</p><h2>S</h2></div>
      <span class="math">\\(\\nosuch a\\)</span>
      <span class="math">\\(\\nosuch b\\)</span>
      <a href="#nowhere">dead</a> <a href="#title">one</a> <a href="#wrapper">two</a>
      """);
    assertThat(converted.build().err())
        .contains(
            "a.html:2:22: warning[bad-formula]",
            "a.html:3:22: warning[bad-formula]",
            "a.html:4:11: warning[broken-link]");
    assertThat(
            converted
                .html("a")
                .select("article p ~ a, article a[href^=#]:not(.address)")
                .eachAttr("href"))
        .contains("#title", "#wrapper")
        .doesNotContain("#nowhere");
    assertThat(converted.html("a").select("#title, #wrapper")).hasSize(2);
  }
}
