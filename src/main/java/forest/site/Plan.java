package forest.site;

import forest.diagnostic.Diagnostic;
import forest.io.Storage;
import forest.write.RenderContext;
import java.util.function.Consumer;

/** A site under way, and what those who add files to it need. */
record Plan(
    Site site,
    RenderContext context,
    Storage storage,
    BuildOptions options,
    Consumer<Diagnostic> report) {}
