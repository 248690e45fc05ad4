package forest.lsp;

import forest.base.Parallel;
import forest.diagnostic.SourceFile;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.ide.index.TreeSearch;
import forest.ide.refactor.Refusal;
import forest.io.SourceKind;
import forest.io.TextDecoder;
import forest.model.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Answers requests on one thread with a deep stack, each as soon as its snapshot is ready. */
final class Requests {
  private final Projects projects;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> Parallel.thread("forest-requests", work));
  private final TreeSearch search = new TreeSearch();

  Requests(Projects projects) {
    this.projects = projects;
  }

  /** For use in answers only, since it belongs to their thread. */
  TreeSearch search() {
    return search;
  }

  /**
   * Answers from the forest with every edit so far. A file that is no part of one gets {@code
   * none}.
   */
  <T> CompletableFuture<T> about(
      TextDocumentIdentifier document, T none, Function<View, T> answer) {
    return ask(document, false, none, answer);
  }

  /** The same, for the requests whose answer is null if there is nothing to say. */
  <T> CompletableFuture<@Nullable T> aboutIfAny(
      TextDocumentIdentifier document, Function<View, Optional<T>> answer) {
    return about(document, Optional.<T>empty(), answer).thenApply(found -> found.orElse(null));
  }

  /** The same for the file's text as it is now, without waiting until that has been evaluated. */
  <T> CompletableFuture<T> aboutText(
      TextDocumentIdentifier document, T none, Function<View, T> answer) {
    return ask(document, true, none, answer);
  }

  <T> CompletableFuture<T> aboutAll(Function<List<Snapshot>, T> answer) {
    List<CompletableFuture<Snapshot>> all =
        projects.all().stream().map(project -> project.updater().current()).toList();
    return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new))
        .thenApplyAsync(
            ready -> answer.apply(all.stream().map(CompletableFuture::join).toList()), worker);
  }

  private <T> CompletableFuture<T> ask(
      TextDocumentIdentifier document, boolean textOnly, T none, Function<View, T> answer) {
    Projects.Member member = projects.find(document.getUri()).orElse(null);
    if (member == null) {
      return CompletableFuture.completedFuture(none);
    }
    Client.Buffer buffer = projects.client().buffers().get(member.path());
    return (textOnly
            ? member.project().updater().currentApartFrom(member.path())
            : member.project().updater().current())
        .thenApplyAsync(
            snapshot -> {
              Optional<SourceIndex> index = indexOf(snapshot, member.path(), buffer, textOnly);
              try {
                return index.isEmpty()
                    ? none
                    : answer.apply(new View(projects.client(), snapshot, index.get()));
              } catch (Refusal refusal) {
                throw new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.RequestFailed, explain(refusal), null));
              }
            },
            worker);
  }

  private static Optional<SourceIndex> indexOf(
      Snapshot snapshot, Path path, Client.@Nullable Buffer buffer, boolean textOnly) {
    Optional<SourceFile> known = snapshot.document(path).map(Document::source);
    if (!SourceKind.TREE.matches(path)
        && !(SourceKind.NOTE.matches(path)
            && (known.isPresent()
                || snapshot.config().notes().folders().stream().anyMatch(path::startsWith)))) {
      return Optional.empty();
    }
    if (buffer == null
        || (known.isPresent() && (!textOnly || known.get().text().equals(buffer.text())))) {
      return known.map(snapshot::index);
    }
    return Optional.of(
        new SourceIndex(
            snapshot,
            new SourceFile(
                path, TextDecoder.nameOf(snapshot.config().root(), path), buffer.text())));
  }

  private static String explain(Refusal refusal) {
    return refusal.reasons().stream()
        .map(
            reason ->
                (reason.span() == null ? "" : reason.span() + ": ")
                    + reason.message()
                    + reason.hints().stream()
                        .map(hint -> "; " + hint)
                        .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }
}
