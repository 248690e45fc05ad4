package forest.lsp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Parallel;
import forest.cli.Main;
import forest.testing.TestForest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ResourceOperationKind;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** An editor that talks to the real server process. One process serves all the tests' forests. */
final class Editor implements LanguageClient {
  /** Marks the cursor in a text. */
  static final String CURSOR = "‸";

  private static final int PATIENCE_SECONDS = 120;
  private static @Nullable Editor shared;

  final Process process;
  final LanguageServer server;
  private final Map<String, List<org.eclipse.lsp4j.Diagnostic>> diagnostics = new HashMap<>();
  private final List<PublishDiagnosticsParams> published = new ArrayList<>();
  private final List<String> complaints = new ArrayList<>();

  @SuppressWarnings("FutureReturnValueIgnored") // A hang-up shows as a request that times out.
  Editor(ClientCapabilities capabilities, @Nullable Path root, String... arguments) {

    try {
      process = start(Stream.concat(Stream.of("lsp"), Stream.of(arguments)).toList()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            process.getInputStream(),
            process.getOutputStream(),
            Executors.newCachedThreadPool(work -> Parallel.thread("editor", work)),
            messages -> messages);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(capabilities);
    params.setWorkspaceFolders(
        root == null ? List.of() : List.of(new WorkspaceFolder(root.toUri().toString(), "root")));
    answer(server.initialize(params));
    server.initialized(new InitializedParams());
  }

  /** Its server ends with the tests, when its input closes. */
  static synchronized Editor shared() {
    if (shared == null) {
      shared = new Editor(capabilities(), null);
    }
    return shared;
  }

  static ClientCapabilities capabilities() {
    TextDocumentClientCapabilities text = new TextDocumentClientCapabilities();
    text.setDocumentSymbol(new DocumentSymbolCapabilities(null, false, true));
    text.setCodeAction(new CodeActionCapabilities());
    text.getCodeAction().setDisabledSupport(true);
    text.getCodeAction()
        .setCodeActionLiteralSupport(
            new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of())));
    text.setHover(new HoverCapabilities(List.of(MarkupKind.MARKDOWN), false));
    text.setPublishDiagnostics(new PublishDiagnosticsCapabilities(true));
    text.getPublishDiagnostics().setVersionSupport(true);
    WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
    workspace.setWorkspaceEdit(new WorkspaceEditCapabilities());
    workspace.getWorkspaceEdit().setDocumentChanges(true);
    workspace
        .getWorkspaceEdit()
        .setResourceOperations(List.of(ResourceOperationKind.Create, ResourceOperationKind.Rename));
    return new ClientCapabilities(workspace, text, null);
  }

  static <T> T answer(CompletableFuture<T> request) {
    return request.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  /** Opens a file as it is on disk. */
  Tab open(TestForest forest, String name) {
    return open(forest, name, forest.read(name));
  }

  /** Opens a file with text that is not saved. */
  Tab open(TestForest forest, String name, String text) {
    return new Tab(this, forest, name, text);
  }

  /** Waits until a file's diagnostics have exactly these codes. */
  synchronized List<org.eclipse.lsp4j.Diagnostic> await(Path file, String... codes)
      throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    String uri = file.toUri().toString();
    while (!List.of(codes).equals(codesOf(uri))
        && complaints.isEmpty()
        && System.nanoTime() < deadline) {
      wait(1000);
    }
    assertThat(complaints).isEmpty();
    assertThat(codesOf(uri)).as("%s", diagnostics.get(uri)).containsExactly(codes);
    return requireNonNull(diagnostics.get(uri));
  }

  /** The messages of each report on a file so far. */
  synchronized List<List<String>> history(Path file) {
    return published.stream()
        .filter(report -> report.getUri().equals(file.toUri().toString()))
        .map(
            report ->
                report.getDiagnostics().stream().map(problem -> problem.getMessage()).toList())
        .toList();
  }

  private @Nullable List<String> codesOf(String uri) {
    return diagnostics.containsKey(uri)
        ? diagnostics.get(uri).stream().map(problem -> problem.getCode().getLeft()).toList()
        : null;
  }

  @Override
  public synchronized void publishDiagnostics(PublishDiagnosticsParams params) {
    diagnostics.put(params.getUri(), params.getDiagnostics());
    published.add(params);
    notifyAll();
  }

  @Override
  public synchronized void logMessage(MessageParams message) {
    complaints.add(message.getMessage());
  }

  @Override
  public void showMessage(MessageParams message) {
    logMessage(message);
  }

  @Override
  public void telemetryEvent(Object event) {
    throw new UnsupportedOperationException();
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    throw new UnsupportedOperationException();
  }

  /** Runs {@code forest} in a process of its own. */
  static ProcessBuilder start(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }
}
