package forest.read.markdown;

import static forest.read.markdown.Vault.body;
import static forest.read.markdown.Vault.formulas;
import static forest.read.markdown.Vault.links;
import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @TempDir Path root;

  @Test
  void aNameResolvesInAnyCaseAndAnExactMatchWins() {
    TestForest forest =
        Vault.of(
                root,
                """
        == a.md
        A [[ring]], a [[field]] and a [[Field]].
        == Ring.md
        == Field.md
        == x/field.md
        """)
            .built();
    assertThat(links(body(forest, "a"))).containsExactly("/Ring/", "/x-field/", "/Field/");
    assertThat(body(forest, "a").text()).isEqualTo("A ring, a field and a Field.");
    assertThat(forest.xml("Ring").select("fr|backmatter fr|display-uri").eachText()).contains("a");
  }

  @Test
  void theNearestFileWinsAndATieIsAWarning() {
    TestForest forest =
        Vault.of(
            root,
            """
        == top.md
        [[Norm]] [[old/Norm]] [[Lens]]
        == old/inner.md
        [[Norm]] [up](../Norm.md) [root](/Norm.md) [app](obsidian://open?vault=V&file=a%2FLens)
        == Norm.md
        == old/Norm.md
        == a/Lens.md
        == b/Lens.md
        """);
    TestForest.Run run = forest.build().succeeded();
    assertThat(run.codes()).containsExactly("ambiguous-link");
    assertThat(run.err()).contains("top.md:1:23", "notes/a/Lens.md or notes/b/Lens.md");
    assertThat(links(body(forest, "top"))).containsExactly("/Norm/", "/old-Norm/", "/a-Lens/");
    assertThat(links(body(forest, "inner")))
        .containsExactly("/old-Norm/", "/Norm/", "/Norm/", "/a-Lens/");
  }

  @Test
  void awkwardNamesGetSafeAndDistinctAddresses() {
    TestForest forest =
        Vault.of(
                root,
                """
        == a.md
        [[95% bands & tests]] [t](95%25%20bands%20&%20tests.md) [[Optics]] [[Lens]] [[x y]] [[x-y]] [[con]]
        == 95% bands & tests.md
        == Optics.md
        == Optics/Lens.md
        == x y.md
        == x-y.md
        == con.md
        """)
            .built();
    assertThat(links(body(forest, "a")))
        .containsExactly(
            "/95-bands-tests/",
            "/95-bands-tests/",
            "/Optics/",
            "/Lens/",
            "/x-y-2/",
            "/x-y/",
            "/con-/")
        .allMatch(route -> forest.has("output" + route + "index.html"));
    assertThat(forest.html("95-bands-tests").expectFirst("h1").text())
        .startsWith("95% bands & tests");
  }

  @Test
  void aHeadingMayHoldSlashesMathAndLinks() {
    TestForest forest =
        Vault.of(
                root,
                """
        == a.md
        [[Groups#G/N\\|the group G/N]] [[Groups#C++]] [[Groups#C]] [g](Groups.md#gn) [[Groups#See a this]] [[Groups#Groups]]
        == Groups.md
        # Groups
        [[#Case $p=2$]]
        ## G/N
        ## C
        ## C++
        ## See [[a|this]]
        ## Case $p=2$
        """)
            .built();
    assertThat(links(body(forest, "a")))
        .containsExactly(
            "/Groups/#g-n",
            "/Groups/#c-1",
            "/Groups/#c",
            "/Groups/#g-n",
            "/Groups/#see-this",
            "/Groups/");
    assertThat(body(forest, "a").expectFirst("a").text()).isEqualTo("the group G/N");
    Element link = body(forest, "Groups").expectFirst("a");
    assertThat(link.attr("href")).endsWith("#case-p-2");
    assertThat(formulas(link)).containsExactly("p=2");
    assertThat(formulas(forest.html("Groups").expectFirst("#case-p-2 h2"))).containsExactly("p=2");
    assertThat(formulas(forest.html("Groups").expectFirst("nav a[href=#case-p-2]")))
        .containsExactly("p=2");
  }

  @Test
  void anEscapedBarStaysInItsCell() {
    Element body =
        Vault.note(
            root,
            """
        | a | b |
        |---|--:|
        | [[n\\|one]] [[n\\|two]] | x |
        """);
    assertThat(body.select("td").eachText()).containsExactly("one two", "x");
    assertThat(links(body)).containsExactly("/n/", "/n/");
  }

  @Test
  void bracketsThatAreNoWikilinkAreLeftAlone() {
    Element body =
        Vault.note(
            root,
            """
        [[1,2],[3,4]] \\[[x]] `[[y]]` [[1]](https://example.org) ^[see [[n]]] [[n]]s

        [n]: n.md
        """);
    assertThat(body.expectFirst("p").text())
        .startsWith("[[1,2],[3,4]] [[x]] [[y]] [1]")
        .endsWith(" ns");
    assertThat(body.select("a.external").eachText()).containsExactly("[1]");
  }

  @Test
  void aLinkToNothingIsAWarningAndPlainText() {
    TestForest forest =
        Vault.of(
            root,
            """
        == a.md
        > [!note]
        > See [[Rnig|rings]] and ![[gone]] and [[Ring#None]].
        == Ring.md
        """);
    TestForest.Run run = forest.build().succeeded();
    assertThat(run.codes()).containsExactly("broken-link", "broken-link", "broken-link");
    assertThat(run.err()).contains("a.md:2:7", "did you mean `Ring`?", "has no heading `None`");
    assertThat(body(forest, "a").expectFirst("p").text())
        .isEqualTo("See rings and gone and Ring › None.");
    assertThat(links(body(forest, "a"))).containsExactly("/Ring/");
  }

  @Test
  void notesAndTreesReachEachOther() {
    TestForest forest =
        Vault.of(
                root,
                """
        == My Note.md
        ---
        aliases: [Other name]
        author: jane
        parent: "[[t]]"
        ---
        [[t]] and [[sub]]
        ## Part one
        part
        == with id.md
        ---
        id: alg-7
        title: Seven
        ---
        [[Other name]] [[with id]] [[alg-7]] ![[sub]]
        == jane.tree
        \\title{Jane}
        == t.tree
        \\title{The tree}
        \\p{[[My-Note]] [[My Note]] [x](other name) \\ref{alg-7}}
        \\transclude{My Note#Part one}
        \\subtree[sub]{\\title{Sub}\\p{inside}}
        """)
            .built();
    assertThat(links(body(forest, "t").expectFirst("p")))
        .containsExactly("/My-Note/", "/My-Note/", "/My-Note/", "/alg-7/");
    assertThat(body(forest, "t").expectFirst("#part-one .body").text()).isEqualTo("part");
    assertThat(body(forest, "My-Note").expectFirst("p").text())
        .isEqualTo("The tree and The tree › Sub");
    assertThat(body(forest, "alg-7").expectFirst("p").text()).isEqualTo("Other name with id Seven");
    assertThat(body(forest, "alg-7").expectFirst("section .body").text()).isEqualTo("inside");
    assertThat(forest.html("My-Note").expectFirst(".metadata a[href=/jane/]").text())
        .isEqualTo("Jane");
  }

  @Test
  void aTreeKeepsItsAddressAndTwoEqualIdsAreAnError() {
    TestForest forest =
        Vault.of(
            root,
            """
        == x.md
        note
        == x.tree
        \\p{tree}
        """);
    assertThat(forest.build().succeeded().codes()).containsExactly("duplicate-address");
    assertThat(body(forest, "x").text()).isEqualTo("tree");
    assertThat(body(forest, "x-2").text()).isEqualTo("note");
    assertThat(
            forest
                .write(
                    "notes/y.md",
                    """
        ---
        id: x
        ---
        """)
                .build()
                .status())
        .isEqualTo(1);
  }
}
