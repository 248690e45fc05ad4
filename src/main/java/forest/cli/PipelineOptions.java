package forest.cli;

import forest.site.BuildOptions;
import forest.tool.script.ScriptEngine;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that {@code build} and {@code serve} share. */
final class PipelineOptions {
  @Option(
      names = "--skip-resources",
      description = "Run no LaTeX or other tool. A figure that is not cached shows its source.")
  private boolean skipResources;

  @Option(
      names = "--math-engine",
      paramLabel = "auto|graaljs|node",
      description =
          "What runs KaTeX; all give the same bytes. Default: auto, which is Node if there is one.")
  private ScriptEngine mathEngine = ScriptEngine.AUTO;

  @Option(
      names = "--dev",
      description = "Add source paths and edit links. Do not publish the result.")
  private boolean dev;

  void skipResources(boolean skips) {
    skipResources = skips;
  }

  BuildOptions toOptions() {
    return new BuildOptions(mathEngine, Set.of(), Set.of())
        .with(BuildOptions.Flag.SKIP_RESOURCES, skipResources)
        .with(BuildOptions.Flag.DEV, dev);
  }
}
