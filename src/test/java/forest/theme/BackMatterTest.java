package forest.theme;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackMatterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      \\p{One. Two, e.g. by [it](a), holds. Three.}                   | Two, e.g. by it, holds.
      \\p{Not this.} \\ul{\\li{See \\em{[it](a)} here} \\li{Nor this}} | See it here
      \\p{Before\\footnote{Aside on [it](a).} after.}                 | Aside on it.
      \\p{第一句。见[它](a)的定义。第三句。}                          | 见它的定义。
      \\p{By [it](a)\\todo{secret} and [[hidden]]\\printonly{secret}.} | By it and
      \\p{[it](a)}                                                    | ``
      """)
  void aBacklinkShowsTheSentenceThatLinks(String source, String sentence) {
    TestForest forest =
        TestForest.of(
            folder,
            "== a.tree\n== hidden.tree\n\\title{secret}\\meta{private}{true}\n== b.tree\n"
                + source);
    forest.build().succeeded();
    String shown = forest.html("a").select(".sentence").text();
    assertThat(source.contains("hidden") ? shown.substring(0, sentence.length()) : shown)
        .isEqualTo(sentence);
    assertThat(forest.publishes("secret")).isFalse();
  }

  @Test
  void referencesAreListedByTheLabelThatTheTextCites() {
    TestForest forest =
        TestForest.of(
                folder,
                """
        == a.tree
        \\p{\\cite{z} [[10, p. 3](x)] [[2](y)] [this paper](w)}
        == z.tree
        \\title{Z}\\taxon{Reference}\\author/literal{Ann Abel}\\date{1990}\\meta{bibtex}{@book}
        == x.tree
        \\taxon{Reference}
        == y.tree
        \\taxon{Reference}
        == w.tree
        \\taxon{Reference}
        """)
            .built();
    assertThat(forest.html("a").select(".cited-as").eachText())
        .containsExactly("[2]", "[10]", "[Abel 1990]", "[w]");
    assertThat(forest.html("a").select(".entry details:not([open]) pre").text()).isEqualTo("@book");
  }
}
