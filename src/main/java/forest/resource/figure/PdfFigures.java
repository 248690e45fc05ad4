package forest.resource.figure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forest.config.FigureTool;
import forest.config.ForestConfig;
import forest.io.CacheStore;
import forest.io.Storage;
import forest.model.FigureSource;
import forest.tool.InputFiles;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import forest.tool.tex.TexLog;
import forest.tool.tex.TexRunner;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** Draws LaTeX figures as PDFs for a paper, and again when a file that one reads has changed. */
public final class PdfFigures implements AutoCloseable {
  private static final String ENGINE = "pdflatex";

  private final ForestConfig config;
  private final boolean runsTools;
  private final FigureTool tool;
  private final CacheStore cache;
  private final Dependencies dependencies;
  private final TexRunner runner;

  public PdfFigures(ForestConfig config, Storage storage, boolean runsTools) {
    this.config = config;
    this.runsTools = runsTools;
    tool = requireNonNull(config.tools().renderers().get(FigureSource.LATEX));
    cache = config.cache("figures");
    dependencies = new Dependencies(config, new InputFiles(config, storage));
    runner = TexRunner.forFigures(config, config.tools().figureTimeLimit());
  }

  /** Each figure is a document of its own, as on the site, so that their preambles cannot clash. */
  public static String documentOf(FigureSource source) {
    return source.document().replaceFirst(",dvisvgm]", "]") + "\n";
  }

  /** Empty if the figure is not cached and TeX cannot be run. Any thread may ask. */
  public Optional<byte[]> draw(FigureSource source) throws ToolFailure {
    String document = documentOf(source);
    String recipeName = source.hash() + " recipe";
    Optional<byte[]> known =
        cache
            .get(recipeName, document)
            .map(text -> new String(text, UTF_8))
            .filter(recipe -> dependencies.isCurrent(Recipe.parse(recipe), tool))
            .flatMap(recipe -> cache.get(source.hash(), document + recipe));
    if (known.isPresent() || !runsTools || Processes.find(ENGINE).isEmpty()) {
      return known;
    }
    long start = System.currentTimeMillis();
    try (TexRunner.Job job = runner.newJob("job", Map.of("job.tex", document.getBytes(UTF_8)))) {
      Processes.Result result =
          job.typeset(ENGINE, "-halt-on-error", "-file-line-error", "./job.tex");
      Optional<byte[]> pdf = result.succeeded() ? job.product(".pdf") : Optional.empty();
      if (pdf.isEmpty()) {
        throw result.timedOut()
            ? ToolFailure.timedOut(ENGINE, tool.command())
            : new ToolFailure(
                ToolFailure.quote(TexLog.complaint(job.logOf(result)), job.folder(), config.root()),
                "if it works only on the web, put it in `\\webonly{…}`");
      }
      String recipe = dependencies.recipe(tool, job.filesRead(), runner::isOwn, start).text();
      cache.put(source.hash(), document + recipe, pdf.get());
      cache.put(recipeName, document, recipe.getBytes(UTF_8));
      return pdf;
    } catch (IOException e) {
      throw ToolFailure.of(e);
    }
  }

  @Override
  public void close() {
    runner.close();
  }
}
