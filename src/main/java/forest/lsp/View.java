package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.model.Tree;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** One file of a forest, as a request sees it. */
record View(Client client, Snapshot snapshot, SourceIndex index) {
  SourceFile file() {
    return index.file();
  }

  int offset(Position position) {
    return client.positions().offset(file(), position);
  }

  Position position(int offset) {
    return client.positions().of(file(), offset);
  }

  Range range(Span span) {
    return client.positions().range(span);
  }

  /** The file's own tree; empty for a file that is in no folder of the forest. */
  Optional<Tree> tree() {
    return snapshot.document(file().path()).map(document -> document.trees().get(0));
  }
}
