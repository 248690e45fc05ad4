package forest.tool;

import forest.base.Strings;
import forest.config.ToolCommand;
import forest.io.IoErrors;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A tool made no result. The message quotes the tool. */
public final class ToolFailure extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int QUOTED_LINES = 12;
  private static final int QUOTED_WIDTH = 300;

  private final String hint;

  public ToolFailure(String message, String hint) {
    super(message);
    this.hint = hint;
  }

  public static ToolFailure timedOut(String program, ToolCommand command) {
    return new ToolFailure(
        "`"
            + program
            + "` did not finish within "
            + Strings.count(command.timeLimit().toSeconds(), "second"),
        "look for a loop in the source, or raise `timeout` under `[figures]` or beside the command in forest.toml");
  }

  public static ToolFailure of(IOException failure) {
    return new ToolFailure(
        "the tool cannot be run: " + IoErrors.reason(failure),
        "check its permissions, and that `build/` can be written");
  }

  /**
   * The start and the end of a tool's output, without colours and without the paths of this
   * machine.
   */
  public static String quote(String output, Path scratch, Path root) {
    List<String> lines =
        output
            .replaceAll("\\e\\[[0-9;]*[A-Za-z]", "")
            .replace(scratch + File.separator, "")
            .replace(
                scratch.startsWith(root)
                    ? root.relativize(scratch) + File.separator
                    : scratch.toString(),
                "")
            .replace(root + File.separator, "")
            .lines()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    line.length() > QUOTED_WIDTH
                        ? line.substring(0, QUOTED_WIDTH) + "…"
                        : line.stripTrailing())
            .toList();
    int half = QUOTED_LINES / 2;
    return lines.size() <= QUOTED_LINES
        ? String.join("\n", lines)
        : String.join("\n", lines.subList(0, half))
            + "\n…\n"
            + String.join("\n", lines.subList(lines.size() - half, lines.size()));
  }

  public String hint() {
    return hint;
  }
}
