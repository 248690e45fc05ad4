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
import java.util.List;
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
}
