package forest.cli;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.link.Edition;
import forest.model.Tree;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest complete}, which editor plug-ins call. */
@Command(name = "complete", description = "List trees by title, as lines of `address, title`.")
final class CompleteCommand implements Runnable {
  private final Console console;

  @Mixin private ForestArgument argument = new ForestArgument();

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "Only the trees whose title holds this text, in any case.")
  private String text = "";

  CompleteCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    ForestConfig config = argument.read(console);
    Forest forest = Forest.read(config, new DiskStorage(), Edition.AUTHOR);
    for (Tree tree : forest.trees()) {
      String title = Strings.collapse(forest.titles().plain(tree));
      if (folded(title).contains(folded(text))) {
        console.out().println(QueryCommand.line(forest, tree));
      }
    }
  }

  private static String folded(String words) {
    return Strings.nfc(words).toUpperCase(Locale.ROOT);
  }
}
