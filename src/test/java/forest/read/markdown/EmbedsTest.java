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

class EmbedsTest {
  @TempDir Path root;

  @Test
  void aHeadingBringsItsSubheadings() {
    TestForest forest =
        Vault.of(
                root,
                """
        == N.md
        # P
        ## Q
        q
        # R
        ## Q
        r
        == a.md
        ![[N#P]]
        == b.md
        before ![[N#P#Q]] after
        == c.md
        ![[N#R#Q]]
        """)
            .built();
    assertThat(body(forest, "a").text()).isEqualTo("P Q q");
    assertThat(body(forest, "b").children().eachText()).containsExactly("before", "Q q", "after");
    assertThat(body(forest, "c").text()).isEqualTo("Q r");
  }

  @Test
  void aBlockIdMarksItsBlock() {
    TestForest forest =
        Vault.of(
                root,
                """
        == N.md
        $$
        F=ma
        $$

        ^law

        [[#^law]] is cited. ^Para

        - one ^item
          - inner
        - two

        > [!lemma] L
        > said ^quote

        | a |
        |---|
        | b |

        ^table

        $$E$$ ^same-line
        == a.md
        ![[N#^para]]
        ![[N#^item]]
        ![[N#^quote]]
        ![[N#^table]]
        """)
            .built();
    Element note = body(forest, "N");
    assertThat(formulas(note.getElementById("^law"))).containsExactly("F=ma");
    assertThat(formulas(note.getElementById("^same-line"))).containsExactly("E");
    assertThat(links(note)).containsExactly("/N/#^law");
    assertThat(note.text()).doesNotContain("^");
    assertThat(body(forest, "a").children().eachText())
        .containsExactly("law is cited.", "one inner", "Lemma 1. L said", "a b");
  }

  @Test
  void aTreeTranscludesACalloutWithANumberAndAParagraphWithout() {
    TestForest forest =
        Vault.of(
                root,
                """
        == N.md
        text ^p

        > [!lemma]
        > said

        ^l
        == t.tree
        \\transclude{N#^p}\\transclude{N#^l}
        """)
            .built();
    assertThat(body(forest, "t").children().eachText()).containsExactly("text", "Lemma 1. said");
  }

  @Test
  void aCycleEndsWithAWarningAndARepeatIsNoCycle() {
    TestForest forest =
        Vault.of(
            root,
            """
        == A.md
        ![[B]]
        == B.md
        ![[A]]
        == C.md
        ![[D]]
        ![[D]]
        == D.md
        dee
        """);
    TestForest.Run run = forest.build().succeeded();
    assertThat(run.codes()).containsExactly("transclusion-cycle");
    assertThat(run.err()).contains("A → B → A");
    assertThat(body(forest, "C").select("section p").eachText()).containsExactly("dee", "dee");
  }

  @Test
  void anEmbeddedHeadingDoesNotTakeThePagesOwnAnchor() {
    TestForest forest =
        Vault.of(
                root,
                """
        == a.md
        ![[b]]
        ## Proof
        mine
        == b.md
        ## Proof
        theirs
        """)
            .built();
    assertThat(forest.html("a").expectFirst("#proof .body").text()).isEqualTo("mine");
  }

  @Test
  void attachmentsAreFoundByNameAndOnlyUsedOnesAreCopied() {
    TestForest forest =
        Vault.of(
                root,
                """
        == a.md
        ![[Plot.PNG|300]] ![A plot|20x10](files/plot.png) <img src="plot.png" alt="raw">
        ![[talk.mp3]] ![[clip.mp4]] ![[book.pdf#page=3]] [[data.csv|the data]]
        == files/plot.png
        plot
        == files/talk.mp3
        talk
        == files/clip.mp4
        clip
        == files/book.pdf
        book
        == files/data.csv
        data
        == files/unused.png
        never used
        """)
            .built();
    Element body = body(forest, "a");
    assertThat(
            body.select("img").stream()
                .map(img -> img.attr("alt") + "/" + img.attr("width") + "/" + img.attr("height")))
        .containsExactly("/300/", "A plot/20/10", "raw//");
    assertThat(
            body.select("[src]").stream()
                .map(used -> used.tagName() + " " + forest.read("output" + used.attr("src"))))
        .containsExactly("img plot", "img plot", "img plot", "audio talk", "video clip");
    assertThat(body.expectFirst("object").attr("data")).endsWith(".pdf#page=3");
    assertThat(forest.read("output" + body.expectFirst("a:contains(the data)").attr("href")))
        .isEqualTo("data");
    assertThat(forest.snapshot("output").values()).noneMatch(text -> text.contains("never used"));
  }

  @Test
  void aMissingAttachmentIsAWarningAndLeavesNothingDead() {
    TestForest forest =
        Vault.of(
            root,
            """
        == a.md
        ![[gone.png|300]]

        <img src="lost.png">

        ![x](../forest.toml)
        """);
    assertThat(forest.build().succeeded().codes())
        .containsExactly("missing-attachment", "missing-attachment", "broken-link");
    assertThat(body(forest, "a").select("img, a")).isEmpty();
    assertThat(body(forest, "a").text()).startsWith("gone.png lost.png");
  }

  @Test
  void remoteImagesShowAndVideoPagesAreLinks() {
    Element body =
        Vault.note(root, "![a|40](https://example.org/i \"Tip\") ![](https://youtu.be/x)");
    assertThat(body.select("img[width=40][title=Tip]").eachAttr("src"))
        .containsExactly("https://example.org/i");
    assertThat(body.select("a").eachAttr("href")).containsExactly("https://youtu.be/x");
  }
}
