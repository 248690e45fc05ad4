package forest.cli;

import forest.config.ForestConfig;
import forest.io.Folders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;

/**
 * Runs the common commands on a scratch forest, so that the launcher can archive the classes that
 * they load.
 */
public final class ClassArchiveWarmup {
  private ClassArchiveWarmup() {}

  public static void main(String[] args) throws IOException {
    Path scratch = Files.createTempDirectory("forest-warm-up");
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    Console console =
        new Console(scratch, silent, silent, false, Clock.system(java.time.ZoneId.systemDefault()));
    try {
      for (String command :
          List.of("--version", "init", "build --math-engine graaljs", "new --title T")) {
        Main.run(console, command.split(" "));
      }
      Files.writeString(
          scratch.resolve("trees/more.tree"),
          "\\title{#{x}}\\p{[[absent]] \\unknown}\\query\\datalog{?X -: {\\rel/is-node ?X}}");
      Files.writeString(
          scratch.resolve("trees/note.md"),
          "---\ntags: [a]\n---\n# Note\n\n> [!note] $y$ [[index]]\n\n- *b*\n\n```c\nint c;\n```\n");
      Files.writeString(scratch.resolve(ForestConfig.FILE_NAME), "[forest]\nnotes = [\"trees\"]\n");
      Main.run(console, "build");
      Main.run(console, "build");
      Files.writeString(
          scratch.resolve("trees/book.tree"),
          "\\title{Book}\\date{2000-01-01}\\transclude{more}\\p{#{x^2} [[note]].}");
      Main.run(console, "build", ".", "--skip-resources");
      Main.run(console, "build");
      Main.run(console, "query", "all");
    } finally {
      Folders.discard(scratch);
    }
    System.exit(0);
  }
}
