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
import forest.link.Glossary;
import forest.load.Sources;
import forest.model.Tree;
import forest.write.html.HtmlContent;
import forest.write.html.HtmlPages;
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

/** The PDFs that pages offer, and the index of terms. */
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
  Map<Tree, String> compile(
      Sources sources, Forest forest, Progress progress, Consumer<Diagnostic> report) {
    pdfs.clear();
    Map<Tree, String> paths = new HashMap<>();
    List<Tree> wanted =
        forest.index().inLoadOrder().stream()
            .filter(
                tree -> !tree.isForeign() && tree.front().metaText("pdf").equalsIgnoreCase("true"))
            .toList();
    Supplier<Forest> inPrint =
        () -> Forest.of(config, sources, new Edition(options.drafts(), true, false));
    Forest printed = isFirstRun && !wanted.isEmpty() ? inPrint.get() : null;
    Set<Diagnostic> known = printed == null ? Set.of() : new HashSet<>(forest.diagnostics());
    // The pages are sound without their PDF, so its problems are warnings.
    Consumer<Diagnostic> warn =
        problem -> {
          if (!known.contains(problem)) {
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

  void addTo(Plan plan, HtmlPages html) {
    pdfs.forEach(plan.site()::add);
    List<Glossary.Definition> terms = plan.context().forest().crossReferences().terms();
    if (!terms.isEmpty() && config.output().html()) {
      html.generate(
          "terms",
          "Index of terms",
          (place, out) ->
              html.sections()
                  .content(out, place)
                  .write(TermIndex.of(terms), HtmlContent.Flow.BLOCKS));
    }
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
