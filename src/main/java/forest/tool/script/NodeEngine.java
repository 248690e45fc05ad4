package forest.tool.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Packaged;
import forest.tool.Processes;
import java.io.ByteArrayOutputStream;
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
import org.jspecify.annotations.Nullable;

/**
 * A Node process that runs one script. It ends when its input does, so it cannot outlive this
 * program.
 */
final class NodeEngine implements AutoCloseable {
  private static final Duration START_ALLOWANCE = Duration.ofSeconds(20);
  private static final Duration REQUEST_ALLOWANCE = Duration.ofMillis(20);
  private static final int LARGEST_ANSWER = 1 << 28;

  private final Path node;
  private final Script script;
  private @Nullable Process process;

  NodeEngine(Path node, Script script) {
    this.node = node;
    this.script = script;
  }

  /** The answers in the order of the requests; empty if anything at all went wrong. */
  Optional<List<byte[]>> answers(List<String> requests, Runnable onAnswer) {
    CompletableFuture<Void> deadline = new CompletableFuture<>();
    try {
      boolean isNew = process == null;
      Process running = process == null ? start() : process;
      process = running;
      deadline
          .orTimeout(
              START_ALLOWANCE.plus(REQUEST_ALLOWANCE.multipliedBy(requests.size())).toMillis(),
              TimeUnit.MILLISECONDS)
          .exceptionally(
              late -> {
                Processes.kill(running);
                return null;
              });
      DataOutputStream out = new DataOutputStream(running.getOutputStream());
      if (isNew) {
        send(script.onNode().get().getBytes(UTF_8), out);
      }
      ByteArrayOutputStream batch = new ByteArrayOutputStream();
      for (String request : requests) {
        send(request.getBytes(UTF_8), new DataOutputStream(batch));
      }
      send(batch.toByteArray(), out);
      return Optional.of(
          receive(new DataInputStream(running.getInputStream()), requests.size(), onAnswer));
    } catch (IOException e) {
      close();
      return Optional.empty();
    } finally {
      deadline.complete(null);
    }
  }

  private Process start() throws IOException {
    String launcher =
        "eval(Buffer.from('"
            + Base64.getEncoder().encodeToString(Packaged.bytes("forest/script/node.js"))
            + "','base64').toString())";
    ProcessBuilder command =
        new ProcessBuilder(node.toString(), "-e", launcher)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().remove("NODE_OPTIONS");
    return command.start();
  }

  private static void send(byte[] message, DataOutputStream out) throws IOException {
    out.writeInt(message.length);
    out.write(message);
    out.flush();
  }

  private static List<byte[]> receive(DataInputStream in, int count, Runnable onAnswer)
      throws IOException {
    List<byte[]> answers = new ArrayList<>(count);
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
    return answers;
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly();
    }
    process = null;
  }
}
