package forest.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Digests;
import forest.base.Memo;
import forest.base.Strings;
import forest.config.Converter;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.ToolCommand;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.io.CacheStore;
import forest.io.FileGlob;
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
import forest.tool.Scratch;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The trees of the {@code [[converters]]}. What a converter prints is cached. */
final class ConverterLoader implements Loader {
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

  private static final Pattern WARNS =
      Pattern.compile(
          "(?i)warn|error|fail|ignor|skip|omit|drop|missing|unknown|unsupported|undefined|invalid|\\b(?:can)?not\\b|n't");

  /** Pandoc says this of most documents, whose title is then taken from their first heading. */
  private static final Pattern MISSING_TITLE =
      Pattern.compile("(?m)^.*requires a nonempty <title> element.*(\\n  .*)*");

  private final ForestConfig config;
  private final Storage storage;
  private final boolean runsTools;
  private final InputFiles inputs;
  private final CacheStore cache;
  private final Memo<Job, Done> done = Memo.byEquality();
  private Set<Path> files = Set.of();

  ConverterLoader(ForestConfig config, Storage storage, boolean runsTools) {
    this.config = config;
    this.storage = storage;
    this.runsTools = runsTools;
    inputs = new InputFiles(config, storage);
    cache = config.cache("converted");
  }

  @Override
  public List<Path> inputs() {
    return config.tools().converters().stream()
        .flatMap(converter -> converter.globs().stream())
        .map(FileGlob::base)
        .toList();
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    inputs.startRound();
    List<Job> jobs = jobs(scan.screen(), scan.report());
    Map<Path, String> addresses = jobs.stream().collect(Collectors.toMap(Job::file, Job::address));
    if (!addresses.keySet().equals(files)) {
      // Any page may link to the file that came or went.
      done.clear();
      files = addresses.keySet();
    }
    done.round(
            jobs,
            (job, known) ->
                known.state().get().equals(known.stateThen())
                    && known.document().attachments().stream()
                        .allMatch(file -> scan.screen().whyWithheld(file).isEmpty()),
            job -> convert(job, addresses, scan.screen()),
            scan.progress(),
            "Converting documents")
        .forEach(result -> sources.documents.add(result.document()));
  }

  /** A file belongs to the first converter that matches it. */
  private List<Job> jobs(FileScreen screen, Consumer<Diagnostic> report) {
    Map<Path, Job> jobs = new LinkedHashMap<>();
    Confinement confinement = new Confinement(config, storage);
    for (Converter converter : config.tools().converters()) {
      List<Path> matching =
          converter.globs().stream()
              .flatMap(glob -> inputs.matching(glob).stream())
              .sorted()
              .toList();
      if (matching.isEmpty()) {
        report.accept(
            Problem.MISSING_FOLDER
                .at(converter.span(), "no file matches this converter's `glob`")
                .hint("it is relative to forest.toml, and `**/*.ipynb` finds files at any depth"));
      }
      for (Path file : matching) {
        String address =
            converter.prefix()
                + Strings.nfc(file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""));
        if (screen.admits(file)
            && LiterateLoader.isAddress(address, converter.span(), report)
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

  private Done convert(Job job, Map<Path, String> addresses, FileScreen screen) {
    // The file need not be text, so what is wrong with it is for its tool to say.
    SourceFile source = TextDecoder.read(storage, config.root(), job.file(), problem -> {});
    CommandRunner runner = new CommandRunner(config, job.converter().command());
    try {
      boolean canRun = runsTools && runner.program().isPresent();
      Optional<CommandRunner.Output> known = recall(job, canRun);
      if (known.isEmpty() && !canRun) {
        return new Done(
            unconverted(job, source, List.of(), runsTools ? List.of(missing(job)) : List.of()),
            () -> runner.program().toString());
      }
      ConvertedPage page = new ConvertedPage(config, storage, screen, source, addresses);
      CommandRunner.Output output = known.isPresent() ? known.get() : run(job, runner);
      Document document =
          withRemarks(page.read(job.address(), output.result()), job, output.remarks());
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

  /** A page that was cached without its remarks serves only where it cannot be made again. */
  private Optional<CommandRunner.Output> recall(Job job, boolean canRun) {
    Optional<byte[]> remarks = cache.get(remarksOf(job), job.key());
    return cache
        .get(nameOf(job.file()), job.key())
        .filter(html -> remarks.isPresent() || !canRun)
        .map(
            html -> new CommandRunner.Output(html, new String(remarks.orElse(new byte[0]), UTF_8)));
  }

  private CommandRunner.Output run(Job job, CommandRunner runner) throws IOException, ToolFailure {
    try (Scratch scratch = runner.newScratch()) {
      CommandRunner.Output output =
          runner.run(job.file(), scratch.folder(), "html", Map.of("SOURCE_DATE_EPOCH", "0"));
      cache.put(nameOf(job.file()), job.key(), output.result());
      cache.put(remarksOf(job), job.key(), output.remarks().getBytes(UTF_8));
      return output;
    }
  }

  private String remarksOf(Job job) {
    return "/remarks/" + nameOf(job.file());
  }

  /** Some converters tell of their progress, which must not fail a strict build. */
  private static Document withRemarks(Document document, Job job, String all) {
    String remarks = MISSING_TITLE.matcher(all).replaceAll("").strip();
    if (remarks.isEmpty()) {
      return document;
    }
    Diagnostic said =
        Problem.CONVERTER_WARNING.at(
            document.source().start(),
            "`" + job.converter().command().program() + "` says: " + remarks);
    return document.withDiagnostics(
        Stream.concat(
                document.diagnostics().stream(),
                Stream.of(
                    WARNS.matcher(remarks).find()
                        ? said.hint(
                            "the message is the tool's own; check that the page lacks nothing")
                        : said.withSeverity(Severity.INFO)))
            .toList());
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
