package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.config.SiteUrl;
import forest.diagnostic.Span;
import forest.io.TextDecoder;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The editor: what it can do, the files that it has open, and how it names them. */
final class Client {
  /**
   * An open file. Its text is normalised like any source, so a byte-order mark that the editor sent
   * is kept apart.
   */
  record Buffer(String uri, int version, String text, boolean hasMark) {
    private static final String MARK = "\uFEFF";

    static Buffer of(String uri, int version, String sent) {
      return new Buffer(uri, version, TextDecoder.normalize(sent), sent.startsWith(MARK));
    }

    /** The text that the editor's positions count in. */
    String withMark() {
      return hasMark ? MARK + text : text;
    }
  }

  private final Map<Path, Buffer> buffers = new ConcurrentHashMap<>();
  private volatile @Nullable LanguageClient remote;
  private final ProseReports prose = new ProseReports(this);
  private volatile Abilities abilities = new Abilities(new ClientCapabilities());

  void connect(LanguageClient proxy) {
    remote = proxy;
  }

  void meet(@Nullable ClientCapabilities declared) {
    abilities = new Abilities(Objects.requireNonNullElseGet(declared, ClientCapabilities::new));
  }

  LanguageClient remote() {
    return requireNonNull(remote);
  }

  Map<Path, Buffer> buffers() {
    return buffers;
  }

  /** Empty for what is no file, such as a buffer that has no name yet. */
  static Optional<Path> pathOf(String uri) {
    if (!uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(URI.create(uri)).normalize());
    } catch (IllegalArgumentException notEncoded) {
      // Some editors leave brackets and letters beyond ASCII as they are.
      return Optional.of(SiteUrl.decode(uri.replaceFirst("(?i)^file:(//[^/]*)?", "")))
          .filter(path -> path.indexOf(0) < 0)
          .map(path -> Path.of(path).toAbsolutePath().normalize());
    }
  }

  String uriOf(Path file) {
    Buffer open = buffers.get(file);
    return open == null ? file.toUri().toString() : open.uri();
  }

  Location location(Span span) {
    return new Location(uriOf(span.file().path()), positions().range(span));
  }

  ProseReports prose() {
    return prose;
  }

  Abilities can() {
    return abilities;
  }

  Positions positions() {
    return new Positions(
        file -> {
          Buffer open = buffers.get(file);
          return open != null && open.hasMark();
        });
  }

  /** A title may have changed in another file than those that show it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The answer says nothing.
  void refreshHints() {
    if (abilities.refreshesHints()) {
      remote().refreshInlayHints();
    }
  }

  void inform(String message) {
    remote().showMessage(new MessageParams(MessageType.Info, "forest: " + message));
  }

  void warn(String message) {
    remote().showMessage(new MessageParams(MessageType.Warning, "forest: " + message));
  }

  /** Reports a bug of our own, with its stack trace in the editor's log only. */
  void failed(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    remote().logMessage(new MessageParams(MessageType.Error, trace.toString()));
    warn("the language server hit a bug of its own; please report it, with the editor's log");
  }
}
