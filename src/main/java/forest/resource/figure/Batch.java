package forest.resource.figure;

import static java.util.Objects.requireNonNull;

import forest.base.Parallel;
import forest.config.FigureTool;
import forest.config.ForestConfig;
import forest.model.FigureSource;
import forest.tool.CommandRunner;
import forest.tool.Scratch;
import forest.tool.ToolFailure;
import forest.tool.tex.TexRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs the tools for the figures that one round found missing, in parallel. */
final class Batch {
  private final ForestConfig config;
  private final PictureCache cache;
  private final Dependencies dependencies;
  private final TexRunner texRunner;
  private final long start = System.currentTimeMillis();

  Batch(ForestConfig config, PictureCache cache, Dependencies dependencies) {
    this.config = config;
    this.cache = cache;
    this.dependencies = dependencies;
    texRunner =
        TexRunner.forFigures(config, rendererNamed(FigureSource.LATEX).command().timeLimit());
  }

  /** The drawings, in the order of the sources. */
  List<Drawing> draw(List<FigureSource> sources, Runnable onFinished) {
    FigureTool tex = rendererNamed(FigureSource.LATEX);
    try (texRunner;
        Latex latex = new Latex(config, tex.command(), texRunner)) {
      if (tex.isStockLatex() && config.tools().precompiles()) {
        latex.precompile(sources.stream().filter(FigureSource::isLatex).toList());
      }
      return Parallel.map(
          sources,
          source -> {
            Drawing drawing = draw(source, latex);
            onFinished.run();
            return drawing;
          });
    }
  }

  private Drawing draw(FigureSource source, Latex latex) {
    FigureTool renderer = rendererNamed(source.renderer());
    Set<Path> read = new HashSet<>();
    ToolFailure failure;
    try {
      byte[] bytes = renderer.isStockLatex() ? latex.compile(source, read) : run(source, renderer);
      Recipe recipe = dependencies.recipe(renderer, read, texRunner::isOwn, start);
      return new Drawing(cache.store(source, renderer, bytes, recipe), recipe, null);
    } catch (ToolFailure e) {
      failure = e;
    } catch (IOException e) {
      failure = ToolFailure.of(e);
    }
    return new Drawing(
        new Picture.Absent(failure.getMessage()),
        dependencies.recipe(renderer, read, texRunner::isOwn, start),
        failure);
  }

  private byte[] run(FigureSource source, FigureTool renderer) throws IOException, ToolFailure {
    CommandRunner runner = new CommandRunner(config, renderer.command());
    try (Scratch scratch = runner.newScratch()) {
      Path input = scratch.folder().resolve("figure." + renderer.extension());
      Files.writeString(
          input,
          (renderer.preamble().isEmpty() ? "" : renderer.preamble().stripTrailing() + "\n")
              + source.document()
              + "\n");
      byte[] result =
          runner
              .run(input, scratch.folder(), renderer.format(), texRunner.searchEnvironment())
              .result();
      return renderer.format().equals("svg") ? ReproducibleSvg.of(result) : result;
    }
  }

  private FigureTool rendererNamed(String name) {
    return requireNonNull(config.tools().renderers().get(name));
  }
}
