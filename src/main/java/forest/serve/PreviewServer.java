package forest.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import forest.base.Packaged;
import forest.base.Parallel;
import forest.write.Markup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** Serves a live site on loopback, to requests that were meant for this machine. */
public final class PreviewServer implements AutoCloseable {
  private static final String EVENTS = "/.forest-events";

  /** A page elsewhere can point its own name at 127.0.0.1, and would then be allowed to read us. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(work -> Parallel.thread("forest-request", work));

  /** Sets this run's versions apart from those that an open page saw in an earlier one. */
  private final String run = Long.toHexString(System.nanoTime());

  private final Updates updates = new Updates(run);

  /** Takes a port, or with 0 any free one. Requests wait until {@link #start}. */
  public PreviewServer(int port) throws IOException {
    // Without this, Nagle's algorithm holds each reply back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
  }

  void start(LiveSite site) {
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            handle(exchange, site);
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  public String origin() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Has open pages look for changes, and show these errors or none. */
  void announce(long version, List<String> errors, String page) {
    updates.announce(version, errors, page);
  }

  @Override
  public void close() {
    updates.close();
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange, LiveSite site) throws IOException {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "/");
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    exchange
        .getResponseHeaders()
        .set("Cache-Control", path.endsWith(".woff2") ? "max-age=3600" : "no-store");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
      send(exchange, Reply.text(403, "This preview answers only to localhost."));
    } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      send(exchange, Reply.text(405, "This preview is read-only."));
    } else if (path.equals(EVENTS) && exchange.getRequestMethod().equals("GET")) {
      exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
      exchange.sendResponseHeaders(200, 0);
      updates.stream(exchange.getResponseBody());
    } else if (path.equals(SiteRoutes.SCRIPT)) {
      send(
          exchange,
          new Reply(
              200,
              MediaTypes.of(path),
              new Markup().raw(Packaged.bytes("forest/serve/preview.js")),
              null,
              null));
    } else {
      send(exchange, site.read(state -> replyOrFailure(state, path)));
    }
  }

  private Reply replyOrFailure(LiveSite.State state, String path) {
    try {
      return new SiteRoutes(state, run).reply(path);
    } catch (RuntimeException e) {
      return Reply.text(500, "forest could not make this page: " + e.getMessage());
    }
  }

  private static void send(HttpExchange exchange, Reply reply) throws IOException {
    Path file = reply.file();
    if (file != null && !Files.isReadable(file)) {
      send(exchange, Reply.text(404, "This file is gone."));
      return;
    }
    exchange.getResponseHeaders().set("Content-Type", reply.type());
    if (reply.location() != null) {
      exchange
          .getResponseHeaders()
          .set("Location", URI.create("").resolve(reply.location()).toASCIIString());
    }
    long length = file == null ? reply.body().size() : Files.size(file);
    boolean bodiless = length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(reply.status(), bodiless ? -1 : length);
    if (!bodiless && file != null) {
      Files.copy(file, exchange.getResponseBody());
    } else if (!bodiless) {
      exchange.getResponseBody().write(reply.body().array(), 0, reply.body().size());
    }
  }
}
