package forest.cli;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.PaperSettings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.export.Export;
import forest.export.ExportFolder;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.link.Edition;
import forest.link.ForestReader;
import forest.model.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code forest export}. */
@Command(
    name = "export",
    description = "Turn a tree, with all that it transcludes, into LaTeX or a PDF.")
final class ExportCommand implements Callable<Integer> {
  /** What an export makes. */
  enum Format {
    LATEX,
    PDF
  }

  private final Console console;

  @Parameters(index = "0", paramLabel = "ADDRESS", description = "The tree to export.")
  private String address = "";

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(
      names = "--to",
      paramLabel = "latex|pdf",
      description = "A folder of LaTeX to edit and submit, or a PDF. Default: pdf.")
  private Format format = Format.PDF;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description =
          "The folder or the PDF to write. Default: ADDRESS or ADDRESS.pdf in export/ beside forest.toml.")
  private @Nullable Path output;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The document class. Default: article, or book for a deep tree.")
  private @Nullable String documentClass;

  @Option(names = "--preamble", paramLabel = "FILE", description = "Replace the default preamble.")
  private @Nullable Path preamble;

  @Option(names = "--draft", description = "Show drafts and to-dos.")
  private boolean drafts;

  @Option(
      names = {"-k", "--keep-going"},
      description = "Export despite errors, each shown in its place. The exit status is still 1.")
  private boolean keepGoing;

  @Option(
      names = "--force",
      description = "Replace files that you have edited, and keep each as NAME.orig.")
  private boolean force;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (documentClass != null && !PaperSettings.isClassName(documentClass)) {
      throw new UsageException(
          "`" + documentClass + "` is not the name of a class", "write it like `--class amsart`");
    }
    ForestConfig config = forest.read(console);
    if (config.hasErrors()) {
      return fail(config.diagnostics());
    }
    List<Diagnostic> problems = new ArrayList<>();
    Map<String, byte[]> files = Map.of();
    Path target = target(config);
    try (ProgressLine progress = new ProgressLine(console, false)) {
      DiskStorage storage = new DiskStorage();
      Forest trees =
          Forest.of(
              new ForestReader(config, storage, /* runsTools= */ true).read(progress),
              Edition.forPrint(drafts));
      Export export =
          new Export(
              trees,
              find(trees),
              storage,
              config
                  .paper()
                  .with(documentClass, preamble == null ? null : console.resolve(preamble)),
              true);
      problems.addAll(export.problems());
      if (mayGoOn(problems)) {
        files = export.latex(progress, problems::add);
      }
      if (mayGoOn(problems) && format == Format.PDF) {
        files =
            export
                .pdf(progress, problems::add)
                .map(pdf -> Map.of(String.valueOf(target.getFileName()), pdf))
                .orElse(Map.of());
      }
    }
    if (!mayGoOn(problems) || files.isEmpty()) {
      return fail(problems);
    }
    new DiagnosticPrinter(console).print(Diagnostic.tidy(problems));
    return write(files, target, config) && problems.stream().noneMatch(Diagnostic::isError)
        ? Main.SUCCESS
        : Main.FAILURE;
  }

  private boolean mayGoOn(List<Diagnostic> problems) {
    return keepGoing || problems.stream().noneMatch(Diagnostic::isError);
  }

  private Tree find(Forest trees) {
    String wanted = Strings.nfc(address.strip());
    return trees
        .index()
        .at(wanted)
        .orElseThrow(
            () ->
                new UsageException(
                    "no published tree has the address `" + wanted + "`",
                    Spelling.hint(
                        wanted,
                        trees.index().addresses(),
                        "",
                        "`forest complete` lists the addresses; a private tree is never exported, and a draft only with `--draft`")));
  }

  private Path target(ForestConfig config) {
    String name =
        Strings.nfc(address.strip()).replaceAll("[/\\\\:\\p{Cntrl}]", "-")
            + (format == Format.PDF ? ".pdf" : "");
    Path path =
        output == null ? config.root().resolve("export").resolve(name) : console.resolve(output);
    if (format == Format.LATEX && Files.isRegularFile(path)) {
      throw new UsageException(
          console.show(path) + " is a file, and LaTeX needs a folder",
          "name another with `--output`");
    }
    return format == Format.PDF && Files.isDirectory(path) ? path.resolve(name) : path;
  }

  private boolean write(Map<String, byte[]> files, Path target, ForestConfig config) {
    try {
      ExportFolder folder =
          format == Format.PDF ? ExportFolder.around(target, config) : ExportFolder.at(target);
      List<String> conflicts = folder.conflicts(files);
      if (!conflicts.isEmpty() && !force) {
        fail(
            List.of(
                Problem.EXPORT_FAILED
                    .at(
                        (Span) null,
                        "this export would replace what it did not write: "
                            + (format == Format.PDF
                                ? console.show(target)
                                : String.join(", ", conflicts) + " in " + console.show(target)))
                    .hint(
                        "name another place with `--output`, or use `--force`, which keeps each as NAME.orig")));
        return false;
      }
      folder.write(files).forEach(console.err()::println);
    } catch (IOException e) {
      throw IoErrors.cannotWrite(target, e);
    }
    console
        .err()
        .println(
            "Exported "
                + address
                + " to "
                + console.show(target)
                + (format == Format.LATEX ? "; run `latexmk` there" : ""));
    return true;
  }

  private int fail(List<Diagnostic> problems) {
    new DiagnosticPrinter(console).print(Diagnostic.tidy(problems));
    console.err().println("Export failed; nothing is written");
    return Main.FAILURE;
  }
}
