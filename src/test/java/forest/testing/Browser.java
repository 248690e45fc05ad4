package forest.testing;

import com.google.gson.JsonPrimitive;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import forest.base.Strings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * The system's Chromium, reading a folder through a loopback server. It can reach no other host.
 */
public final class Browser implements AutoCloseable {
  public static final int DESKTOP = 1280;
  public static final int PHONE = 375;
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "mjs",
          "text/javascript",
          "svg",
          "image/svg+xml",
          "xml",
          "application/xml",
          "xsl",
          "text/xsl");

  /** A file that the server has sent. */
  public record Fetched(String path, Path file, long size) {}

  private final HttpServer server;
  private final ChromeDriver driver;
  private final List<Fetched> fetched = new CopyOnWriteArrayList<>();
  private volatile Path folder;

  public Browser(Path folder, String... flags) throws IOException {
    this.folder = folder;
    // With both programs named, Selenium looks for nothing and downloads nothing.
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1");
    options.addArguments(flags);
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    driver = new ChromeDriver(service, options);
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext("/", this::send);
    server.start();
    reset();
  }

  /** Serves another folder from now on. */
  public void serve(Path other) {
    folder = other;
  }

  /** A desktop in daylight, with scripts on and nothing remembered. */
  public void reset() {
    driver.get("about:blank");
    driver.executeCdpCommand(
        "Storage.clearDataForOrigin", Map.of("origin", origin(), "storageTypes", "local_storage"));
    width(DESKTOP).scripts(true).media("screen", "light");
    errors();
    fetched.clear();
  }

  public Browser width(int pixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    return this;
  }

  /** Switches the page's own scripts; {@link #eval} works either way. */
  public Browser scripts(boolean on) {
    driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !on));
    return this;
  }

  public Browser media(String medium, String scheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            medium,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    return this;
  }

  public Browser open(String route) {
    driver.get(origin() + route);
    return this;
  }

  public ChromeDriver driver() {
    return driver;
  }

  /** The path, query and fragment of the page. */
  public String route() {
    return driver.getCurrentUrl().substring(origin().length());
  }

  /** The value of a JavaScript expression. */
  public Object eval(String expression) {
    return driver.executeScript("return (" + expression + ")");
  }

  /** Waits for an expression to be true. The limit only ends a hung test. */
  public void await(String expression) {
    new WebDriverWait(driver, Duration.ofSeconds(90), Duration.ofMillis(30))
        .withMessage(() -> expression + " " + errors())
        .until(page -> eval("Boolean(" + expression + ")"));
  }

  /** Waits for an element. */
  public WebElement find(String selector) {
    await("document.querySelector(" + new JsonPrimitive(selector) + ")");
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each element that matches now, with its white space collapsed. */
  public List<String> texts(String selector) {
    List<?> texts =
        (List<?>)
            eval(
                "[...document.querySelectorAll("
                    + new JsonPrimitive(selector)
                    + ")].map(one => one.textContent)");
    return texts.stream().map(text -> Strings.collapse(text.toString())).toList();
  }

  public void hover(String selector) {
    WebElement target = find(selector);
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
    new Actions(driver, Duration.ZERO).moveToElement(target).perform();
  }

  /** Types wherever the focus is. */
  public void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Opens the search, types a query, waits for its answer and returns the routes found. */
  public List<String> search(String query) {
    if (texts("dialog[open]").isEmpty()) {
      find(".open-search").click();
    }
    find("dialog[open] input");
    driver.executeScript(
        "document.querySelector('dialog input').select(); document.querySelector('dialog [role=status]').textContent = ''");
    driver.executeCdpCommand("Input.insertText", Map.of("text", query));
    await("document.querySelector('dialog [role=status]').textContent");
    return ((List<?>)
            eval("[...document.querySelectorAll('.result')].map(one => one.getAttribute('href'))"))
        .stream().map(Object::toString).toList();
  }

  /** What the server has sent; a test may clear it. */
  public List<Fetched> fetched() {
    return fetched;
  }

  /** The script errors and failed requests since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
    server.stop(0);
  }

  private String origin() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void send(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      Path file =
          folder.resolve(path.substring(1) + (path.endsWith("/") ? "index.html" : "")).normalize();
      if (!file.startsWith(folder) || !Files.isRegularFile(file)) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      String name = file.getFileName().toString();
      fetched.add(new Fetched(path, file, Files.size(file)));
      exchange
          .getResponseHeaders()
          .add(
              "Content-Type",
              TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain"));
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(200, 0);
      Files.copy(file, exchange.getResponseBody());
    }
  }
}
