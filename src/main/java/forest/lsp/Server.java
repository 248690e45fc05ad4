package forest.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import forest.base.Packaged;
import forest.base.Parallel;
import forest.config.Conventions;
import forest.io.SourceKind;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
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
  private final Lifecycle lifecycle = new Lifecycle();

  /**
   * What the command line says.
   *
   * @param configFile the one forest to serve; with null, each file belongs to the nearest above it
   * @param folder the working directory
   */
  public record Settings(
      @Nullable Path configFile,
      Path folder,
      Conventions conventions,
      Optional<PreviewSettings> preview,
      boolean checksProse) {}

  private Server(Settings settings, Clock clock) {
    projects =
        new Projects(
            settings.configFile(),
            settings.folder(),
            settings.conventions(),
            client,
            settings.preview().map(wanted -> new BufferPreview(wanted, client)));
    if (settings.checksProse()) {
      client.prose().turnOn();
    }
    Requests requests = new Requests(projects);
    text = new TextRequests(projects, requests, clock);
    workspace = new WorkspaceRequests(projects, requests);
  }

  /** Serves until the editor says to exit or goes away, and returns the exit status. */
  public static int run(Settings settings, Clock clock, InputStream in, OutputStream out) {
    Server server = new Server(settings, clock);
    Launcher<LanguageClient> launcher =
        new LSPLauncher.Builder<LanguageClient>()
            .setLocalService(server)
            .setRemoteInterface(LanguageClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(
                Executors.newCachedThreadPool(work -> Parallel.thread("forest-messages", work)))
            .wrapMessages(server.lifecycle::guard)
            .setExceptionHandler(Lifecycle::errorFor)
            .create();
    server.client.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    Parallel.thread(
            "forest-hangup",
            () -> {
              try {
                listening.get();
                server.exit();
              } catch (InterruptedException | ExecutionException e) {
                server.status.complete(1);
              }
            })
        .start();
    return server.status.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    client.meet(params.getCapabilities());
    projects.setFolders(foldersOf(params));
    if (params.getInitializationOptions() instanceof JsonObject options
        && new JsonPrimitive(true).equals(options.get("prose"))) {
      client.prose().turnOn();
    }
    // An editor that has crashed may have left the streams open in a child.
    Optional.ofNullable(params.getProcessId()).flatMap(ProcessHandle::of).ifPresent(this::endWith);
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

  private ServerCapabilities capabilities() {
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
    can.setRenameProvider(
        client.can().preparesRenames()
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    if (client.can().takesActionLiterals()) {
      can.setCodeActionProvider(new CodeActionOptions(Actions.KINDS));
    } else {
      can.setCodeActionProvider(true);
      can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(Actions.APPLY)));
    }
    return can;
  }

  @Override
  @SuppressWarnings(
      "FutureReturnValueIgnored") // If the editor refuses, our own watcher still serves.
  public void initialized(InitializedParams params) {
    projects.start();
    if (client.can().watchesFiles()) {
      List<FileSystemWatcher> watchers =
          List.of(
              new FileSystemWatcher(
                  Either.forLeft(
                      "**/*.{"
                          + SourceKind.allExtensions()
                              .map(extension -> extension.substring(1))
                              .collect(Collectors.joining(","))
                          + ",toml,bib,sty,txt}")));
      client
          .remote()
          .registerCapability(
              new RegistrationParams(
                  List.of(
                      new Registration(
                          "sources",
                          "workspace/didChangeWatchedFiles",
                          new DidChangeWatchedFilesRegistrationOptions(watchers)))));
    }
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // Nothing is traced.
  }

  @Override
  public CompletableFuture<Object> shutdown() {

    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    status.complete(lifecycle.isShutDown() ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return text;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return workspace;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Ending cannot fail.
  private void endWith(ProcessHandle editor) {
    editor.onExit().thenRun(this::exit);
  }
}
