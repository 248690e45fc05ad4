package forest.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Browser;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The preview of {@code forest lsp}. The time limit only ends a hung test. */
@Slow
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BufferPreviewTest {
  @TempDir Path folder;

  @Test
  void thePageShowsUnsavedTextAndFollowsTheTreeThatIsEdited() throws IOException {
    TestForest forest =
        TestForest.of(folder, "== b.tree\n\\title{Bee}\n== diary.tree\n\\meta{private}{true}");
    try (Wire wire = new Wire(forest, "lsp", "--preview", "0");
        Browser browser = new Browser(folder)) {
      wire.initialize("{}");
      wire.open("trees/b.tree", "\\title{Bee}");
      String url =
          wire.await("window/showMessage").get("message").getAsString().replaceFirst(".* ", "");
      browser.driver().get(url);
      wire.type("trees/b.tree", "\\title{Bee}\\p{Not saved}");
      browser.await(
          "location.pathname === '/b/' && document.body?.textContent.includes('Not saved')");
      wire.open("trees/diary.tree", "\\meta{private}{true}");
      wire.type("trees/diary.tree", "\\meta{private}{true}\\p{secret}");
      wire.type("trees/b.tree", "\\title{Bee}\\p{Nor this}");
      browser.await("document.body?.textContent.includes('Nor this')");
      browser.driver().get(url + "diary/");
      assertThat(browser.driver().getPageSource()).doesNotContain("secret");
    }
    assertThat(forest.read("trees/b.tree")).doesNotContain("saved");
    assertThat(forest.has("output")).isFalse();
  }

  @Test
  void aPortInUseIsOnlyAMessage() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Wire wire =
            new Wire(TestForest.of(folder, ""), "lsp", "--preview", "" + taken.getLocalPort())) {
      wire.initialize("{}");
      wire.open("trees/index.tree", "\\title{Welcome}");
      assertThat(wire.await("window/showMessage").toString())
          .contains(taken.getLocalPort() + " is in use");
      assertThat(wire.ask("workspace/symbol", "{query: Welcome}").toString())
          .contains("index.tree");
    }
  }
}
