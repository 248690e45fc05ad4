package forest.lsp;

import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.ide.index.AddressUse;
import forest.ide.index.Snapshot;
import forest.ide.refactor.Change;
import forest.ide.refactor.MacroRename;
import forest.ide.refactor.Move;
import forest.ide.refactor.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.ResourceOperationKind;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Renames the address or the macro under the cursor. */
final class Renames {
  /** {@code span} is what the editor highlights, and {@code name} what it offers for editing. */
  private record Subject(Span span, String name, Function<String, Change> rename) {}

  private Renames() {}

  static Optional<PrepareRenameResult> prepare(View view, int offset) {
    return subjectAt(view, offset)
        .map(subject -> new PrepareRenameResult(view.range(subject.span()), subject.name()));
  }

  static Optional<WorkspaceEdit> rename(View view, int offset, String name) {
    return subjectAt(view, offset)
        .map(
            subject ->
                name.equals(subject.name())
                    ? new WorkspaceEdit(Map.of())
                    : Edits.of(view.client(), subject.rename().apply(name)));
  }

  private static Optional<Subject> subjectAt(View view, int offset) {
    Snapshot snapshot = view.snapshot();
    Optional<AddressUse> address = view.index().addressAt(offset);
    if (address.isPresent()) {
      return address
          .filter(use -> snapshot.tree(use.address()).isPresent())
          .map(use -> tree(view, use.span(), use.address()));
    }
    return view.index()
        .nameAt(offset)
        .flatMap(
            use -> {
              Span declaration = use.symbol().declaration();
              if (declaration != null) {
                return Optional.of(
                    new Subject(
                        use.span(),
                        declaration.text(),
                        name -> MacroRename.plan(snapshot, declaration, name)));
              }
              // A file's own address is nowhere in its text, so its title stands for it.
              return Navigation.enclosingAddress(view, offset)
                  .filter(own -> use.symbol().name().equals("title"))
                  .map(own -> tree(view, use.span(), own));
            });
  }

  private static Subject tree(View view, Span span, String address) {
    return new Subject(
        span,
        address,
        name -> {
          Move move = Move.plan(view.snapshot(), address, name);
          if (!move.obstacles().isEmpty()) {
            throw new Refusal(move.obstacles());
          }
          if (!move.change().moved().isEmpty()
              && !view.client().can().canDo(ResourceOperationKind.Rename)) {
            throw new Refusal(
                List.of(
                    Problem.CANNOT_REWRITE
                        .at((Span) null, "this editor cannot rename a file for the server")
                        .hint("save, and run `forest mv " + address + " " + name + "`")));
          }
          return move.change();
        });
  }
}
