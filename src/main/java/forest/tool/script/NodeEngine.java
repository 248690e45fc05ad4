package forest.tool.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Packaged;
import forest.tool.Processes;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a script in a Node process. */
final class NodeEngine {
  private static final Duration START_ALLOWANCE = Duration.ofSeconds(20);
  private static final Duration REQUEST_ALLOWANCE = Duration.ofMillis(20);
  private static final int LARGEST_ANSWER = 1 << 28;

  private NodeEngine() {}

  /** The answers in the order of the requests; empty if anything at all went wrong. */
  static Optional<List<byte[]>> run(
      Path node, String script, List<String> requests, Runnable onAnswer) {
    String launcher =
        "eval(Buffer.from('"
            + Base64.getEncoder().encodeToString(Packaged.bytes("forest/script/node.js"))
            + "','base64').toString())";
    ProcessBuilder command =
        new ProcessBuilder(node.toString(), "-e", launcher)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().remove("NODE_OPTIONS");
    Process process = null;
    try {
      Process started = command.start();
      process = started;
      CompletableFuture<Void> deadline = new CompletableFuture<>();
      deadline
          .orTimeout(
              START_ALLOWANCE.plus(REQUEST_ALLOWANCE.multipliedBy(requests.size())).toMillis(),
              TimeUnit.MILLISECONDS)
          .exceptionally(
              late -> {
                Processes.kill(started);
                return null;
              });
      send(started, script, requests);
      List<byte[]> answers = receive(started, requests.size(), onAnswer);
      deadline.complete(null);
      return Optional.of(answers);
    } catch (IOException e) {
      return Optional.empty();
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
    }
  }

  private static void send(Process process, String script, List<String> requests)
      throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(process.getOutputStream(), 1 << 16))) {
      for (String message : Stream.concat(Stream.of(script), requests.stream()).toList()) {
        byte[] bytes = message.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
    }
  }

  private static List<byte[]> receive(Process process, int count, Runnable onAnswer)
      throws IOException {
    List<byte[]> answers = new ArrayList<>(count);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(process.getInputStream(), 1 << 16))) {
      while (answers.size() < count) {
        int length = in.readInt();
        if (length < 1 || length > LARGEST_ANSWER) {
          throw new IOException("not an answer");
        }
        byte[] answer = new byte[length];
        in.readFully(answer);
        answers.add(answer);
        onAnswer.run();
      }
    }
    return answers;
  }
}
