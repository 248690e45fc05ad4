package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.io.TextDecoder;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Hands each message about a file to the class that deals with it. */
final class TextRequests implements TextDocumentService {
  private final Projects projects;
  private final Requests requests;
  private final Clock clock;

  TextRequests(Projects projects, Requests requests, Clock clock) {
    this.projects = projects;
    this.requests = requests;
    this.clock = clock;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    projects
        .open(item.getUri())
        .ifPresent(
            member ->
                member
                    .project()
                    .edit(
                        member.path(),
                        Client.Buffer.of(item.getUri(), item.getVersion(), item.getText())));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Projects.Member member = projects.find(params.getTextDocument().getUri()).orElse(null);
    Client.Buffer buffer = member == null ? null : projects.client().buffers().get(member.path());
    if (member == null || buffer == null) {
      return;
    }
    String text = buffer.withMark();
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      text = changed(new SourceFile(member.path(), "", text), change);
    }
    member
        .project()
        .edit(
            member.path(),
            Client.Buffer.of(
                buffer.uri(),
                Objects.requireNonNullElse(params.getTextDocument().getVersion(), buffer.version()),
                text));
  }

  private static String changed(SourceFile file, TextDocumentContentChangeEvent change) {
    if (change.getRange() == null) {
      return TextDecoder.withPlainLineBreaks(change.getText());
    }
    int start = Positions.EXACT.offset(file, change.getRange().getStart());
    int end = Math.max(start, Positions.EXACT.offset(file, change.getRange().getEnd()));
    return TextDecoder.withPlainLineBreaks(
        file.text().substring(0, start) + change.getText() + file.text().substring(end));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    projects
        .close(params.getTextDocument().getUri())
        .ifPresent(member -> member.project().close(member.path()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    projects
        .find(params.getTextDocument().getUri())
        .ifPresent(member -> member.project().changedOnDisk(Set.of(member.path())));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return requests.aboutText(
        params.getTextDocument(),
        Either.forRight(new CompletionList(List.of())),
        view ->
            Either.forRight(
                Completions.at(view, view.offset(params.getPosition()), requests.search())));
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return requests.aboutIfAny(
        params.getTextDocument(), view -> Hovers.at(view, view.offset(params.getPosition())));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return requests.about(
        params.getTextDocument(),
        Either.forLeft(List.of()),
        view -> Either.forLeft(Navigation.definition(view, view.offset(params.getPosition()))));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return requests.about(
        params.getTextDocument(),
        List.of(),
        view ->
            Navigation.references(
                view,
                view.offset(params.getPosition()),
                params.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<List<DocumentLink>> documentLink(DocumentLinkParams params) {
    return requests.about(params.getTextDocument(), List.of(), Navigation::links);
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return requests.about(
        params.getTextDocument(), List.of(), view -> Hovers.hints(view, params.getRange()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return requests.about(params.getTextDocument(), List.of(), Symbols::inFile);
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return requests.about(params.getTextDocument(), List.of(), Folds::of);
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return requests.about(params.getTextDocument(), new SemanticTokens(List.of()), Tokens::of);
  }

  @Override
  public CompletableFuture<
          @Nullable Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return requests.aboutIfAny(
        params.getTextDocument(),
        view ->
            Renames.prepare(view, view.offset(params.getPosition()))
                .map(Either3::<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>forSecond));
  }

  @Override
  public CompletableFuture<@Nullable WorkspaceEdit> rename(RenameParams params) {
    return requests.aboutIfAny(
        params.getTextDocument(),
        view -> Renames.rename(view, view.offset(params.getPosition()), params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return requests.about(
        params.getTextDocument(),
        List.of(),
        view -> new Actions(view, params, LocalDate.now(clock)).offers());
  }
}
