package forest.tool;

import static java.util.Objects.requireNonNullElse;

import forest.base.Digests;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.config.ToolCommand;
import forest.io.DiskStorage;
import forest.io.FileGlob;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files on disk that tools read. Within a round each is looked at once, and from round to round
 * only folders and files that have changed are read again.
 */
public final class InputFiles {
  /** A folder that changed this recently may change again without a new time. */
  private static final long SETTLING_MILLIS = 2000;

  private record Listing(
      long modified, boolean isSettled, Set<String> names, List<Path> files, List<Path> folders) {}

  private record Digest(Storage.Entry entry, String hash) {}

  private final ForestConfig config;
  private final Storage disk;
  private final Map<Path, Listing> listings = new ConcurrentHashMap<>();
  private final Map<Path, Digest> digests = new ConcurrentHashMap<>();
  private final Map<Path, String> roundDigests = new ConcurrentHashMap<>();
  private final Map<ToolCommand, String> roundFingerprints = new ConcurrentHashMap<>();

  private @Nullable String roundSurroundings;

  public InputFiles(ForestConfig config, Storage disk) {
    this.disk = disk;
    this.config = config;
  }

  public synchronized void startRound() {
    roundSurroundings = null;
    roundDigests.clear();
    roundFingerprints.clear();
  }

  /** The hash of a file's content; {@code none} if it cannot be read. */
  public String digest(Path file) {
    return roundDigests.computeIfAbsent(
        file, key -> disk.stat(file).map(this::digest).orElse("none"));
  }

  private String digest(Storage.Entry entry) {
    Digest known = digests.get(entry.path());
    if (known != null && known.entry().equals(entry)) {
      return known.hash();
    }
    MessageDigest digest = Digests.of("MD5");
    try (InputStream in = disk.open(entry.path())) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    } catch (IOException e) {
      return "none";
    }
    String hash = HexFormat.of().formatHex(digest.digest());
    digests.put(entry.path(), new Digest(entry, hash));
    return hash;
  }

  /** Changes with a command, its dependencies, and its script. */
  public String fingerprint(ToolCommand command) {
    return roundFingerprints.computeIfAbsent(
        command,
        key -> {
          StringBuilder all = new StringBuilder(String.join("\0", command.arguments()));
          for (Path file : dependenciesOf(command)) {
            all.append('\0')
                .append(TextDecoder.nameOf(config.root(), file))
                .append('\0')
                .append(digest(file));
          }
          return Digests.md5(all.toString());
        });
  }

  private Set<Path> dependenciesOf(ToolCommand command) {
    Set<Path> files = new TreeSet<>();
    command.depends().forEach(glob -> files.addAll(matching(glob)));
    // A later argument may as well name a file that the command writes.
    command.arguments().stream()
        .map(
            argument ->
                new File(argument).isAbsolute()
                    ? new File(argument)
                    : new File(config.root().toFile(), argument))
        .filter(File::isFile)
        .map(file -> file.toPath().normalize())
        .filter(file -> file.startsWith(config.root()))
        .findFirst()
        .ifPresent(files::add);
    return files;
  }

  public List<Path> matching(FileGlob glob) {
    List<Path> found = new ArrayList<>();
    collect(
        glob.base(),
        glob.isDeep(),
        !glob.extension().isEmpty() && !isSource(glob.extension()),
        new HashSet<>(),
        found);
    return found.stream().filter(glob::matches).toList();
  }

  /**
   * The files under a folder other than trees and Markdown notes, which are many and change all the
   * time.
   */
  public List<Path> besideSources(Path folder, boolean deep) {
    List<Path> found = new ArrayList<>();
    collect(folder, deep, true, new HashSet<>(), found);
    return found;
  }

  /**
   * Changes when any file in the forest but a source does, so that a failed tool can be tried
   * again.
   */
  public synchronized String surroundings() {
    if (roundSurroundings == null) {
      roundSurroundings =
          Digests.md5(
              Stream.concat(Stream.of(config.root()), config.assets().stream())
                  .distinct()
                  .flatMap(folder -> besideSources(folder, true).stream())
                  .map(file -> disk.stat(file).toString())
                  .collect(Collectors.joining()));
    }
    return roundSurroundings;
  }

  private void collect(
      Path folder, boolean deep, boolean skipsSources, Set<Path> visited, List<Path> found) {
    try {
      if (!visited.add(folder.toRealPath())) {
        return;
      }
    } catch (IOException e) {
      return;
    }
    Listing listing = listingOf(folder);
    found.addAll(listing.files());
    if (!skipsSources) {
      listing.names().stream()
          .filter(InputFiles::isSource)
          .sorted()
          .map(folder::resolve)
          .forEach(found::add);
    }
    for (Path child : deep ? listing.folders() : List.<Path>of()) {
      if (new SourceFolders(config, disk).holdsSources(child)) {
        collect(child, true, skipsSources, visited, found);
      }
    }
  }

  private Listing listingOf(Path folder) {
    long modified = folder.toFile().lastModified();
    Listing known = listings.get(folder);
    if (known != null && known.isSettled() && known.modified() == modified) {
      return known;
    }
    boolean isSettled = System.currentTimeMillis() - modified > SETTLING_MILLIS;
    Set<String> names =
        Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
            .filter(
                name ->
                    !DiskStorage.isIgnored(name)
                        && (isSource(name) || new File(folder.toFile(), name).exists()))
            .collect(Collectors.toSet());
    Map<Boolean, List<Path>> byKind =
        names.stream()
            .filter(name -> !isSource(name))
            .sorted()
            .map(folder::resolve)
            .collect(Collectors.partitioningBy(Files::isDirectory));
    Listing listing =
        new Listing(
            modified,
            isSettled,
            names,
            byKind.getOrDefault(false, List.of()),
            byKind.getOrDefault(true, List.of()));
    listings.put(folder, listing);
    return listing;
  }

  private static boolean isSource(String name) {
    return SourceKind.of(name).isPresent();
  }
}
