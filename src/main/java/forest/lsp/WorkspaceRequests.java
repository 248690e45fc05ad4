package forest.lsp;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The messages that concern no one file. */
final class WorkspaceRequests implements WorkspaceService {
  private final Projects projects;
  private final Requests requests;

  WorkspaceRequests(Projects projects, Requests requests) {
    this.projects = projects;
    this.requests = requests;
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return requests.aboutAll(
        forests ->
            Either.forRight(
                forests.stream()
                    .flatMap(
                        snapshot ->
                            Symbols.matching(
                                projects.client(), snapshot, params.getQuery(), requests.search()))
                    .toList()));
  }

  /** The server watches for itself, but an editor may know sooner, or on a network drive at all. */
  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    List<Path> files =
        params.getChanges().stream()
            .flatMap(change -> Client.pathOf(change.getUri()).stream())
            .toList();
    projects
        .all()
        .forEach(
            project ->
                project.changedOnDisk(
                    files.stream()
                        .flatMap(file -> project.spell(file).stream())
                        .filter(project::mayRead)
                        .collect(Collectors.toSet())));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    if (!params.getCommand().equals(Actions.APPLY)
        || params.getArguments() == null
        || params.getArguments().size() != 1
        || !(params.getArguments().get(0) instanceof JsonObject json)) {
      throw new ResponseErrorException(
          new ResponseError(
              ResponseErrorCode.InvalidParams,
              "the only command is `" + Actions.APPLY + "`, with one edit",
              null));
    }
    WorkspaceEdit edit =
        new MessageJsonHandler(Map.of()).getGson().fromJson(json, WorkspaceEdit.class);
    return projects
        .client()
        .remote()
        .applyEdit(new ApplyWorkspaceEditParams(edit))
        .thenApply(Object.class::cast);
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // All settings are in forest.toml.
  }
}
