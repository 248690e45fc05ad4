package forest.read.markdown;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.model.Document;
import forest.model.Tree;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A note as its own text gives it: without an address, and with its links unresolved.
 *
 * @param name the file's name without its extension
 * @param id the address that the front matter asks for
 * @param labels by {@link Label#keyOf}
 * @param lists the properties that are lists of plain text. They are not published, but a query may
 *     ask for them.
 * @param isDrawing whether it is the source of an Excalidraw drawing
 * @param files the pictures that a notebook holds, by their paths under the site root
 */
public record Note(
    SourceFile file,
    String name,
    @Nullable String id,
    List<String> aliases,
    Map<String, Label> labels,
    Map<String, List<String>> lists,
    boolean isDrawing,
    Tree tree,
    Map<String, byte[]> files,
    List<Diagnostic> diagnostics) {

  public Document document(String address) {
    return new Document(
        file, List.of(tree.at(address)), List.of(), List.of(), files, List.of(), diagnostics);
  }
}
