package forest.cli;

import com.google.gson.GsonBuilder;
import forest.diagnostic.Problem;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.site.Build;
import forest.site.BuildOptions;
import forest.site.FileListing;
import forest.site.Pipeline;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest list}. */
@Command(
    name = "list",
    description = "List every source and attachment, and whether a build publishes it.")
final class ListCommand implements Callable<Integer> {
  private static final Set<Problem> OF_PRIVACY =
      Set.of(Problem.UNCLEAR_FLAG, Problem.UNMARKED_NOTES);

  private final Console console;

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(names = "--json", description = "Print an array of {file, address, published, reason}.")
  private boolean json;

  @Option(names = "--draft", description = "List what `build --draft` publishes.")
  private boolean drafts;

  @Mixin private PipelineOptions pipeline = new PipelineOptions();

  ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Storage storage = new DiskStorage();
    Build build;
    try (ProgressLine progress = new ProgressLine(console, json)) {
      build =
          new Pipeline(
                  forest.read(console),
                  storage,
                  pipeline.toOptions().with(BuildOptions.Flag.DRAFTS, drafts))
              .run(progress);
    }
    // With a broken configuration the answer would be a guess.
    if (build.isWritable()) {
      print(FileListing.of(build, storage));
    }
    new DiagnosticPrinter(console)
        .print(
            build.diagnostics().stream()
                .filter(found -> found.isError() || OF_PRIVACY.contains(found.problem()))
                .toList());
    return build.errorCount() > 0 ? Main.FAILURE : Main.SUCCESS;
  }

  private void print(List<FileListing.Row> rows) {
    if (json) {
      console
          .out()
          .println(
              new GsonBuilder()
                  .setPrettyPrinting()
                  .serializeNulls()
                  .disableHtmlEscaping()
                  .create()
                  .toJson(rows));
    } else {
      for (FileListing.Row row : rows) {
        console
            .out()
            .println(
                DiagnosticPrinter.printable(
                    (row.published() ? "published  " : "withheld   ")
                        + row.file()
                        + (row.address() == null ? "" : "  [" + row.address() + "]")
                        + (row.reason() == null ? "" : "  (" + row.reason() + ")")));
      }
    }
    console.out().flush();
  }
}
