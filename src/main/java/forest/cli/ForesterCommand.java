package forest.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code forest forester}, for the help. {@link Main} runs the arguments after it as a command line
 * of their own.
 */
@Command(
    name = ForesterCommand.NAME,
    description = "Run a command line that was written for Forester, with its conventions.")
final class ForesterCommand {
  static final String NAME = "forester";

  @Parameters(paramLabel = "ARGS", description = "As for Forester, such as: build forest.toml -vv")
  List<String> arguments = List.of();
}
