package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.model.Tree;
import java.util.Optional;
import org.eclipse.lsp4j.Position;

/** One file of a forest, as a request sees it. */
record View(Client client, Snapshot snapshot, SourceIndex index) {
  SourceFile file() {
    return index.file();
  }

  int offset(Position position) {
    return Positions.offset(file(), position);
  }

  /** The file's own tree; empty for a file that is in no folder of the forest. */
  Optional<Tree> tree() {
    return snapshot.document(file().path()).map(document -> document.trees().get(0));
  }
}
