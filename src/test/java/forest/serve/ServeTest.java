package forest.serve;

import static forest.testing.Served.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.io.Folders;
import forest.resource.Assets;
import forest.testing.Served;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
  private static final String CONFIG =
      """
        [forest]
        url = "https://example.org/notes/"
        assets = ["assets"]
        """;

  @TempDir Path root;
  private TestForest forest;
  private Served served;

  @BeforeEach
  void serve() {
    forest =
        TestForest.of(
                root,
                """
        == a é.tree
        \\p{first [f](\\route-asset{assets/f.txt})}
        == assets/f.txt
        one
        == draft.tree
        \\meta{private}{draft}
        == secret.tree
        \\meta{private}{true}
        """)
            .write("forest.toml", CONFIG);
    served = new Served(forest);
  }

  @AfterEach
  void stop() {
    served.close();
  }

  @Test
  void servesTheSiteUnderItsBasePathAndWritesNone() {
    assertThat(served.url().toString()).matches("http://127\\.0\\.0\\.1:\\d+/notes/");
    assertThat(served.get("/notes/a%20%C3%A9/"))
        .startsWith("HTTP/1.1 200")
        .contains("text/html", "first")
        .doesNotContain(root.toString());
    assertThat(served.get("/")).contains("Location: /notes/\r\n");
    assertThat(served.get("/notes/a%20%C3%A9")).contains("Location: /notes/a%20%C3%A9/\r\n");
    assertThat(served.get("/notes/draft/")).startsWith("HTTP/1.1 200");
    assertThat(served.request("HEAD /notes/", "localhost"))
        .startsWith("HTTP/1.1 200")
        .endsWith("\r\n\r\n");
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void servesNothingOutsideTheSiteAndToNoOtherHost() {
    for (String path :
        List.of(
            "/forest.toml",
            "/notes/../forest.toml",
            "/notes/%2e%2e/forest.toml",
            "/notes/trees/secret.tree",
            "/notes/secret/",
            "/notes/assets/f.txt")) {
      assertThat(served.get(path)).as(path).startsWith("HTTP/1.1 404");
    }
    for (String host :
        List.of("example.org", "localhost.example.org", "127.0.0.1.example.org:80", "")) {
      assertThat(served.request("GET /notes/", host)).as(host).startsWith("HTTP/1.1 403");
    }
    assertThat(served.request("PUT /notes/", "localhost")).startsWith("HTTP/1.1 405");
  }

  @Test
  void followsEditsAtomicSavesNewFoldersRenamesAndDeletions() throws IOException {
    forest.write("trees/a é.tree", "\\p{second}");
    eventually(() -> served.get("/notes/a%20%C3%A9/").contains("second"));
    Files.move(
        forest.write("trees/save.tmp", "\\p{third}").path("trees/save.tmp"),
        forest.path("trees/a é.tree"),
        StandardCopyOption.ATOMIC_MOVE);
    eventually(() -> served.get("/notes/a%20%C3%A9/").contains("third"));
    forest.write("trees/deep/er/b.tree", "\\p{fourth}");
    eventually(() -> served.get("/notes/b/").contains("fourth"));
    Files.move(forest.path("trees/deep"), forest.path("trees/moved"));
    Files.move(forest.path("trees/moved/er/b.tree"), forest.path("trees/moved/er/c.tree"));
    eventually(
        () ->
            served.get("/notes/c/").contains("fourth")
                && served.get("/notes/b/").startsWith("HTTP/1.1 404"));
    forest.write("trees/moved/er/c.tree", "\\p{fifth}");
    eventually(() -> served.get("/notes/c/").contains("fifth"));
    Folders.discard(forest.path("trees/moved"));
    eventually(() -> served.get("/notes/c/").startsWith("HTTP/1.1 404"));
  }

  @Test
  void followsAssetsTemplatesAndTheConfiguration() {
    forest.write("assets/f.txt", "two");
    eventually(
        () ->
            served.get("/notes/" + Assets.nameOf("two".getBytes(UTF_8), "f.txt")).endsWith("two"));
    forest.write("theme/templates/page.mustache", "own template {{title}}");
    eventually(() -> served.get("/notes/index/").contains("own template Home"));
    forest
        .write("forest.toml", "[forest\n")
        .write("forest.toml", CONFIG.replace("/notes/", "/moved/"));
    eventually(() -> served.get("/moved/index/").contains("own template Home"));
  }

  @Test
  void aTakenPortIsMisuse() {
    TestForest.Run run = forest.run("serve", "--port", Integer.toString(served.url().getPort()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot listen on port");
  }

  @Test
  void rereadsWhatChangesWithTheSameSizeAndTimeWhateverItsName() throws IOException {
    forest
        .write("m.sty", "\\def\\year{1949}")
        .write("assets/2026", "1949")
        .write("code.tmp", "# example: r\nx1949\n# end: r\n")
        .write(
            "trees/b.tree", "\\p{#{\\year} [f](\\route-asset{assets/2026})}\\snippet{code.tmp}{r}")
        .write("forest.toml", CONFIG + "[math]\nmacros = ['m.sty']");
    eventually(() -> served.get("/notes/b/").contains("<mn>1949"));
    for (Map.Entry<String, String> change :
        Map.of(
                "m.sty",
                "<mn>1950",
                "code.tmp",
                "x1950",
                "assets/2026",
                Assets.nameOf("1950".getBytes(UTF_8), "2026"))
            .entrySet()) {
      Path file = forest.path(change.getKey());
      FileTime before = Files.getLastModifiedTime(file);
      Files.writeString(
          file, forest.read(change.getKey()).replace("1949", "1950"), StandardOpenOption.WRITE);
      Files.setLastModifiedTime(file, before);
      eventually(() -> served.get("/notes/b/").contains(change.getValue()));
    }
  }

  @Test
  void followsWhatAVaultsToolsHide() {
    forest
        .write("forest.toml", CONFIG + "vault = true")
        .write("trees/b.tree", "")
        .write("trees/c.tree", "");
    eventually(() -> served.get("/notes/c/").startsWith("HTTP/1.1 200"));
    forest.write("trees/.gitignore", "b.tree");
    eventually(() -> served.get("/notes/b/").startsWith("HTTP/1.1 404"));
    forest.write(".obsidian/app.json", "{\"userIgnoreFilters\": [\"trees/c\"]}");
    eventually(() -> served.get("/notes/c/").startsWith("HTTP/1.1 404"));
  }
}
