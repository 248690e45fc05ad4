package forest.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileGlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      **/*.sty     | a.sty      | true
      **/*.sty     | x/y/a.sty  | true
      *.sty        | x/a.sty    | false
      *.sty        | a-sty      | false
      x/*.{ml,mli} | x/a.mli    | true
      x/           | x/y/a      | true
      x\\a?.c      | x/ab.c     | true
      [!a].c       | a.c        | false
      c++ (old)/*  | c++ (old)/a | true
      ../up/*.c    | ../up/a.c  | true
      """)
  void matchesPathsUnderItsFolder(String glob, String file, boolean matches) {
    Path folder = Path.of("forest").toAbsolutePath();
    assertThat(FileGlob.parse(folder, glob).orElseThrow().matches(folder.resolve(file).normalize()))
        .isEqualTo(matches);
  }
}
