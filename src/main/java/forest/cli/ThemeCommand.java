package forest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.ForestConfig;
import forest.io.AtomicFiles;
import forest.io.IoErrors;
import forest.site.OwnTheme;
import forest.site.ThemeFiles;
import forest.write.html.Templates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands for a forest's look. */
@Command(name = "theme", description = "Work on the look of the pages.")
final class ThemeCommand implements Runnable {

  private final Console console;

  ThemeCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    throw new UsageException(
        "`theme` needs a command", "`forest theme eject` writes out the default templates");
  }

  @Command(
      name = "eject",
      mixinStandardHelpOptions = true,
      description =
          "Copy the default templates into the forest's theme folder, to be edited there. No file is overwritten.")
  int eject(
      @Mixin ForestArgument forest,
      @Option(
              names = "--css",
              description = "Also write the style sheet, as forest.css, for use in `extra_css`.")
          boolean css) {
    // A configuration with an error may name another theme folder than it seems to.
    ForestConfig config = forest.read(console).orThrow();
    Path templates = config.theme().resolve(OwnTheme.TEMPLATE_FOLDER);
    for (String name : Templates.DEFAULT_NAMES) {
      create(templates.resolve(name + OwnTheme.TEMPLATE_EXTENSION), Templates.defaultSource(name));
    }
    if (css) {
      create(config.theme().resolve("forest.css"), ThemeFiles.styleSheet());
    }
    return 0;
  }

  private void create(Path file, String text) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      console.out().println("Kept " + console.show(file));
      return;
    }
    try {
      AtomicFiles.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw IoErrors.cannotWrite(file, e);
    }
    console.out().println("Created " + console.show(file));
  }
}
