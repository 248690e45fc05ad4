package forest.resource.figure;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.config.ToolCommand;
import forest.model.FigureSource;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import forest.tool.tex.TexInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles a batch of figures with {@code latex} and {@code dvisvgm}. */
final class Latex implements AutoCloseable {
  static final List<String> PROGRAMS = List.of("latex", "dvisvgm");
  private static final int QUOTED_LINES = 8;

  /** Making a format costs about what it saves on four figures. */
  private static final int FEWEST_SHARERS = 6;

  /** TeX's memory after a preamble, saved in {@code folder}, and the files that went into it. */
  private record Format(Path folder, Set<Path> read) {}

  private final ForestConfig config;
  private final ToolCommand command;
  private final TexInputs inputs;
  private final Map<String, Format> formats = new ConcurrentHashMap<>();

  Latex(ForestConfig config, ToolCommand command, TexInputs inputs) {
    this.config = config;
    this.command = command;
    this.inputs = inputs;
  }

  /** Loads each preamble that many of the figures share, once for all of them. */
  void precompile(List<FigureSource> sources) {
    Map<String, Long> uses =
        sources.stream().collect(Collectors.groupingBy(FigureSource::head, Collectors.counting()));
    // With a core for each figure, waiting for a format would only lose time.
    int fewest = Math.max(FEWEST_SHARERS, 2 * Parallel.threads());
    List<String> shared =
        uses.entrySet().stream()
            .filter(use -> use.getValue() >= fewest)
            .map(Map.Entry::getKey)
            .toList();
    Parallel.forEachIndex(
        shared.size(),
        index ->
            dump(shared.get(index)).ifPresent(format -> formats.put(shared.get(index), format)));
  }

  /** Empty after any failure, which compiling each figure in full then reports. */
  private Optional<Format> dump(String head) {
    Path folder = null;
    try {
      folder = Files.createTempDirectory("forest-tex");
      Files.writeString(folder.resolve("job.tex"), head + "\\dump\n");
      Processes.Result result = latex(folder, "-ini", "-jobname=job", "&latex");
      // A format holds no open file, and nothing else that the preamble wrote.
      if (result.succeeded()
          && Set.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
              .equals(Set.of("job.tex", "job.log", "job.fls", "job.fmt"))) {
        return Optional.of(new Format(folder, inputs.recorded(folder)));
      }
      Processes.discard(folder);
    } catch (IOException e) {
      Optional.ofNullable(folder).ifPresent(Processes::discard);
    }
    return Optional.empty();
  }

  /**
   * The SVG of a figure. The files that TeX read are added to {@code read}, also after a failure.
   */
  byte[] compile(FigureSource source, Set<Path> read) throws IOException, ToolFailure {
    Path scratch = Files.createTempDirectory("forest-tex");
    try {
      Processes.Result result = typeset(source, scratch, read);
      read.addAll(inputs.recorded(scratch));
      inputs.requireConfined(read);
      check("latex", result, scratch);
      if (!Files.exists(scratch.resolve("job.dvi"))) {
        throw new ToolFailure(
            "`latex` made no page of this figure",
            "its body draws nothing, or its preamble asks for PDF");
      }
      check(
          "dvisvgm",
          run(
              scratch,
              "dvisvgm",
              List.of(
                  "--exact",
                  "--clipjoin",
                  "--font-format=woff",
                  "--bbox=papersize",
                  "--zoom=1.5",
                  "--output=job.svg",
                  "job.dvi")),
          scratch);
      return ReproducibleSvg.of(Files.readAllBytes(scratch.resolve("job.svg")));
    } finally {
      Processes.discard(scratch);
    }
  }

  private Processes.Result typeset(FigureSource source, Path scratch, Set<Path> read)
      throws IOException {
    Path job = scratch.resolve("job.tex");
    Format format = formats.get(source.head());
    if (format != null) {
      Files.writeString(job, source.document().substring(source.head().length()));
      Processes.Result result = latex(scratch, "-fmt=" + format.folder().resolve("job"));
      if (result.succeeded() || result.timedOut()) {
        read.addAll(format.read());
        return result;
      }
      // Only a run in full has the last word on an error.
      Processes.discard(scratch);
      Files.createDirectory(scratch);
    }
    Files.writeString(job, source.document());
    return latex(scratch);
  }

  private Processes.Result latex(Path scratch, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-halt-on-error",
                "-interaction=nonstopmode",
                "-no-shell-escape",
                "-no-parse-first-line",
                "-recorder"));
    arguments.addAll(List.of(options));
    arguments.add("./job.tex");
    return run(scratch, "latex", arguments);
  }

  private Processes.Result run(Path scratch, String program, List<String> arguments)
      throws IOException {
    Map<String, String> environment = new HashMap<>(inputs.environment());
    environment.putAll(Map.of("openin_any", "p", "openout_any", "p"));
    return Processes.run(
        Stream.concat(
                Stream.of(Processes.find(program).map(Path::toString).orElse(program)),
                arguments.stream())
            .toList(),
        scratch,
        environment,
        command.timeLimit());
  }

  private void check(String program, Processes.Result result, Path scratch) throws ToolFailure {
    if (result.timedOut()) {
      throw ToolFailure.timedOut(program, command);
    }
    if (!result.succeeded()) {
      String complaint = ToolFailure.quote(complaint(result.output()), scratch, config.root());
      throw new ToolFailure(
          "`" + program + "` failed on this figure: " + complaint,
          complaint.matches("(?s).*(not found|can't find|did not find).*")
              ? "install the package, or put the file in the forest's folder or an asset folder"
              : "TeX's line numbers count from the figure's `\\documentclass`; `--skip-resources` builds without figures");
    }
  }

  /** TeX's error starts at a line with {@code !}; its offers to talk are of no use here. */
  private static String complaint(String output) {
    String error =
        output
            .lines()
            .dropWhile(line -> !line.startsWith("!"))
            .takeWhile(
                line ->
                    !line.matches(
                        "(No pages of output|Output written|Transcript written|Type X to quit).*"))
            .filter(
                line ->
                    !line.isBlank()
                        && !line.matches(
                            "(See the .* for explanation|Type +H <return>| \\.\\.\\. *$).*"))
            .limit(QUOTED_LINES)
            .collect(Collectors.joining("\n"));
    return error.isEmpty() ? output : error;
  }

  @Override
  public void close() {
    formats.values().forEach(format -> Processes.discard(format.folder()));
  }
}
