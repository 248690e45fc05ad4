package forest.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import forest.testing.TestForest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** An editor that writes the protocol's JSON itself, so that it can send what no library would. */
final class Wire implements AutoCloseable {
  final Process process;
  private final TestForest forest;
  private final List<JsonObject> unread = new ArrayList<>();
  private int lastId;

  Wire(TestForest forest, String... arguments) throws IOException {
    this.forest = forest;
    process = Editor.start(List.of(arguments)).directory(forest.root().toFile()).start();
  }

  JsonObject initialize(String capabilities) throws IOException {
    JsonObject answer =
        ask("initialize", "{capabilities: %s, rootUri: %s}".formatted(capabilities, uri("")));
    tell("initialized", "{}");
    return answer;
  }

  /** A file's URI as a JSON string. */
  String uri(String name) {
    return new JsonPrimitive(forest.path(name).toUri().toString()).toString();
  }

  void open(String name, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        "{textDocument: {uri: %s, languageId: forester, version: 1, text: %s}}"
            .formatted(uri(name), new JsonPrimitive(text)));
  }

  void type(String name, String text) throws IOException {
    tell(
        "textDocument/didChange",
        "{textDocument: {uri: %s, version: %d}, contentChanges: [{text: %s}]}"
            .formatted(uri(name), ++lastId + 1, new JsonPrimitive(text)));
  }

  /** Parameters are JSON in which names need no quotes. */
  void tell(String method, String parameters) throws IOException {
    send("{jsonrpc: '2.0', method: '%s', params: %s}".formatted(method, parameters));
  }

  JsonObject ask(String method, String parameters) throws IOException {
    int id = request(method, parameters);
    return await(message -> !message.has("method") && message.get("id").getAsInt() == id);
  }

  int request(String method, String parameters) throws IOException {
    send(
        "{jsonrpc: '2.0', id: %d, method: '%s', params: %s}"
            .formatted(++lastId, method, parameters));
    return lastId;
  }

  /** The parameters of the server's next message of a method. */
  JsonObject await(String method) throws IOException {
    return await(message -> new JsonPrimitive(method).equals(message.get("method")))
        .getAsJsonObject("params");
  }

  private JsonObject await(Predicate<JsonObject> isWanted) throws IOException {
    while (unread.stream().noneMatch(isWanted)) {
      unread.add(read());
    }
    JsonObject found = unread.stream().filter(isWanted).findFirst().orElseThrow();
    unread.remove(found);
    return found;
  }

  private void send(String lenient) throws IOException {
    byte[] body = JsonParser.parseString(lenient).toString().getBytes(UTF_8);
    process
        .getOutputStream()
        .write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
    process.getOutputStream().write(body);
    process.getOutputStream().flush();
  }

  private JsonObject read() throws IOException {
    StringBuilder header = new StringBuilder();
    while (!header.toString().endsWith("\r\n\r\n")) {
      int next = process.getInputStream().read();
      assertThat(next).as("the server has ended").isNotNegative();
      header.append((char) next);
    }
    int length = Integer.parseInt(header.toString().replaceAll("\\D", ""));
    return JsonParser.parseString(new String(process.getInputStream().readNBytes(length), UTF_8))
        .getAsJsonObject();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
