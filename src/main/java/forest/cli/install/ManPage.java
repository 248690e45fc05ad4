package forest.cli.install;

import forest.base.Packaged;
import forest.base.Strings;
import java.util.LinkedHashSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the manual page, in roff, from the same descriptions as {@code --help}. */
final class ManPage {
  private final StringBuilder out = new StringBuilder();

  private ManPage() {}

  static String of(CommandSpec root) {
    ManPage page = new ManPage();
    page.request(".TH FOREST 1 \"\" \"forest " + Packaged.version("forest") + "\"")
        .request(".SH NAME")
        .request("forest \\- a static site generator for linked scientific notes");
    page.request(".SH SYNOPSIS")
        .request(".B forest")
        .text("COMMAND [OPTIONS]")
        .request(".SH DESCRIPTION")
        .text(root.usageMessage().description())
        .request(".SH COMMANDS");
    page.commandsOf(root);
    page.request(".SH EXIT STATUS")
        .text("0 on success, 1 on errors, 2 on misuse.")
        .request(".SH ENVIRONMENT");
    page.entry("FOREST_OPTS", "More options for the Java virtual machine.")
        .entry("JAVA_HOME", "The Java to run on: 17 or newer.")
        .entry("NO_COLOR", "Turns colour off.");
    return page.out.toString();
  }

  private void commandsOf(CommandSpec parent) {
    for (CommandLine child : new LinkedHashSet<>(parent.subcommands().values())) {
      CommandSpec command = child.getCommandSpec();
      request(".SS " + command.qualifiedName()).text(command.usageMessage().description());
      Stream.<ArgSpec>concat(
              command.positionalParameters().stream(),
              command.options().stream()
                  .filter(option -> !option.usageHelp() && !option.versionHelp()))
          .filter(argument -> !argument.hidden())
          .forEach(argument -> entry(label(argument), argument.description()));
      commandsOf(command);
    }
  }

  private static String label(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? String.join(", ", option.names())
            + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
        : argument.paramLabel();
  }

  private ManPage entry(String term, String... description) {
    return request(".TP").request("\\fB" + escape(term) + "\\fR").text(description);
  }

  private ManPage text(String... lines) {
    return request("\\&" + escape(String.join(" ", lines)));
  }

  private ManPage request(String line) {
    out.append(line).append('\n');
    return this;
  }

  private static String escape(String text) {
    return Strings.collapse(text)
        .replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("`", "")
        .replace("…", "...");
  }
}
