package forest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Parallel;
import forest.cli.Console;
import forest.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** {@code forest serve}, running on a free port until it is closed. */
public final class Served implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Thread thread;
  private final URI url;

  public Served(TestForest forest) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            forest.root(), new PrintWriter(out), new PrintWriter(err), false, Clock.systemUTC());
    thread = Parallel.thread("serve", () -> Main.run(console, "serve", "--port", "0"));
    thread.start();
    eventually(() -> out.toString().contains("\n") || !thread.isAlive());
    assertThat(out.toString()).as(err.toString()).contains("http://");
    url = URI.create(out.toString().substring(out.toString().indexOf("http://")).strip());
  }

  public URI url() {
    return url;
  }

  /** The whole response, with its status line and headers. The path is sent as it is. */
  public String get(String path) {
    return request("GET " + path, "localhost:" + url.getPort());
  }

  public String request(String methodAndPath, String host) {
    try (Socket socket = new Socket(InetAddress.getByName(url.getHost()), url.getPort())) {
      socket
          .getOutputStream()
          .write(
              (methodAndPath + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Waits for something that another thread or process brings about. The limit only ends a hung
   * test.
   */
  public static void eventually(BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("the condition never came true").isNegative();
      java.util.concurrent.locks.LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    eventually(() -> !thread.isAlive());
  }
}
