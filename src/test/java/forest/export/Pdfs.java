package forest.export;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Strings;
import forest.testing.Needs;
import forest.tool.Processes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads PDFs and runs TeX for the tests. */
final class Pdfs {
  private Pdfs() {}

  static void needTex() {
    Stream.of("latexmk", "pdflatex", "pdftotext").forEach(Needs::program);
  }

  /** The text, with each run of white space as one space. */
  static String textOf(Path pdf) {
    return Strings.collapse(
        Strings.nfc(
            run(pdf.getParent(), "pdftotext", "-layout", "-enc", "UTF-8", pdf.toString(), "-")));
  }

  static String run(Path folder, String... command) {
    try {
      Processes.Result result =
          Processes.run(List.of(command), folder, Map.of(), Duration.ofMinutes(5));
      assertThat(result.succeeded()).as(result.output()).isTrue();
      return result.output();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
