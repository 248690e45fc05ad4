package forest.resource;

import static java.util.Objects.requireNonNull;

import forest.base.Digests;
import forest.base.Memo;
import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.graph.Forest;
import forest.io.GitLeftovers;
import forest.io.IoErrors;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files that {@code \route-asset} names, each published under the hash of its content. */
public final class Assets {
  /** {@code name} is the file's path under the site root. */
  public record Published(String name, Path file) {}

  private static final String BASE32 = "abcdefghijklmnopqrstuvwxyz234567";

  /** A CID's version, codec, hash function and hash length. */
  private static final byte[] CID_HEADER = {0x01, 0x55, 0x16, 0x20};

  private final ForestConfig config;
  private final Storage storage;
  private final Memo<Storage.Entry, String> hashes = Memo.byEquality();
  private volatile Map<String, Published> published = Map.of();

  public Assets(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  /** Empty if the file is missing. */
  public Optional<Published> get(Content.Asset asset) {
    return Optional.ofNullable(published.get(asset.path()));
  }

  public List<Published> all() {
    return published.values().stream().sorted(Comparator.comparing(Published::name)).toList();
  }

  /** Finds and hashes the files that some uses name, and reports the missing ones. */
  public void prepare(List<Content.Asset> uses, Forest forest, Consumer<Diagnostic> report) {
    List<String> paths = uses.stream().map(Content.Asset::path).distinct().toList();
    Map<String, Published> found = new ConcurrentHashMap<>();
    Queue<Diagnostic> pointers = new ConcurrentLinkedQueue<>();
    Map<String, Diagnostic> faults = new ConcurrentHashMap<>();
    Parallel.forEachIndex(
        paths.size(),
        index -> {
          try {
            found.put(paths.get(index), publish(paths.get(index), forest, pointers::add));
          } catch (DiagnosticException e) {
            faults.put(paths.get(index), e.diagnostic());
          }
        });
    published = found;
    hashes.endRound();
    pointers.forEach(report);
    for (Content.Asset use : uses) {
      Diagnostic fault = faults.get(use.path());
      if (fault != null) {
        report.accept(
            fault.problem().inTree(use.origin(), fault.message()).hint(fault.hints().get(0)));
      }
    }
  }

  /** The name under which a file with this content and this name is published. */
  public static String nameOf(byte[] content, String fileName) {
    return cid(Digests.of("SHA3-256").digest(content)) + extensionOf(fileName);
  }

  private Published publish(String path, Forest forest, Consumer<Diagnostic> report) {
    try {
      Storage.Entry entry =
          storage.find(config.root().resolve(path).normalize()).orElseThrow(() -> missing(path));
      if (config.assets().stream().noneMatch(entry.path()::startsWith)) {
        throw fault(
            "`" + path + "` is in no asset folder",
            "move it into one, or add its folder to `assets` in forest.toml");
      }
      Optional<String> withheld = forest.whyWithheld(entry.path());
      if (withheld.isPresent()) {
        throw fault(
            "`" + path + "` is not published: " + withheld.get(),
            "move the file, or take out this use of it");
      }
      if (!staysInside(entry.path())) {
        throw fault(
            "`" + path + "` is a link to a file outside the forest",
            "copy the file in, or add its real folder to `assets` in forest.toml");
      }
      GitLeftovers.checkCopy(storage, config.root(), entry, report);
      String hash = hashes.get(entry, key -> cid(digest(key.path())));
      return new Published(hash + extensionOf(entry.path().getFileName().toString()), entry.path());
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, requireNonNull(e.getCause()));
    } catch (InvalidPathException e) {
      throw missing(path);
    }
  }

  /** Whether a file, with its links followed, is in the forest's folder or in an asset folder. */
  boolean staysInside(Path file) throws IOException {
    Path real = storage.realPath(file);
    for (Path folder : Stream.concat(Stream.of(config.root()), config.assets().stream()).toList()) {
      if (storage.isFolder(folder) && real.startsWith(storage.realPath(folder))) {
        return true;
      }
    }
    return false;
  }

  private DiagnosticException missing(String path) {
    List<String> known =
        config.assets().stream()
            .flatMap(
                folder ->
                    new SourceFolders(config, storage).list(folder, diagnostic -> {}).stream())
            .map(entry -> TextDecoder.nameOf(config.root(), entry.path()))
            .toList();
    String hint =
        known.stream()
            .filter(name -> name.endsWith("/" + path))
            .findFirst()
            .map(name -> "did you mean `" + name + "`?")
            .orElseGet(
                () ->
                    Spelling.hint(
                        path,
                        known,
                        "",
                        "the path is relative to forest.toml, and starts with one of its `assets` folders"));
    return fault("there is no asset `" + path + "`", hint);
  }

  private static DiagnosticException unreadable(String path, IOException failure) {
    return fault(
        "cannot read the asset `" + path + "`: " + IoErrors.reason(failure),
        "check its permissions");
  }

  private static DiagnosticException fault(String message, String hint) {
    return new DiagnosticException(Problem.MISSING_ASSET.at((Span) null, message).hint(hint));
  }

  private byte[] digest(Path file) {
    MessageDigest digest = Digests.of("SHA3-256");
    try (InputStream in = storage.open(file)) {
      in.transferTo(new java.security.DigestOutputStream(OutputStream.nullOutputStream(), digest));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return digest.digest();
  }

  private static String extensionOf(String fileName) {
    return fileName.lastIndexOf('.') > 0 ? fileName.substring(fileName.lastIndexOf('.')) : "";
  }

  private static String cid(byte[] digest) {
    StringBuilder out = new StringBuilder("b");
    int buffer = 0;
    int bits = 0;
    for (byte b :
        ByteBuffer.allocate(CID_HEADER.length + digest.length)
            .put(CID_HEADER)
            .put(digest)
            .array()) {
      buffer = buffer << 8 | (b & 0xFF);
      for (bits += 8; bits >= 5; bits -= 5) {
        out.append(BASE32.charAt((buffer >> (bits - 5)) & 31));
      }
    }
    return bits == 0
        ? out.toString()
        : out.append(BASE32.charAt((buffer << (5 - bits)) & 31)).toString();
  }
}
