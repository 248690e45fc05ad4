package forest.cli;

import forest.base.Strings;
import forest.config.ConfigSource;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.diagnostic.Diagnostic;
import forest.io.DiskStorage;
import forest.site.Build;
import forest.site.BuildOptions;
import forest.site.BuildOptions.Flag;
import forest.site.FileListing;
import forest.site.OutputGuard;
import forest.site.Pipeline;
import forest.site.SiteWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest build}. */
@Command(name = "build", description = "Build the site.")
final class BuildCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Write the site here. Default: output/ beside forest.toml.")
  private @Nullable Path output;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Build for this URL instead of the one in forest.toml.")
  private @Nullable String url;

  @Option(
      names = {"-k", "--keep-going"},
      description =
          "Write every page despite errors, each shown in its place. The exit status is still 1.")
  private boolean keepGoing;

  @Option(names = "--strict", description = "Treat warnings as errors.")
  private boolean strict;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only errors and warnings.")
  private boolean quiet;

  @Option(names = "--draft", description = "Show drafts and to-dos.")
  private boolean drafts;

  @Mixin private PipelineOptions pipeline = new PipelineOptions();

  @Option(
      names = "--no-theme",
      description = "Write neither the forest's theme folder nor the XSLT theme.")
  private boolean noTheme;

  @Option(
      names = "--render-only",
      split = ",",
      paramLabel = "ADDRESS",
      description = "Write the pages of these trees only.")
  private List<String> renderOnly = new ArrayList<>();

  @Option(names = "--no-assets", description = "Copy no assets; those that are in the output stay.")
  private boolean noAssets;

  @Option(names = "--ignore-tex-cache", description = "Draw every figure again.")
  private boolean redraws;

  @Option(names = "--persist-tex", description = "Keep each figure's LaTeX in build/resources.")
  private boolean keepsTex;

  @Option(
      names = "--emit-legacy-xml",
      description = "Write the XML, even if `formats` leaves it out.")
  private boolean legacyXml;

  BuildCommand(Console console) {
    this.console = console;
  }

  /**
   * The command, if it has at most a forest and the commonest flags. Setting up the parser would
   * take a tenth of a small rebuild.
   */
  static Optional<BuildCommand> ofPlain(Console console, List<String> arguments) {
    List<String> rest = new ArrayList<>(arguments);
    BuildCommand command = new BuildCommand(console);
    command.strict = rest.remove("--strict");
    command.pipeline.skipResources(rest.remove("--skip-resources"));
    if (rest.size() > 1 || !rest.stream().allMatch(path -> path.matches("[\\w./][\\w./-]*"))) {
      return Optional.empty();
    }
    command.forest = new ForestArgument(rest.isEmpty() ? null : Path.of(rest.get(0)));
    return Optional.of(command);
  }

  @Override
  public Integer call() {
    long start = System.nanoTime();
    ForestConfig config =
        ForestArgument.read(
            console,
            new ConfigSource(
                forest.locate(console),
                console.conventions(),
                url == null ? null : siteUrl(url),
                legacyXml));
    Path folder = output == null ? config.defaultOutput() : console.resolve(output);
    OutputGuard guard = new OutputGuard(config, folder);
    refuseIfEndangered(folder, guard.endangeredFolder());

    Build build;
    try (ProgressLine progress = new ProgressLine(console, quiet)) {
      build = new Pipeline(config, new DiskStorage(), options()).run(progress);
    }
    console.tell(
        LogOptions.Level.INFO,
        String.format(
            Locale.ROOT,
            "Read %s and planned %s in %.1f s",
            Strings.count(build.forest().sources().documents().size(), "source"),
            Strings.count(build.site().files().size(), "file"),
            (System.nanoTime() - start) / 1e9));
    refuseIfEndangered(folder, guard.endangeredFile(build));
    Optional<Diagnostic> lostFolder =
        build.isWritable() ? guard.lostFolder(build) : Optional.empty();
    List<Diagnostic> diagnostics = new ArrayList<>(build.diagnostics());
    lostFolder.ifPresent(diagnostics::add);
    print(diagnostics);
    if (!build.isWritable() || lostFolder.isPresent() || (build.errorCount() > 0 && !keepGoing)) {
      summarise(
          "Build failed with "
              + DiagnosticPrinter.tally(diagnostics)
              + "; "
              + console.show(folder)
              + " is untouched");
      return Main.FAILURE;
    }
    SiteWriter.Result result;
    try (ProgressLine progress = new ProgressLine(console, quiet)) {
      result = new SiteWriter(config, folder).write(build, progress);
    }
    if (console.log().shows(LogOptions.Level.DEBUG)) {
      result.written().stream()
          .sorted()
          .forEach(
              path ->
                  console.tell(
                      LogOptions.Level.DEBUG, "Wrote " + console.show(folder.resolve(path))));
    }
    print(result.warnings());
    diagnostics.addAll(result.warnings());
    summarise(
        String.format(
            Locale.ROOT,
            "Built %s into %s in %.1f s: %s",
            Strings.count(build.forest().trees().size(), "tree"),
            console.show(folder.resolve(config.siteFolder())),
            (System.nanoTime() - start) / 1e9,
            details(build, result, diagnostics)));
    return build.errorCount() > 0 ? Main.FAILURE : Main.SUCCESS;
  }

  private BuildOptions options() {
    return pipeline
        .toOptions()
        .with(Flag.STRICT, strict)
        .with(Flag.DRAFTS, drafts)
        .with(Flag.NO_THEME, noTheme)
        .with(Flag.NO_ASSETS, noAssets)
        .with(Flag.REDRAW, redraws)
        .with(Flag.KEEP_TEX, keepsTex)
        .only(
            renderOnly.stream()
                .map(address -> Strings.nfc(address.strip()))
                .collect(Collectors.toSet()));
  }

  private static SiteUrl siteUrl(String text) {
    return SiteUrl.parse(text)
        .orElseThrow(
            () ->
                new UsageException(
                    "`" + text + "` is not the URL of a site",
                    "write it in full, like `--url https://example.org/notes/`"));
  }

  private void refuseIfEndangered(Path folder, Optional<Path> source) {
    if (source.isPresent()) {
      throw new UsageException(
          "the output folder "
              + console.show(folder)
              + " is or holds "
              + console.show(source.get())
              + ", which belongs to the sources",
          "choose a folder of its own for the output");
    }
  }

  private static String details(
      Build build, SiteWriter.Result result, List<Diagnostic> diagnostics) {
    List<String> parts =
        new ArrayList<>(List.of(Strings.count(result.written().size(), "file") + " written"));
    if (result.removed() > 0) {
      parts.add(result.removed() + " removed");
    }
    if (build.work().formulas() > 0) {
      parts.add(Strings.count(build.work().formulas(), "new formula"));
    }
    if (build.work().figures() > 0) {
      parts.add(Strings.count(build.work().figures(), "new figure"));
    }
    String withheld = FileListing.countWithheld(build);
    parts.add(withheld.isEmpty() ? "" : withheld + " withheld");
    parts.add(DiagnosticPrinter.tally(diagnostics));
    parts.removeIf(String::isEmpty);
    return String.join(", ", parts);
  }

  private void print(List<Diagnostic> diagnostics) {
    new DiagnosticPrinter(console)
        .print(diagnostics.stream().filter(found -> !quiet || found.isProblem()).toList());
  }

  private void summarise(String line) {
    if (!quiet && console.log().shows(LogOptions.Level.WARNING)) {
      console.err().println(line);
    }
  }
}
