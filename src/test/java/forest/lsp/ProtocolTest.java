package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What version 3.17 of the protocol asks of a server. The time limit only ends a hung test. */
@Slow
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProtocolTest {
  private static final String FILE = "trees/index.tree";

  @TempDir Path folder;

  private Wire start() throws IOException {
    return new Wire(TestForest.of(folder, "== b.tree\n\\title{Bee}\\p{Buzz.}"), "lsp");
  }

  private static int errorOf(JsonObject response) {
    return response.getAsJsonObject("error").get("code").getAsInt();
  }

  private static String at(Wire wire, int column) {
    return "{textDocument: {uri: %s}, position: {line: 0, character: %d}}"
        .formatted(wire.uri(FILE), column);
  }

  @Test
  void eachStageRefusesWithItsOwnCode() throws IOException, InterruptedException {
    try (Wire wire = start()) {
      assertThat(errorOf(wire.ask("workspace/symbol", "{query: ''}"))).isEqualTo(-32002);
      wire.initialize("{}");
      assertThat(errorOf(wire.ask("initialize", "{capabilities: {}}"))).isEqualTo(-32600);
      for (String unknown : List.of("forest/nothing", "$/nothing", "textDocument/signatureHelp")) {
        assertThat(errorOf(wire.ask(unknown, at(wire, 0)))).as(unknown).isEqualTo(-32601);
      }
      assertThat(wire.ask("shutdown", "null").has("error")).isFalse();
      assertThat(errorOf(wire.ask("workspace/symbol", "{query: ''}"))).isEqualTo(-32600);
      wire.tell("exit", "null");
      assertThat(wire.process.waitFor()).isZero();
    }
  }

  @Test
  void anExitWithoutShutdownIsAFailure() throws IOException, InterruptedException {
    try (Wire wire = start()) {
      wire.tell("exit", "null");
      assertThat(wire.process.waitFor()).isOne();
    }
  }

  @Test
  void anEditorThatDeclaresLittleGetsPlainTextAndCommands() throws IOException {
    try (Wire wire = start()) {
      wire.initialize("{workspace: {applyEdit: true}}");
      wire.open(FILE, "\\p{[[b]] [[nope]]}");
      assertThat(wire.ask("textDocument/hover", at(wire, 5)).toString())
          .contains("plaintext", "Bee")
          .doesNotContain("**");
      JsonObject command =
          wire.ask(
                  "textDocument/codeAction",
                  """
              {textDocument: {uri: %s}, context: {diagnostics: []},
               range: {start: {line: 0, character: 12}, end: {line: 0, character: 12}}}
              """
                      .formatted(wire.uri(FILE)))
              .getAsJsonArray("result")
              .get(0)
              .getAsJsonObject();
      assertThat(command.keySet()).containsOnly("title", "command", "arguments");
      wire.request("workspace/executeCommand", command.toString());
      JsonObject edit = wire.await("workspace/applyEdit").getAsJsonObject("edit");
      assertThat(edit.keySet()).containsOnly("changes");
      assertThat(edit.toString()).contains("nope.tree");
    }
  }

  @Test
  void itRegistersForWatchedFilesAndCountsAByteOrderMark() throws IOException {
    try (Wire wire = start()) {
      wire.initialize("{workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}");
      assertThat(wire.await("client/registerCapability").toString())
          .contains("workspace/didChangeWatchedFiles", "tree", "toml");
      wire.open(FILE, "\uFEFF\\p{[[nope]]}");
      List<JsonElement> found = List.of();
      while (found.isEmpty()) {
        found =
            wire.await("textDocument/publishDiagnostics").getAsJsonArray("diagnostics").asList();
      }
      assertThat(found.get(0).getAsJsonObject().getAsJsonObject("range").get("start"))
          .isEqualTo(JsonParser.parseString("{line: 0, character: 4}"));
    }
  }
}
