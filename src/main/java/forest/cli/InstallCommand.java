package forest.cli;

import forest.cli.install.Installation;
import forest.io.IoErrors;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code forest install}. */
@Command(
    name = "install",
    description =
        "Install this forest, with shell completions and a manual page. The copy needs no checkout.")
final class InstallCommand implements Runnable {
  private final Console console;

  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "Install into DIR/bin, DIR/lib and DIR/share. Default: ~/.local.")
  private @Nullable Path prefix;

  InstallCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Path home =
        Path.of(
            Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home", "")));
    Path folder =
        prefix == null
            ? home.resolve(".local")
            : prefix.startsWith("~")
                ? home.resolve(Path.of("~").relativize(prefix))
                : console.resolve(prefix);
    Installation installation = new Installation(folder, Main.commandLine(console));
    try {
      if (installation.isBlocked()) {
        throw new UsageException(
            installation.launcher() + " is another program",
            "remove it, or choose another `--prefix`");
      }
      installation.copyFrom(ownJar());
    } catch (IOException e) {
      throw IoErrors.cannotWrite(folder, e);
    }
    console.out().println("Installed " + installation.launcher());
    if (!List.of(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .contains(folder.resolve("bin").toString())) {
      console
          .out()
          .println(
              "That folder is not on your PATH. Add to your shell's profile: export PATH=\""
                  + folder.resolve("bin")
                  + ":$PATH\"");
    }
  }

  private static Path ownJar() {
    Path location =
        Path.of(
            URI.create(Main.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    if (!Files.isRegularFile(location)) {
      throw new UsageException(
          "this forest does not run from a jar", "run `./forest install` in the checkout");
    }
    return location;
  }
}
