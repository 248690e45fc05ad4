package forest.site;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.graph.Forest;
import forest.resource.Resources;
import forest.write.RenderContext;
import java.util.List;

/** The result of the pipeline. Nothing is written yet, and every problem is known. */
public record Build(
    RenderContext context, Site site, Resources.Work work, List<Diagnostic> diagnostics) {
  public Forest forest() {
    return context.forest();
  }

  /** False if the errors are such that not even {@code --keep-going} may replace the last site. */
  public boolean isWritable() {
    return !forest().config().hasErrors()
        && diagnostics.stream()
            .noneMatch(
                found ->
                    found.isError()
                        && (found.problem() == Problem.BAD_CONFIG
                            || found.problem() == Problem.NO_TREES));
  }

  public long errorCount() {
    return diagnostics.stream().filter(Diagnostic::isError).count();
  }
}
