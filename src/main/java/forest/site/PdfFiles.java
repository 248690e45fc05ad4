package forest.site;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.export.Export;
import forest.graph.Forest;
import forest.io.Storage;
import forest.link.Edition;
import forest.model.MetaKey;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The PDFs that pages offer. */
final class PdfFiles {
  private final ForestConfig config;
  private final Storage storage;
  private final BuildOptions options;
  private final Map<String, SiteFile> pdfs = new TreeMap<>();
  private boolean isFirstRun = true;

  /** It is kept from one run of the pipeline to the next. */
  PdfFiles(ForestConfig config, Storage storage, BuildOptions options) {
    this.config = config;
    this.storage = storage;
    this.options = options;
  }

  /**
   * Compiles the PDFs that trees ask for, and gives each one's path under the site root. After the
   * first run a PDF is made only when it is asked for, so that TeX never holds up a preview.
   */
  Map<Tree, String> compile(Forest forest, Progress progress, Consumer<Diagnostic> report) {
    pdfs.clear();
    Map<Tree, String> paths = new HashMap<>();
    List<Tree> wanted =
        forest.index().inLoadOrder().stream()
            .filter(
                tree ->
                    !tree.isForeign()
                        && tree.front().metaText(MetaKey.PDF).equalsIgnoreCase("true"))
            .toList();
    Supplier<Forest> inPrint = () -> forest.inEdition(Edition.forPrint(options.drafts()));
    Forest printed = isFirstRun && !wanted.isEmpty() ? inPrint.get() : null;
    Set<Diagnostic> known = printed == null ? Set.of() : new HashSet<>(forest.diagnostics());
    // The pages are sound without their PDF, so its problems are warnings.
    Consumer<Diagnostic> warn =
        problem -> {
          if (problem.isProblem() && !known.contains(problem)) {
            report.accept(problem.withSeverity(Severity.WARNING));
          }
        };
    for (Tree tree : wanted) {
      String path =
          forest.index().folder(tree)
              + tree.address().substring(tree.address().lastIndexOf('/') + 1)
              + ".pdf";
      if (printed == null) {
        pdfs.put(path, new SiteFile.Rendered(out -> out.raw(onDemand(inPrint.get(), tree))));
      } else {

        pdfOf(printed, tree, progress, warn)
            .ifPresent(pdf -> pdfs.put(path, new SiteFile.Rendered(out -> out.raw(pdf))));
      }
      if (pdfs.containsKey(path)) {
        paths.put(tree, path);
      }
    }
    isFirstRun = false;
    return paths;
  }

  void addTo(Plan plan) {
    pdfs.forEach(plan.site()::add);
  }

  private Optional<byte[]> pdfOf(
      Forest printed, Tree tree, Progress progress, Consumer<Diagnostic> report) {
    return printed
        .index()
        .at(tree.address())
        .flatMap(
            root -> {
              Export export =
                  new Export(printed, root, storage, config.paper(), options.runsTools());
              export.problems().forEach(report);
              export.latex(progress, options.runsTools() ? report : problem -> {});
              return export.pdf(progress, report);
            });
  }

  private byte[] onDemand(Forest printed, Tree tree) {
    List<Diagnostic> problems = new ArrayList<>();
    return pdfOf(printed, tree, Progress.NONE, problems::add)
        .orElseThrow(
            () ->
                new DiagnosticException(
                    problems.stream()
                        .filter(Diagnostic::isError)
                        .findFirst()
                        .orElse(
                            Problem.EXPORT_FAILED
                                .inTree(
                                    tree.origin(),
                                    "there is no PDF of `" + tree.address() + "` yet")
                                .hint("make it with `forest export`"))));
  }
}
