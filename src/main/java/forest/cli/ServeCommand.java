package forest.cli;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.io.DiskStorage;
import forest.io.SourceKind;
import forest.serve.LiveSite;
import forest.serve.Preview;
import forest.serve.PreviewServer;
import forest.site.BuildOptions;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest serve}. */
@Command(
    name = "serve",
    description = "Preview the site in a browser, and update it as you save. Drafts are shown.")
final class ServeCommand implements Callable<Integer>, Preview.Listener {
  private static final int FIRST_PORT = 8080;
  private static final int PORTS_TO_TRY = 20;
  private static final int LAST_PORT = 65535;

  private final Console console;
  private Set<String> printed = Set.of();

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(
      names = {"-p", "--port"},
      paramLabel = "N",
      description = "The port on 127.0.0.1; 0 takes any. Default: the first free one from 8080.")
  private @Nullable Integer port;

  @Option(names = "--open", description = "Open the home page in a browser.")
  private boolean open;

  @Mixin private PipelineOptions pipeline = new PipelineOptions();

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ForestConfig config = forest.read(console);
    if (config.hasErrors()) {
      new DiagnosticPrinter(console).print(config.diagnostics());
      return Main.FAILURE;
    }
    try (PreviewServer server = bind();
        Preview preview = start(config, server)) {
      printNew(preview.state().diagnostics());
      console
          .out()
          .println(
              "Serving "
                  + Strings.count(preview.state().build().forest().trees().size(), "tree")
                  + " at "
                  + preview.url());
      console.out().flush();
      if (open) {
        openBrowser(preview.url());
      }
      preview.follow();
    }
    return Main.SUCCESS;
  }

  private Preview start(ForestConfig config, PreviewServer server) throws IOException {
    try (ProgressLine progress = new ProgressLine(console, false)) {
      return new Preview(
          config,
          new DiskStorage(),
          pipeline.toOptions().with(BuildOptions.Flag.DRAFTS, true),
          server,
          this,
          progress);
    }
  }

  static int checkedPort(int port) {
    if (port < 0 || port > LAST_PORT) {
      throw new UsageException("there is no port " + port, "choose one up to " + LAST_PORT);
    }
    return port;
  }

  private PreviewServer bind() throws IOException {

    for (int candidate :
        port != null
            ? new int[] {checkedPort(port)}
            : IntStream.range(FIRST_PORT, FIRST_PORT + PORTS_TO_TRY).toArray()) {
      try {
        return new PreviewServer(candidate);
      } catch (BindException e) {
        if (port != null) {
          throw new UsageException(
              "cannot listen on port " + port + ": " + e.getMessage(),
              "stop the program that has it, or leave out `--port`");
        }
      }
    }
    return new PreviewServer(0);
  }

  @Override
  public void updated(LiveSite.State state, Set<Path> changed, Duration taken) {
    Set<String> before = printed;
    printNew(state.diagnostics());
    // If our own output goes to a file in the forest, a line about that file would never end.
    if ((printed.equals(before) || changed.isEmpty())
        && changed.stream()
            .noneMatch(
                file -> SourceKind.of(file).isPresent() || file.equals(state.config().file()))) {
      return;
    }
    long errors = state.diagnostics().stream().filter(Diagnostic::isError).count();
    String what =
        changed.size() == 1
            ? DiagnosticPrinter.printable(console.show(changed.iterator().next()))
            : Strings.count(changed.size(), "file");
    console
        .err()
        .println(
            "Updated for "
                + what
                + " in "
                + taken.toMillis()
                + " ms"
                + (errors == 0 ? "" : ": " + Strings.count(errors, "error")));
    console.err().flush();
  }

  @Override
  public String describe(Diagnostic diagnostic) {
    return DiagnosticPrinter.plain(console, diagnostic);
  }

  /** A problem is printed when it appears, and not again at each save. */
  private void printNew(List<Diagnostic> diagnostics) {
    new DiagnosticPrinter(console)
        .print(
            diagnostics.stream()
                .filter(diagnostic -> !printed.contains(identity(diagnostic)))
                .toList());
    printed = diagnostics.stream().map(ServeCommand::identity).collect(Collectors.toSet());
  }

  private static String identity(Diagnostic diagnostic) {
    return (diagnostic.span() == null ? "" : diagnostic.span().file().name())
        + diagnostic.message();
  }

  private void openBrowser(String url) {
    String system = System.getProperty("os.name", "");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", url);
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      console
          .err()
          .println("warning: `" + command.get(0) + "` is missing, so open the URL yourself");
      console.err().flush();
    }
  }
}
