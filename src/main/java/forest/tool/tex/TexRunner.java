package forest.tool.tex;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.ForestConfig;
import forest.io.AtomicFiles;
import forest.tool.Processes;
import forest.tool.Scratch;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Runs TeX and its kin for figures and papers: in a scratch folder, without shell escape, within a
 * time limit, and on no file from outside the forest or TeX's own installation.
 */
public final class TexRunner implements AutoCloseable {
  private static final List<String> FLAGS =
      List.of("-interaction=nonstopmode", "-no-shell-escape", "-recorder");
  private static final Map<String, String> ENVIRONMENT =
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
          "UTC");

  private final TexInputs inputs;
  private final Duration limit;
  private final boolean searchesForest;

  private TexRunner(ForestConfig config, Duration limit, boolean searchesForest) {
    inputs = new TexInputs(config);
    this.limit = limit;
    this.searchesForest = searchesForest;
  }

  /** TeX finds the forest's own packages and images. */
  public static TexRunner forFigures(ForestConfig config, Duration limit) {
    return new TexRunner(config, limit, /* searchesForest= */ true);
  }

  /** A paper must compile elsewhere too, so TeX finds only the files that it is given. */
  public static TexRunner forPapers(ForestConfig config, Duration limit) {
    return new TexRunner(config, limit, /* searchesForest= */ false);
  }

  /** For a command of the author's that may run TeX itself. */
  public Map<String, String> searchEnvironment() throws IOException {
    return Map.of(
        "TEXINPUTS", inputs.searchPath(), "max_print_line", "500", "SOURCE_DATE_EPOCH", "0");
  }

  /** Whether a file that TeX read is the forest's, rather than one of TeX's own. */
  public boolean isOwn(Path file) {
    return inputs.isOwn(file);
  }

  /** Starts a job among some files. TeX's log and its product are called {@code name} too. */
  public Job newJob(String name, Map<String, byte[]> files) throws IOException {
    Job job = new Job(name);
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        AtomicFiles.write(job.folder().resolve(file.getKey()), file.getValue());
      }
      return job;
    } catch (IOException e) {
      job.close();
      throw e;
    }
  }

  @Override
  public void close() {
    inputs.close();
  }

  /** One document in a folder of its own. */
  public final class Job implements AutoCloseable {
    private final String name;
    private final Scratch scratch;
    private final Set<Path> read = new TreeSet<>();

    private Job(String name) throws IOException {
      this.name = name;
      scratch = Scratch.temporary("forest-tex");
    }

    public Path folder() {
      return scratch.folder();
    }

    /** Runs an engine or {@code latexmk}, and fails if TeX read what it must not. */
    public Processes.Result typeset(String program, String... arguments)
        throws IOException, ToolFailure {
      Processes.Result result =
          run(program, Stream.concat(FLAGS.stream(), Stream.of(arguments)).toArray(String[]::new));
      read.addAll(inputs.recorded(folder(), name));
      inputs.requireConfined(read);
      return result;
    }

    /** Runs a program that takes TeX's output, such as {@code dvisvgm}. */
    public Processes.Result run(String program, String... arguments) throws IOException {
      Map<String, String> environment = new HashMap<>(ENVIRONMENT);
      if (searchesForest) {
        environment.put("TEXINPUTS", inputs.searchPath());
      }
      List<String> command =
          Stream.concat(
                  Stream.of(Processes.find(program).map(Path::toString).orElse(program)),
                  Stream.of(arguments))
              .toList();
      return Processes.run(Processes.selfLimited(command, limit), folder(), environment, limit);
    }

    /** The files outside the job's folder that TeX has read, also in a run that failed. */
    public Set<Path> filesRead() {
      return Collections.unmodifiableSet(read);
    }

    /** The job's file with an extension such as {@code .pdf}; empty if none was written. */
    public Optional<byte[]> product(String extension) throws IOException {
      Path file = folder().resolve(name + extension);
      return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }

    /** TeX's own log, or else what a run printed. */
    public String logOf(Processes.Result result) throws IOException {
      return product(".log").map(log -> new String(log, UTF_8)).orElse(result.output());
    }

    @Override
    public void close() {
      scratch.close();
    }
  }
}
