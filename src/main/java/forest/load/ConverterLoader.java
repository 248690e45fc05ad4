package forest.load;

import forest.base.Digests;
import forest.base.Parallel;
import forest.base.Progress;
import forest.base.Strings;
import forest.config.Converter;
import forest.config.ForestConfig;
import forest.config.ToolCommand;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.io.AtomicFiles;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Tree;
import forest.read.converter.ConvertedPage;
import forest.tool.CommandRunner;
import forest.tool.Confinement;
import forest.tool.InputFiles;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The trees of the {@code [[converters]]}. What a converter prints is cached in {@code
 * build/converted}.
 */
public final class ConverterLoader {
  /** {@code key} changes with the file, the command and its dependencies. */
  private record Job(Converter converter, Path file, String address, String key) {}

  /**
   * {@code state} is that of the images that the page shows, or of the whole forest after a
   * failure.
   */
  private record Done(Document document, Supplier<String> state, String stateThen) {
    Done(Document document, Supplier<String> state) {
      this(document, state, state.get());
    }
  }

  private final ForestConfig config;
  private final Storage storage;
  private final boolean runsTools;
  private final InputFiles inputs;
  private Map<Job, Done> done = Map.of();

  public ConverterLoader(ForestConfig config, Storage storage, boolean runsTools) {
    this.config = config;
    this.storage = storage;
    this.runsTools = runsTools;
    inputs = new InputFiles(config);
  }

  public List<Document> load(Progress progress, Consumer<Diagnostic> report) {
    inputs.startRound();
    List<Job> jobs = jobs(report);
    Map<Path, String> addresses = jobs.stream().collect(Collectors.toMap(Job::file, Job::address));
    boolean sameFiles =
        addresses
            .keySet()
            .equals(done.keySet().stream().map(Job::file).collect(Collectors.toSet()));
    Map<Job, Done> current = new HashMap<>(sameFiles ? done : Map.of());
    current.keySet().retainAll(new HashSet<>(jobs));
    current.values().removeIf(known -> !known.state().get().equals(known.stateThen()));
    List<Job> todo = jobs.stream().filter(job -> !current.containsKey(job)).toList();
    Runnable finished = progress.counter("Converting documents", todo.size());
    List<Done> results =
        Parallel.map(
            todo,
            job -> {
              Done result = convert(job, addresses);
              finished.run();
              return result;
            });
    for (int i = 0; i < todo.size(); i++) {
      current.put(todo.get(i), results.get(i));
    }
    done = current;
    return jobs.stream().map(job -> Objects.requireNonNull(current.get(job)).document()).toList();
  }

  /** A file belongs to the first converter that matches it. */
  private List<Job> jobs(Consumer<Diagnostic> report) {
    Map<Path, Job> jobs = new LinkedHashMap<>();
    Confinement confinement = new Confinement(config, storage);
    for (Converter converter : config.tools().converters()) {
      List<Path> files =
          converter.globs().stream()
              .flatMap(glob -> inputs.matching(glob).stream())
              .sorted()
              .toList();
      if (files.isEmpty()) {
        report.accept(
            Problem.MISSING_FOLDER
                .at(converter.span(), "no file matches this converter's `glob`")
                .hint("it is relative to forest.toml, and `**/*.ipynb` finds files at any depth"));
      }
      for (Path file : files) {
        String address =
            converter.prefix()
                + Strings.nfc(file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""));
        if (LiterateLoader.isAddress(address, converter.span(), report)
            && confinement.admits(file, report)) {
          String key =
              Digests.md5(
                  String.join(
                      "\0",
                      inputs.fingerprint(converter.command()),
                      nameOf(file),
                      inputs.digest(file)));
          jobs.putIfAbsent(file, new Job(converter, file, address, key));
        }
      }
    }
    return List.copyOf(jobs.values());
  }

  private Done convert(Job job, Map<Path, String> addresses) {
    // The file need not be text, so what is wrong with it is for its tool to say.
    SourceFile source = TextDecoder.read(storage, config.root(), job.file(), problem -> {});
    CommandRunner runner = new CommandRunner(config, job.converter().command());
    try {
      Optional<byte[]> html = cached(job);
      if (html.isEmpty() && (!runsTools || runner.program().isEmpty())) {
        return new Done(
            unconverted(job, source, List.of(), runsTools ? List.of(missing(job)) : List.of()),
            () -> runner.program().toString());
      }
      ConvertedPage page = new ConvertedPage(config, storage, source, addresses);
      Document document =
          page.read(job.address(), html.isPresent() ? html.get() : run(job, runner));
      List<Path> attachments = page.attachments();
      return new Done(
          document,
          () ->
              attachments.stream()
                  .map(file -> storage.stat(file).toString())
                  .collect(Collectors.joining()));
    } catch (ToolFailure e) {
      return failed(job, source, e);
    } catch (IOException e) {
      return failed(job, source, ToolFailure.of(e));
    }
  }

  private Optional<byte[]> cached(Job job) {
    try {
      byte[] entry = Files.readAllBytes(cacheOf(job));
      byte[] html = Arrays.copyOf(entry, Math.max(0, entry.length - seal(job, new byte[0]).length));
      return Arrays.equals(seal(job, html), Arrays.copyOfRange(entry, html.length, entry.length))
          ? Optional.of(html)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private byte[] run(Job job, CommandRunner runner) throws IOException, ToolFailure {
    Path scratch = runner.newScratch();
    try {
      byte[] html = runner.run(job.file(), scratch, "html", Map.of("SOURCE_DATE_EPOCH", "0"));
      byte[] seal = seal(job, html);
      AtomicFiles.write(
          cacheOf(job), ByteBuffer.allocate(html.length + seal.length).put(html).put(seal).array());
      return html;
    } finally {
      Processes.discard(scratch);
    }
  }

  /** Ends a cached page, and tells what it was made from and that it is whole. */
  private static byte[] seal(Job job, byte[] html) {
    return ("<!-- " + job.key() + " " + Digests.md5(html) + " -->")
        .getBytes(java.nio.charset.StandardCharsets.UTF_8);
  }

  private Path cacheOf(Job job) {
    return config
        .buildFolder()
        .resolve("converted")
        .resolve(Digests.md5(nameOf(job.file())) + ".html");
  }

  private Done failed(Job job, SourceFile source, ToolFailure failure) {
    Diagnostic problem =
        Problem.CONVERTER_FAILED
            .at(source.start(), String.valueOf(failure.getMessage()))
            .hint(failure.hint());
    return new Done(
        unconverted(job, source, List.of(Content.Failure.of(problem)), List.of(problem)),
        inputs::surroundings);
  }

  /** The same for all files of a converter, so that it is printed once. */
  private static Diagnostic missing(Job job) {
    ToolCommand command = job.converter().command();
    return Problem.TOOL_MISSING
        .at(
            command.span(),
            "`" + command.program() + "` cannot be found, so the pages of its documents are empty")
        .hint(CommandRunner.installHint(command.program()));
  }

  /**
   * A page that keeps the links to it alive. It shows nothing of the file, which may mark itself
   * private.
   */
  private static Document unconverted(
      Job job, SourceFile source, List<Content> failure, List<Diagnostic> problems) {
    List<Content> body =
        List.of(
            Content.Element.html(
                "p",
                failure.isEmpty()
                    ? Content.text("This document has not been converted.")
                    : failure));
    return Document.of(
        source,
        List.of(
            new Tree(
                job.address(),
                new FrontMatter.Builder().title(Content.text(job.address())).build(),
                body,
                Origin.of(source.start()))),
        problems);
  }

  private String nameOf(Path file) {
    return TextDecoder.nameOf(config.root(), file);
  }
}
