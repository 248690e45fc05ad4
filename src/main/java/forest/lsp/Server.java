package forest.lsp;

import forest.base.Packaged;
import forest.base.Parallel;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Speaks the Language Server Protocol over two streams. */
public final class Server implements LanguageServer {
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Client client = new Client();
  private final Projects projects;
  private final TextRequests text;
  private final WorkspaceRequests workspace;
  private volatile boolean shutDown;

  private Server(@Nullable Path configFile, Path folder, Clock clock) {
    projects = new Projects(configFile, folder, client);
    Requests requests = new Requests(projects);
    text = new TextRequests(projects, requests, clock);
    workspace = new WorkspaceRequests(projects, requests);
  }

  /**
   * Serves until the editor says to exit or goes away, and returns the exit status.
   *
   * @param configFile the one forest to serve; with null, each file belongs to the nearest above it
   */
  public static int run(
      @Nullable Path configFile, Path folder, Clock clock, InputStream in, OutputStream out) {
    Server server = new Server(configFile, folder, clock);
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(
            server,
            in,
            out,
            Executors.newCachedThreadPool(work -> Parallel.thread("forest-messages", work)),
            messages -> messages);
    server.client.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    Parallel.thread(
            "forest-hangup",
            () -> {
              try {
                listening.get();
              } catch (InterruptedException | ExecutionException e) {
                server.shutDown = false;
              }
              server.exit();
            })
        .start();
    return server.status.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    client.meet(params.getCapabilities());
    projects.setFolders(foldersOf(params));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("forest", Packaged.version("forest"))));
  }

  @SuppressWarnings("deprecation") // Older editors send only a root.
  private static List<Path> foldersOf(InitializeParams params) {
    Stream<String> uris =
        params.getWorkspaceFolders() == null || params.getWorkspaceFolders().isEmpty()
            ? Stream.ofNullable(params.getRootUri())
            : params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri);
    return uris.flatMap(uri -> Client.pathOf(uri).stream()).toList();
  }

  private static ServerCapabilities capabilities() {
    ServerCapabilities can = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    can.setTextDocumentSync(sync);
    can.setCompletionProvider(
        new CompletionOptions(false, List.of("\\", "{", "[", "(", "#", ",", "@")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setInlayHintProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setWorkspaceSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setDocumentLinkProvider(new DocumentLinkOptions(false));
    can.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(Tokens.legend(), true));
    can.setRenameProvider(new RenameOptions(true));
    can.setCodeActionProvider(new CodeActionOptions(Actions.KINDS));
    return can;
  }

  @Override
  public void initialized(InitializedParams params) {
    projects.start();
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // Nothing is traced.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    status.complete(shutDown ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return text;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return workspace;
  }
}
