package forest.read.tree.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Concatenates content, merging adjacent texts. */
final class PiecesBuilder {
  private final EvalState state;
  private final List<Piece> pieces = new ArrayList<>(6);
  private @Nullable StringBuilder merging;
  private long weight;

  PiecesBuilder(EvalState state) {
    this.state = state;
  }

  PiecesBuilder add(String text) {
    return add(new Piece.Text(text));
  }

  PiecesBuilder add(Value.Pieces content) {
    List<Piece> added = content.pieces();
    for (int i = 0; i < added.size(); i++) {
      add(added.get(i));
    }
    return this;
  }

  PiecesBuilder add(Piece piece) {
    weight += piece.weight();
    state.checkSize(weight);
    state.spend(1);
    if (piece instanceof Piece.Text text
        && !pieces.isEmpty()
        && pieces.get(pieces.size() - 1) instanceof Piece.Text last) {
      if (merging == null) {
        merging = new StringBuilder(last.text());
      }
      merging.append(text.text());
    } else {
      flush();
      pieces.add(piece);
    }
    return this;
  }

  Value.Pieces build() {
    flush();
    return pieces.isEmpty() ? Value.NOTHING : new Value.Pieces(pieces, weight);
  }

  private void flush() {
    if (merging != null) {
      state.spendOnText(merging.length());
      pieces.set(pieces.size() - 1, new Piece.Text(merging.toString()));
      merging = null;
    }
  }
}
