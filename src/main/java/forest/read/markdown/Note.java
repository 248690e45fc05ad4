package forest.read.markdown;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.model.Document;
import forest.model.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A note as its own text gives it: without an address, and with its links unresolved.
 *
 * @param name the file's name without its extension
 * @param id the address that the front matter asks for
 */
public record Note(
    SourceFile file,
    String name,
    @Nullable String id,
    List<String> aliases,
    Tree tree,
    List<Diagnostic> diagnostics) {

  public Document document(String address) {
    return Document.of(
        file, List.of(new Tree(address, tree.front(), tree.body(), tree.origin())), diagnostics);
  }
}
