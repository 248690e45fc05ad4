package forest.resource.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.config.ToolCommand;
import forest.model.FigureSource;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import forest.tool.tex.TexLog;
import forest.tool.tex.TexRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Compiles a batch of figures with {@code latex} and {@code dvisvgm}. */
final class Latex implements AutoCloseable {
  static final List<String> PROGRAMS = List.of("latex", "dvisvgm");

  /** Making a format costs about what it saves on four figures. */
  private static final int FEWEST_SHARERS = 6;

  private final ForestConfig config;
  private final ToolCommand command;
  private final TexRunner runner;

  /** By preamble, the jobs that saved TeX's memory after it. */
  private final Map<String, TexRunner.Job> formats = new ConcurrentHashMap<>();

  Latex(ForestConfig config, ToolCommand command, TexRunner runner) {
    this.config = config;
    this.command = command;
    this.runner = runner;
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
    Parallel.forEachIndex(shared.size(), index -> dump(shared.get(index)));
  }

  /** After any failure there is no format, and compiling each figure in full reports it. */
  private void dump(String head) {
    TexRunner.Job job = null;
    try {
      job = newJob(head + "\\dump\n");
      // A format holds no open file, and nothing else that the preamble wrote.
      if (latex(job, "-ini", "-jobname=job", "&latex").succeeded()
          && Set.of(Objects.requireNonNullElse(job.folder().toFile().list(), new String[0]))
              .equals(Set.of("job.tex", "job.log", "job.fls", "job.fmt"))) {
        formats.put(head, job);
      } else {
        job.close();
      }
    } catch (IOException | ToolFailure e) {
      Optional.ofNullable(job).ifPresent(TexRunner.Job::close);
    }
  }

  /**
   * The SVG of a figure. The files that TeX read are added to {@code read}, also after a failure.
   */
  byte[] compile(FigureSource source, Set<Path> read) throws IOException, ToolFailure {
    TexRunner.Job format = formats.get(source.head());
    if (format != null) {
      try (TexRunner.Job job = newJob(source.document().substring(source.head().length()))) {
        read.addAll(format.filesRead());
        Processes.Result result = recording(job, read, "-fmt=" + format.folder().resolve("job"));
        // Only a run in full has the last word on an error.
        if (result.succeeded() || result.timedOut()) {
          return toSvg(job, result);
        }
      }
    }
    try (TexRunner.Job job = newJob(source.document())) {
      return toSvg(job, recording(job, read));
    }
  }

  private byte[] toSvg(TexRunner.Job job, Processes.Result typeset)
      throws IOException, ToolFailure {
    check("latex", typeset, job);
    if (!Files.exists(job.folder().resolve("job.dvi"))) {
      throw new ToolFailure(
          "`latex` made no page of this figure",
          "its body draws nothing, or its preamble asks for PDF");
    }
    check(
        "dvisvgm",
        job.run(
            "dvisvgm",
            "--exact",
            "--clipjoin",
            "--font-format=woff",
            "--bbox=papersize",
            "--zoom=1.5",
            "--output=job.svg",
            "job.dvi"),
        job);
    return ReproducibleSvg.of(Files.readAllBytes(job.folder().resolve("job.svg")));
  }

  private TexRunner.Job newJob(String text) throws IOException {
    return runner.newJob("job", Map.of("job.tex", text.getBytes(UTF_8)));
  }

  private static Processes.Result recording(TexRunner.Job job, Set<Path> read, String... options)
      throws IOException, ToolFailure {
    try {
      return latex(job, options);
    } finally {
      read.addAll(job.filesRead());
    }
  }

  private static Processes.Result latex(TexRunner.Job job, String... options)
      throws IOException, ToolFailure {
    List<String> arguments = new ArrayList<>(List.of("-halt-on-error", "-no-parse-first-line"));
    arguments.addAll(List.of(options));
    arguments.add("./job.tex");
    return job.typeset("latex", arguments.toArray(String[]::new));
  }

  private void check(String program, Processes.Result result, TexRunner.Job job)
      throws ToolFailure {
    if (result.timedOut()) {
      throw ToolFailure.timedOut(program, command);
    }
    if (!result.succeeded()) {
      String complaint =
          ToolFailure.quote(TexLog.complaint(result.output()), job.folder(), config.root());
      throw new ToolFailure(
          "`" + program + "` failed on this figure: " + complaint,
          complaint.matches("(?s).*(not found|can't find|did not find).*")
              ? "install the package, or put the file in the forest's folder or an asset folder"
              : "TeX's line numbers count from the figure's `\\documentclass`; `--skip-resources` builds without figures");
    }
  }

  @Override
  public void close() {
    formats.values().forEach(TexRunner.Job::close);
  }
}
