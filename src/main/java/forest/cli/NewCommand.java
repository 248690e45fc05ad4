package forest.cli;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Spelling;
import forest.ide.create.NewTree;
import forest.io.DiskStorage;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Addresses;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest new}. */
@Command(name = "new", description = "Create a tree at the next free address, and print its path.")
final class NewCommand implements Runnable {
  private final Console console;

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(names = "--prefix", paramLabel = "P", description = "Make an address like P-0001.")
  private String prefix = "";

  @Option(
      names = "--dest",
      paramLabel = "DIR",
      description = "Put the file here. Default: the first folder of trees.")
  private @Nullable Path destination;

  @Option(
      names = "--random",
      description = "Take a random free address, so that co-authors do not collide.")
  private boolean random;

  @Option(
      names = "--template",
      paramLabel = "NAME",
      description = "Start from templates/NAME.tree.")
  private @Nullable String template;

  @Option(
      names = "--title",
      paramLabel = "T",
      description = "Give the tree this title, as plain text.")
  private @Nullable String title;

  @Option(
      names = "--markdown",
      description = "Create a Markdown note, in the first folder of notes.")
  private boolean markdown;

  NewCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    ForestConfig config = forest.read(console).orThrow();
    if (prefix.contains("/")
        || prefix.startsWith(".")
        || Addresses.fault(prefix + "-0001").isPresent()) {
      throw new UsageException(
          "`" + prefix + "` cannot start a file name", "use letters, digits and `-` in a prefix");
    }
    SourceKind kind = markdown ? SourceKind.NOTE : SourceKind.TREE;
    String start = template == null ? "" : readTemplate(config, template, kind);
    LocalDate today = LocalDate.now(console.clock());
    String text =
        markdown ? NewTree.markdown(today, title, start) : NewTree.text(today, title, start);
    List<Path> read = markdown ? config.notes().folders() : config.trees();
    Path folder = folder(config, read);
    Path created = NewTree.create(config, folder, Strings.nfc(prefix), random, kind, text);
    // Editors pass an absolute folder, and open the path as it is printed.
    console
        .out()
        .println(
            destination != null && destination.isAbsolute()
                ? created.toString()
                : console.show(created));
    if (read.stream().noneMatch(folder::startsWith)) {
      console
          .err()
          .println(
              "warning: builds will not read this file until `"
                  + (markdown ? "notes" : "trees")
                  + "` in forest.toml lists its folder");
    }
  }

  /**
   * A relative folder is taken from here, unless only the forest's folder makes it one that is
   * read.
   */
  private Path folder(ForestConfig config, List<Path> read) {
    if (destination == null) {
      return read.isEmpty() ? config.root().resolve(markdown ? "notes" : "trees") : read.get(0);
    }
    return Stream.of(console.resolve(destination), config.root().resolve(destination).normalize())
        .filter(folder -> read.stream().anyMatch(folder::startsWith))
        .findFirst()
        .orElse(console.resolve(destination));
  }

  private static String readTemplate(ForestConfig config, String name, SourceKind kind) {
    Storage storage = new DiskStorage();
    Map<String, Storage.Entry> templates = new TreeMap<>();
    for (Storage.Entry entry :
        new SourceFolders(config, storage)
            .list(config.root().resolve("templates"), diagnostic -> {})) {
      kind.stem(entry.path()).ifPresent(stem -> templates.putIfAbsent(stem, entry));
    }
    Storage.Entry entry =
        templates.get(Strings.nfc(kind.matches(name) ? SourceKind.withoutExtension(name) : name));
    if (entry == null) {
      throw new UsageException(
          "there is no template `templates/" + name + kind.extension() + "`",
          Spelling.hint(
              name,
              templates.keySet(),
              "",
              templates.isEmpty()
                  ? "create that file beside forest.toml"
                  : "the templates are " + String.join(", ", templates.keySet())));
    }
    return TextDecoder.read(
            storage,
            config.root(),
            entry,
            problem -> {
              if (problem.isError()) {
                throw new DiagnosticException(problem);
              }
            })
        .text();
  }
}
