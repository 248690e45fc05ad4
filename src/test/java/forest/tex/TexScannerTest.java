package forest.tex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TexScannerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    TEX      | a{\\bc\\}}}         | a0 {0 \\bc1 \\}1 }0 }-1
    BIBTEX   | {\\}a               | {0 \\1 }0 a0
    MATH     | \\begin x\\\\\\end  | \\begin0  1 x1 \\\\1 \\end0
    PREAMBLE | \\a@b\\             | \\a@b0 \\0
    """)
  void givesEachTokenItsDepth(TexScanner.Rules rules, String tex, String expected) {
    List<String> found = new ArrayList<>();
    for (TexScanner tokens = new TexScanner(tex, rules); tokens.next(); ) {
      found.add(tokens.token() + tokens.depth());
    }
    assertThat(String.join(" ", found)).isEqualTo(expected);
  }
}
