package forest.cli;

import forest.config.Conventions;
import forest.lsp.PreviewSettings;
import forest.lsp.Server;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code forest lsp}. */
@Command(name = "lsp", description = "Run the language server on standard input and output.")
final class LspCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOREST",
      description =
          "A TOML file, or a folder. Default: for each file, the nearest forest.toml upwards.")
  private @Nullable Path forest;

  @Option(
      names = "--stdio",
      hidden = true,
      description = "Some editors add this; it is the only way in any case.")
  boolean stdio;

  @Option(
      names = "--preview",
      arity = "0..1",
      paramLabel = "PORT",
      parameterConsumer = OptionalPort.class,
      description =
          "Also serve the site on 127.0.0.1 as it is typed; 0 takes any port. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--prose",
      description = "Also check the prose of the open files, as `check --prose` does.")
  private boolean prose;

  /** Takes the next argument only if it is a number, since it may as well be the forest. */
  static final class OptionalPort implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      option.setValue(
          !arguments.isEmpty() && arguments.peek().matches("\\d{1,9}")
              ? Integer.parseInt(arguments.pop())
              : Conventions.PREVIEW_PORT);
    }
  }

  LspCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Path config = forest == null ? null : ForestArgument.locate(console, forest);
    Optional<PreviewSettings> preview =
        Optional.ofNullable(port)
            .or(console.conventions()::previewPort)
            .map(
                chosen ->
                    new PreviewSettings(
                        ServeCommand.checkedPort(chosen),
                        error -> DiagnosticPrinter.plain(console, error)));
    // A stray line from a library would break the protocol.
    System.setOut(System.err);
    return Server.run(
        new Server.Settings(config, console.folder(), console.conventions(), preview, prose),
        console.clock(),
        System.in,
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  }
}
