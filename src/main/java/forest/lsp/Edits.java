package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.ide.refactor.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameFile;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.ResourceOperationKind;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Puts a change in the protocol's terms, for the editor to make. */
final class Edits {
  private Edits() {}

  static WorkspaceEdit of(Client client, Change change) {
    List<Either<TextDocumentEdit, ResourceOperation>> steps = new ArrayList<>();
    change
        .created()
        .forEach(
            (file, text) -> {
              String uri = client.uriOf(file);
              Position start = new Position(0, 0);
              // An editor that cannot create a file still opens a buffer for an edit to it.
              if (client.can().canDo(ResourceOperationKind.Create)) {
                steps.add(Either.forRight(new CreateFile(uri)));
              }
              steps.add(
                  Either.forLeft(
                      new TextDocumentEdit(
                          new VersionedTextDocumentIdentifier(uri, null),
                          List.of(new TextEdit(new Range(start, start), text)))));
            });
    change
        .editsByFile()
        .forEach(
            (file, edits) ->
                steps.add(
                    Either.forLeft(
                        new TextDocumentEdit(
                            identify(client, file),
                            edits.stream()
                                .map(
                                    edit ->
                                        new TextEdit(
                                            client.positions().range(edit.span()), edit.text()))
                                .toList()))));
    change
        .moved()
        .forEach(
            (from, to) ->
                steps.add(Either.forRight(new RenameFile(client.uriOf(from), client.uriOf(to)))));
    if (client.can().takesVersionedEdits() || steps.stream().anyMatch(Either::isRight)) {
      return new WorkspaceEdit(steps);
    }
    Map<String, List<TextEdit>> byFile = new LinkedHashMap<>();
    steps.forEach(
        step -> byFile.put(step.getLeft().getTextDocument().getUri(), step.getLeft().getEdits()));
    return new WorkspaceEdit(byFile);
  }

  /** With the version, the editor refuses edits that were made for another text. */
  private static VersionedTextDocumentIdentifier identify(Client client, SourceFile file) {
    Client.Buffer buffer = client.buffers().get(file.path());
    if (buffer != null && !buffer.text().equals(file.text())) {
      throw new ResponseErrorException(
          new ResponseError(
              ResponseErrorCode.ContentModified, file.name() + " has changed meanwhile", null));
    }
    return new VersionedTextDocumentIdentifier(
        client.uriOf(file.path()), buffer == null ? null : buffer.version());
  }
}
