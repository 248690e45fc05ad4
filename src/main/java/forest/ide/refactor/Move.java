package forest.ide.refactor;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.ide.index.Snapshot;
import java.util.List;

/**
 * Gives a tree another address, with every use of it, and leaves a redirect.
 *
 * @param address the new address, which for a note may differ from the name that was asked for
 * @param uses how many uses are rewritten
 * @param obstacles the uses that the change leaves behind, or may leave
 */
public record Move(Change change, String address, int uses, List<Diagnostic> obstacles) {
  /** Plans the move and tries it in memory, or throws a {@link Refusal}. */
  public static Move plan(Snapshot snapshot, String from, String to) {
    return new MovePlanner(snapshot, Strings.nfc(from), Strings.nfc(Strings.trim(to))).plan();
  }
}
