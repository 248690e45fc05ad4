package forest.read.markdown;

import static forest.read.markdown.Vault.body;
import static org.assertj.core.api.Assertions.assertThat;

import forest.config.ForestConfig;
import forest.diagnostic.SourceFile;
import forest.io.DiskStorage;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontMatterTest {
  @TempDir Path root;

  private Note read(String text) {
    ForestConfig config = ForestConfig.read(new DiskStorage(), root.resolve("forest.toml"));
    return new NoteReader(config)
        .read(
            new SourceFile(root.resolve("File name.md"), "File name.md", text.replace('⏎', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      text                                 | File name      | text
      '# Head⏎text'                        | Head           | text
      '# One⏎# Two'                        | File name      | ''
      'text⏎# Late'                        | File name      | text
      '---⏎title: Given⏎---⏎# given⏎text'  | given          | text
      '---⏎title: <script>⏎---⏎text'       | <script>       | text
      '---⏎title: Lemma: part two⏎---⏎x'   | Lemma: part two | x
      '⏎---⏎Title:\t007⏎...⏎x'             | 007            | x
      '---⏎prose⏎⏎---⏎x'                   | File name      | prosex
      """)
  void theTitleComesFromThePropertyTheHeadingOrTheName(String text, String title, String prose) {
    Tree tree = read(text).tree();
    assertThat(PlainText.of(tree.front().title())).isEqualTo(title);
    assertThat(PlainText.of(tree.body())).isEqualTo(prose);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tags: [a, b/c]",
        "tags:⏎\t- a⏎\t- '#b/c'",
        "tags: a, b/c",
        "tag: a b/c",
        "tags: #a #b/c",
        "tags:\u00a0[a,\u00a0b/c]",
        "tags: a # why⏎tags: b/c"
      })
  void aStringMayStandWhereAListBelongs(String yaml) {
    Note note = read("---⏎" + yaml + "⏎---⏎#A");
    assertThat(note.tree().front().tags()).extracting(PlainText::of).containsExactly("a", "b/c");
    assertThat(note.diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-07",
        "2026/3/7",
        "7 March 2026",
        "'March 7, 2026'",
        "2026-03-07 14:30",
        "[[2026-03-07]]"
      })
  void datesMayBeSpeltInManyWays(String date) {
    assertThat(read("---⏎date: " + date + "⏎---").tree().front().dates())
        .extracting(TreeDate::iso)
        .containsExactly("2026-03-07");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date: 03/04/2026|ambiguous",
        "date: <% today %>|not a date",
        "title: a: b|not valid YAML",
        "tags: [a⏎  b: ]]|is skipped",
        "title: [a, b]|one piece of text"
      })
  void aFaultIsAWarningAtItsLineAndTheRestIsRead(String yaml, String message) {
    Note note = read("---⏎taxon: 😀⏎" + yaml + "⏎venue: V⏎---⏎");
    assertThat(note.diagnostics())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.isError()).isFalse();
              assertThat(found.span().line()).isEqualTo(3);
              assertThat(found.message()).contains(message);
            });
    assertThat(note.tree().front().metaText(MetaKey.VENUE)).isEqualTo("V");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ---⏎publish: true⏎draft: no⏎---        | ''
      ---⏎publish: false⏎---                 | true
      ---⏎Publish: "No"⏎---                  | true
      ---⏎publish: flase⏎---                 | true
      ---⏎publish:⏎---                       | true
      ---⏎publish:false⏎---                  | true
      ---⏎publish: [true]⏎---                | true
      ---⏎publish: false⏎publish: true⏎---   | true
      ---⏎publish: false⏎private: false⏎---  | true
      ---⏎publish: false⏎⏎text               | true
      ---⏎title: "a⏎draft: true⏎---          | true
      +++⏎draft = true⏎+++                   | draft
      ---⏎private: true⏎---                  | true
      ---⏎draft: maybe⏎---                   | true
      ---⏎draft: true⏎publish: false⏎---     | true
      ---⏎draft: true⏎---                    | draft
      """)
  void anUnreadableFlagCountsAsPrivate(String text, String flag) {
    assertThat(read(text).tree().front().metaText(MetaKey.PRIVATE)).isEqualTo(flag);
  }

  @Test
  void nothingOfAPrivateNoteIsPublished() {
    TestForest forest =
        Vault.of(
            root,
            """
        == a.md
        [[hidden#Part|a link]] ![[hidden#Part]] ![[hidden]] [[h-0001]]
        == hidden.md
        ---
        publish: false
        id: h-0001
        title: SECRET title
        ---
        ## Part
        SECRET ![[only.png]] #SECRET
        == only.png
        SECRET picture
        """);
    assertThat(forest.build().succeeded().codes()).containsOnly("private-tree");
    assertThat(forest.snapshot("output").values()).noneMatch(text -> text.contains("SECRET"));
    assertThat(body(forest, "a").text()).startsWith("a link");
    assertThat(body(forest, "a").select("a")).isEmpty();
  }
}
