package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.Snapshot;
import forest.model.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.jspecify.annotations.Nullable;

/** Sends the diagnostics of one forest, for each file whose own have changed. */
final class Reports {
  /** A diagnostic, and one of the places at which it shows. */
  private record Shown(Span place, Diagnostic problem) {}

  private final Client client;
  private final Map<Path, List<Shown>> sent = new HashMap<>();

  /** The round in which a file was last shown early. An older snapshot must not undo that. */
  private final Map<Path, Long> early = new HashMap<>();

  private long snapshotRound;
  private List<Diagnostic> late = List.of();
  private @Nullable Snapshot snapshot;

  Reports(Client client) {
    this.client = client;
  }

  /** Shows those diagnostics that are in one file, until the snapshot of that round comes. */
  synchronized void showEarly(long round, SourceFile file, List<Diagnostic> found) {
    early.put(file.path(), round);
    Function<Path, Optional<SourceFile>> texts =
        path -> Optional.of(file).filter(own -> own.path().equals(path));
    publish(file.path(), byFile(found, texts).getOrDefault(file.path(), List.of()), texts);
  }

  /** An edited file always gets an answer, even that nothing is wrong with it. */
  synchronized void show(long round, Snapshot current, Set<Path> changed) {
    snapshotRound = round;
    snapshot = current;
    send(
        current,
        changed.stream().filter(client.buffers()::containsKey).collect(Collectors.toSet()));
  }

  /** Replaces the results of the slow checks. */
  synchronized void showLate(List<Diagnostic> found) {
    late = found;
    send(requireNonNull(snapshot), Set.of());
  }

  private void send(Snapshot current, Set<Path> edited) {
    Function<Path, Optional<SourceFile>> texts =
        path -> current.document(path).map(Document::source);
    Map<Path, List<Shown>> now = byFile(current.forest().diagnostics(), texts);
    Set<Path> files = new TreeSet<>(edited);
    files.addAll(now.keySet());
    files.addAll(sent.keySet());
    early.values().removeIf(round -> round <= snapshotRound);
    files.removeAll(early.keySet());
    for (Path file : files) {
      List<Shown> shown = now.getOrDefault(file, List.of());
      if (edited.contains(file) || !shown.equals(sent.getOrDefault(file, List.of()))) {
        publish(file, shown, texts);
      }
    }
  }

  /** Some diagnostics together with the slow ones, by the files in which they show. */
  private Map<Path, List<Shown>> byFile(
      List<Diagnostic> found, Function<Path, Optional<SourceFile>> texts) {
    List<Diagnostic> all = new ArrayList<>(found);
    late.forEach(problem -> carriedOver(problem, texts).ifPresent(all::add));
    Map<Path, List<Shown>> shown = new HashMap<>();
    all.removeIf(diagnostic -> !diagnostic.isProblem());
    for (Diagnostic problem : Diagnostic.tidy(all)) {
      placesOf(problem, requireNonNull(snapshot).config())
          .forEach(
              place ->
                  shown
                      .computeIfAbsent(place.file().path(), file -> new ArrayList<>())
                      .add(new Shown(place, problem)));
    }
    return shown;
  }

  /** A fault inside a macro of another file shows also where the macro was called. */
  private static List<Span> placesOf(Diagnostic problem, ForestConfig config) {
    Span place =
        Objects.requireNonNullElseGet(problem.span(), () -> config.spanOfHome().file().start());
    Diagnostic.Step outermost =
        problem.trace().isEmpty() ? null : problem.trace().get(problem.trace().size() - 1);
    boolean calledElsewhere =
        outermost != null
            && outermost.label().endsWith("called at")
            && !outermost.span().file().path().equals(place.file().path());
    return outermost != null && calledElsewhere ? List.of(place, outermost.span()) : List.of(place);
  }

  /**
   * Keeps a slow result in its place while the text around it is edited, so that it does not blink.
   */
  private static Optional<Diagnostic> carriedOver(
      Diagnostic problem, Function<Path, Optional<SourceFile>> texts) {
    Span old = problem.span();
    SourceFile now = old == null ? null : texts.apply(old.file().path()).orElse(null);
    if (old == null || now == null || now.equals(old.file())) {
      return Optional.of(problem);
    }
    String before = old.file().text();
    int shift =
        now.text().regionMatches(0, before, 0, old.end())
            ? 0
            : now.text().length() - before.length();
    return now.text().startsWith(old.text(), old.start() + shift)
        ? Optional.of(
            new Diagnostic(
                problem.severity(),
                problem.problem(),
                problem.message(),
                now.span(old.start() + shift, old.end() + shift),
                problem.hints(),
                problem.trace()))
        : Optional.empty();
  }

  private void publish(Path file, List<Shown> shown, Function<Path, Optional<SourceFile>> texts) {
    if (shown.isEmpty()) {
      sent.remove(file);
    } else {
      sent.put(file, shown);
    }
    PublishDiagnosticsParams params =
        new PublishDiagnosticsParams(
            client.uriOf(file), shown.stream().map(this::converted).toList());
    Client.Buffer buffer = client.buffers().get(file);
    if (buffer != null
        && client.can().takesVersionedDiagnostics()
        && texts.apply(file).filter(source -> source.text().equals(buffer.text())).isPresent()) {
      params.setVersion(buffer.version());
    }
    client.remote().publishDiagnostics(params);
  }

  private org.eclipse.lsp4j.Diagnostic converted(Shown shown) {
    Diagnostic problem = shown.problem();
    org.eclipse.lsp4j.Diagnostic result =
        new org.eclipse.lsp4j.Diagnostic(
            client.positions().range(shown.place()),
            problem.message()
                + problem.hints().stream()
                    .map(hint -> "\nhint: " + hint)
                    .collect(Collectors.joining()),
            problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            "forest",
            problem.problem().code());
    List<Diagnostic.Step> steps = new ArrayList<>(problem.trace());
    if (problem.span() != null && !problem.span().equals(shown.place())) {
      steps.add(0, new Diagnostic.Step("arises at", problem.span()));
    }
    if (!client.can().showsRelatedPlaces()) {
      steps.forEach(
          step -> result.setMessage(result.getMessage() + "\n" + step.label() + " " + step.span()));
    } else if (!steps.isEmpty()) {
      result.setRelatedInformation(
          steps.stream()
              .map(
                  step ->
                      new DiagnosticRelatedInformation(
                          client.location(step.span()), step.label().replaceFirst(" at$", " here")))
              .toList());
    }
    return result;
  }
}
