package forest.tool.script;

import forest.base.Parallel;
import forest.tool.Processes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs scripts on Node or on the embedded engine. One thread may use it at a time. */
public final class ScriptRunner implements AutoCloseable {
  /** The answers by request, in the order asked. */
  public record Result(Map<String, Answer> answers, boolean onNode) {}

  /** A second Node process pays for its start only from about here. */
  private static final int REQUESTS_PER_PROCESS = 1500;

  private final Supplier<Optional<Path>> node;
  private @Nullable GraalEngine graal;
  private @Nullable NodeEngine firstProcess;
  private String key = "";
  private boolean staysRunning;

  public ScriptRunner(boolean triesNode) {
    this(triesNode ? () -> Processes.find("node") : Optional::empty);
  }

  ScriptRunner(Supplier<Optional<Path>> node) {
    this.node = node;
  }

  /** From now on a Node process waits for the next requests, until this is closed. */
  public void keepRunning() {
    staysRunning = true;
  }

  /** Whether Node is there to be tried. */
  public boolean hasNode() {
    return node.get().isPresent();
  }

  @Override
  public void close() {
    if (firstProcess != null) {
      firstProcess.close();
    }
    firstProcess = null;
    graal = null;
  }

  /**
   * Whatever Node fails on is put to GraalJS. Each attempt takes a new counter, and runs it for
   * each answer.
   */
  public Result run(Script script, List<String> requests, Supplier<Runnable> counter) {
    if (!script.key().equals(key)) {
      close();
      key = script.key();
    }
    Map<String, Answer> answers = new LinkedHashMap<>();
    node.get()
        .flatMap(program -> onNode(program, script, requests, counter.get()))
        .ifPresent(bytes -> record(requests, bytes, answers));
    List<String> open =
        requests.stream()
            .filter(request -> !answers.containsKey(request) || answers.get(request).isFailure())
            .toList();
    if (!open.isEmpty()) {
      record(open, onGraal(script, open, counter.get()), answers);
    }
    return new Result(answers, open.size() < requests.size());
  }

  private static void record(
      List<String> requests, List<byte[]> bytes, Map<String, Answer> answers) {
    for (int i = 0; i < requests.size(); i++) {
      answers.put(requests.get(i), Answer.of(bytes.get(i)));
    }
  }

  private Optional<List<byte[]>> onNode(
      Path node, Script script, List<String> requests, Runnable finished) {
    int processes =
        Math.max(1, Math.min(Parallel.threads() / 2, requests.size() / REQUESTS_PER_PROCESS));
    List<List<String>> shares =
        IntStream.range(0, processes)
            .mapToObj(
                i ->
                    requests.subList(
                        i * requests.size() / processes, (i + 1) * requests.size() / processes))
            .toList();
    NodeEngine first = firstProcess != null ? firstProcess : new NodeEngine(node, script);
    firstProcess = first;
    List<Optional<List<byte[]>>> results =
        Parallel.map(
            IntStream.range(0, processes).boxed().toList(),
            i -> {
              NodeEngine engine = i == 0 ? first : new NodeEngine(node, script);
              try {
                return engine.answers(shares.get(i), finished);
              } finally {
                if (i > 0 || !staysRunning) {
                  engine.close();
                }
              }
            });
    return results.stream().allMatch(Optional::isPresent)
        ? Optional.of(results.stream().flatMap(result -> result.orElseThrow().stream()).toList())
        : Optional.empty();
  }

  private List<byte[]> onGraal(Script script, List<String> requests, Runnable finished) {
    GraalEngine running = graal != null ? graal : new GraalEngine(script.onGraal().get());
    graal = running;
    return running.answers(requests, finished);
  }
}
