package forest.tool.tex;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.ForestConfig;
import forest.io.AtomicFiles;
import forest.io.IoErrors;
import forest.tool.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs TeX and its kin in a scratch folder: without shell escape, and within a time limit. */
public final class TexRunner {
  public static final String INSTALL_HINT =
      "install TeX Live or MacTeX; on Debian and Ubuntu: `apt install latexmk texlive-latex-extra texlive-fonts-recommended lmodern texlive-xetex`";
  static final List<String> FLAGS =
      List.of("-interaction=nonstopmode", "-no-shell-escape", "-file-line-error");
  private static final int QUOTED_LINES = 5;

  /** A line on which TeX reports an error: the file, the line in it and the complaint. */
  public static final Pattern ERROR = Pattern.compile("(?m)^(?:(\\S+?):(\\d+):|!) (.*)");

  /** {@code product} is empty if the run failed. */
  public record Outcome(Optional<byte[]> product, String log, boolean timedOut) {
    /** The first error, or else the end of the log. */
    public String complaint() {
      if (timedOut) {
        return "it did not finish in time";
      }
      Matcher error = ERROR.matcher(log);
      boolean found = error.find();
      List<String> lines =
          log.substring(found ? error.start() : 0)
              .lines()
              .takeWhile(line -> !line.startsWith("Here is how much"))
              .filter(line -> !line.isBlank() && !line.matches("(See the|Type ).*| \\.\\.\\. *"))
              .toList();
      return lines.stream()
          .skip(found ? 0 : Math.max(0, lines.size() - QUOTED_LINES))
          .limit(QUOTED_LINES)
          .collect(Collectors.joining("\n"));
    }
  }

  private final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "openin_any",
              "p",
              "openout_any",
              "p",
              "shell_escape",
              "f",
              "max_print_line",
              "1000",
              "SOURCE_DATE_EPOCH",
              "0",
              "TZ",
              "UTC"));
  private final Duration limit;
  private @Nullable ForestConfig searched;

  public TexRunner(Duration limit) {
    this.limit = limit;
  }

  /** Lets TeX find the forest's own packages and images, as it does for the site's figures. */
  public TexRunner searching(ForestConfig config) {
    searched = config;
    return this;
  }

  public static boolean has(String program) {
    return Processes.find(program).isPresent();
  }

  /** Runs a program among some files, to make {@code job.pdf}; TeX's own log is preferred. */
  public Outcome run(
      Map<String, byte[]> files, String job, String program, List<String> arguments) {
    try {
      Path scratch = Files.createTempDirectory("forest-paper");
      try (TexPath path = searched == null ? null : new TexPath(searched)) {
        if (path != null) {
          environment.put("TEXINPUTS", path.value());
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
          AtomicFiles.write(scratch.resolve(file.getKey()), file.getValue());
        }
        List<String> command =
            new ArrayList<>(List.of(Processes.find(program).map(Path::toString).orElse(program)));
        command.addAll(arguments);
        Processes.Result result = Processes.run(command, scratch, environment, limit);
        return new Outcome(
            result.succeeded() ? read(scratch.resolve(job + ".pdf")) : Optional.empty(),
            read(scratch.resolve(job + ".log"))
                .map(log -> new String(log, UTF_8))
                .orElse(result.output()),
            result.timedOut());
      } finally {
        Processes.discard(scratch);
      }
    } catch (IOException e) {
      return new Outcome(
          Optional.empty(), "cannot run `" + program + "`: " + IoErrors.reason(e), false);
    }
  }

  public static List<String> flagsAnd(String... more) {
    return Stream.concat(FLAGS.stream(), Stream.of(more)).toList();
  }

  private static Optional<byte[]> read(Path file) throws IOException {
    return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
  }
}
