package forest.load;

import forest.diagnostic.Diagnostic;
import forest.model.Document;
import java.util.List;
import java.util.Map;

/**
 * Everything that was read.
 *
 * @param citable reference trees by key, which join the forest only if they are cited
 * @param diagnostics the problems that belong to no document
 */
public record Sources(
    List<Document> documents, Map<String, Document> citable, List<Diagnostic> diagnostics) {}
