package forest.lsp;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;

/** What the editor has declared that it can do. The server uses nothing else. */
record Abilities(ClientCapabilities declared) {
  boolean nestsSymbols() {
    return has(
        text(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport));
  }

  /** The formats come in the editor's order of preference. */
  boolean hoversInMarkdown() {
    return has(
        text(TextDocumentClientCapabilities::getHover)
            .map(HoverCapabilities::getContentFormat)
            .flatMap(
                formats ->
                    formats.stream()
                        .filter(List.of(MarkupKind.MARKDOWN, MarkupKind.PLAINTEXT)::contains)
                        .findFirst())
            .map(MarkupKind.MARKDOWN::equals));
  }

  /** Every editor knows the kinds of the protocol's first version. */
  boolean knows(CompletionItemKind kind) {
    return kind.getValue() <= CompletionItemKind.Reference.getValue()
        || text(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItemKind)
            .map(CompletionItemKindCapabilities::getValueSet)
            .isPresent();
  }

  boolean preparesRenames() {
    return has(
        text(TextDocumentClientCapabilities::getRename).map(RenameCapabilities::getPrepareSupport));
  }

  boolean takesActionLiterals() {
    return text(TextDocumentClientCapabilities::getCodeAction)
        .map(CodeActionCapabilities::getCodeActionLiteralSupport)
        .isPresent();
  }

  boolean showsDisabledActions() {
    return has(
        text(TextDocumentClientCapabilities::getCodeAction)
            .map(CodeActionCapabilities::getDisabledSupport));
  }

  boolean showsRelatedPlaces() {
    return has(
        text(TextDocumentClientCapabilities::getPublishDiagnostics)
            .map(PublishDiagnosticsCapabilities::getRelatedInformation));
  }

  boolean takesVersionedDiagnostics() {
    return has(
        text(TextDocumentClientCapabilities::getPublishDiagnostics)
            .map(PublishDiagnosticsCapabilities::getVersionSupport));
  }

  boolean canDo(String fileOperation) {
    return has(
        workspace(WorkspaceClientCapabilities::getWorkspaceEdit)
            .map(WorkspaceEditCapabilities::getResourceOperations)
            .map(operations -> operations.contains(fileOperation)));
  }

  boolean takesVersionedEdits() {
    return has(
        workspace(WorkspaceClientCapabilities::getWorkspaceEdit)
            .map(WorkspaceEditCapabilities::getDocumentChanges));
  }

  boolean appliesEdits() {
    return has(workspace(WorkspaceClientCapabilities::getApplyEdit));
  }

  boolean watchesFiles() {
    return has(
        workspace(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
            .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration));
  }

  boolean refreshesHints() {
    return has(
        workspace(WorkspaceClientCapabilities::getInlayHint)
            .map(InlayHintWorkspaceCapabilities::getRefreshSupport));
  }

  private <T> Optional<T> text(Function<TextDocumentClientCapabilities, T> part) {
    return Optional.ofNullable(declared.getTextDocument()).map(part);
  }

  private <T> Optional<T> workspace(Function<WorkspaceClientCapabilities, T> part) {
    return Optional.ofNullable(declared.getWorkspace()).map(part);
  }

  private static boolean has(Optional<Boolean> ability) {
    return ability.orElse(false);
  }
}
