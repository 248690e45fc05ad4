package forest.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import forest.diagnostic.Diagnostic;
import forest.testing.TestForest;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What would be published other than it was meant is reported. */
class MisreadingTest {
  private static final String CONFLICT =
      """
        <<<<<<< HEAD
        three
        =======
        four
        >>>>>>> feature
        """;
  private static final String POINTER =
      """
        version https://git-lfs.github.com/spec/v1
        oid sha256:4d7a214614ab2935c943f9e0ff69d22eadbb8f32b1258daaa5e2ca24d17e2393
        size 12345
        """;

  @TempDir Path root;

  @Test
  void aConflictIsReportedOnceUnlessItIsQuoted() {
    TestForest vault =
        TestForest.at(root)
            .write("a.md", CONFLICT)
            .write("b.tree", "\\p{\n" + CONFLICT + "}")
            .write("preamble.sty", CONFLICT)
            .write("c.md", "```\n" + CONFLICT + "```")
            .write("d.tree", "\\pre\\startverb\n" + CONFLICT + "\\stopverb")
            .write("e.md", "Title\n=======\n")
            .write("f.md", "half\n>>>>>>> feature\n");
    assertThat(
            vault
                .build(".")
                .succeeded()
                .err()
                .lines()
                .filter(line -> line.contains("warning[merge-conflict]"))
                .map(line -> line.split(": ", 2)[0]))
        .containsExactly("a.md:1:1", "b.tree:2:1", "f.md:2:1", "preamble.sty:1:1");
  }

  @Test
  void aPointerIsReportedAsASourceAnAssetOrACopy() {
    TestForest forest =
        TestForest.of(root, "== forest.toml\n[forest]\nnotes = ['n']\nassets = ['n']")
            .write("n/a.md", POINTER)
            .write("n/b.md", "![[p.png]]")
            .write("n/p.png", POINTER)
            .write("n/unused.png", POINTER)
            .write("theme/logo.png", POINTER);
    assertThat(forest.build().succeeded().codes())
        .containsExactly("lfs-pointer", "lfs-pointer", "lfs-pointer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
        \\p{About 50% of them⏎are odd.} | percent-comment
        \\ul{\\li{\\em{A} 2.5%, or so⏎}} | percent-comment
        \\p{Environ 50 % des cas⏎} | percent-comment
        \\p{About 50\\% of them, in 2020 % check⏎, 3%⏎} |
        \\p{#{x^2% square⏎}} |
        \\def\\m[x]{#{\\x}}\\p{\\m{2% TeX⏎}} |
        \\p{\\verb!/50% of them!} | unclosed-brace
        \\p{Let $x^2 + y_1$ be even.} | dollar-math
        \\title{On $n$} | dollar-math
        \\p{$$a = b$$} | dollar-math
        \\p{From $5 to $10, $1+$2, $MY_DIR/$FILE} |
        \\p{\\code{$x^2$}} |
        \\tex{}{$x^2$} |
        \\markdown{$x^2$} |
        """)
  void habitsFromTexArePointedOutInProseOnly(String text, String code) {
    assertThat(
            TestForest.of(root, "")
                .write("trees/a.tree", text.replace('⏎', '\n'))
                .run("check", "--skip-resources")
                .codes()
                .stream()
                .distinct()
                .filter(found -> !found.equals("unknown-command")))
        .containsExactlyElementsOf(Stream.ofNullable(code).toList());
  }

  @Test
  void aLatexCommandGetsOurWordAsItsHint() {
    assertThat(TestForest.of(root, "== a.tree\n\\p{\\emph{a} \\textbf{b}}").build().err())
        .contains("write `\\em{…}`", "write `\\strong{…}`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
        GBK | GBK | 群论是代数学的一个分支
        GBK | GBK | 暴街壳梗暴街壳梗
        Shift_JIS | SHIFT-JIS | 群論は代数学の一分野である
        EUC-KR | EUC-KR | 군론은 대수학의 한 분야이다
        Big5 | BIG5 | 群論是代數學的一個分支
        windows-1251 | WINDOWS-1251 | Теория групп изучает группы
        windows-1252 | WINDOWS-1252 | déjà vu, “CAFÉ”
        windows-1252 | WINDOWS-1252 | ação é não
        """)
  void aLegacyEncodingIsReadAndNamed(String charset, String name, String text) {
    TestForest vault =
        TestForest.at(root)
            .write(
                "it's.md",
                ("Markup and **other text** in ASCII.\n".repeat(30) + text)
                    .getBytes(Charset.forName(charset)));
    assertThat(vault.build(".").succeeded().err())
        .contains("warning[legacy-encoding]", "iconv -f " + name + " -t UTF-8 'it'\\''s.md'", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Теория групп\n",
        "Теория",
        "一般線形群\n",
        "群论是代数学的一个分支",
        "군론은 대수학\n",
        "Ωx",
        "😀 text",
        "plain"
      })
  void utf16NeedsNoMark(String text) {
    for (Charset order : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      List<Diagnostic> problems = new ArrayList<>();
      assertThat(TextDecoder.decode(root, "a.md", text.getBytes(order), problems::add).text())
          .as(order.name())
          .isEqualTo(text);
      assertThat(problems).isEmpty();
    }
  }

  @Test
  void aConvertersWarningIsShownFromTheCacheToo() {
    TestForest forest =
        TestForest.of(
                root,
                """
        == forest.toml
        [[converters]]
        glob = "docs/*"
        command = ["./convert", "{input}"]
        == docs/a.txt
        warning: an equation was ignored
        == docs/b.txt
        Writing 12 bytes
        """)
            .script("convert", "cat \"$1\" >&2; echo '<p>x</p>'");
    for (String[] flags : List.of(new String[0], new String[] {"--skip-resources"})) {
      TestForest.Run run = forest.build(flags).succeeded();
      assertThat(run.codes()).containsExactly("converter-warning");
      assertThat(run.err()).contains("an equation was ignored", "info[converter-warning]");
    }
  }

  @Test
  void oneCauseIsOneDiagnosticAndJsonHasEveryPlace() {
    TestForest vault =
        TestForest.at(root)
            .write("a.md", "[[gone]]\n\n".repeat(200))
            .write(
                "b.md",
                IntStream.range(0, 100)
                    .mapToObj(n -> "[[lost " + n + "]]\n\n")
                    .collect(Collectors.joining()));
    String said = vault.build(".").succeeded().err();
    assertThat(said)
        .containsOnlyOnce("is called `gone`")
        .contains(
            "200 times in 1 file: also at a.md:3:1, a.md:5:1",
            "76 more places with warning[broken-link]",
            "300 warnings");
    assertThat(
            JsonParser.parseString(vault.run("check", ".", "--format", "json").out())
                .getAsJsonArray())
        .hasSize(300);
  }
}
