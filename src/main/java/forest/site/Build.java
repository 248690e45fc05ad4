package forest.site;

import forest.diagnostic.Diagnostic;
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

  public long errorCount() {
    return diagnostics.stream().filter(Diagnostic::isError).count();
  }
}
