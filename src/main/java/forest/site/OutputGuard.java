package forest.site;

import forest.base.Strings;
import forest.config.ConfigKey;
import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.graph.TreeIndex;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.link.ResolvedSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the reasons not to write a site into a folder at all. */
public final class OutputGuard {
  private final ForestConfig config;
  private final Storage storage = new DiskStorage();
  private final Path output;
  private final Path real;

  public OutputGuard(ForestConfig config, Path output) {
    this.config = config;
    this.output = output.toAbsolutePath().normalize();
    real = storage.followLinks(this.output);
  }

  /** The first of the paths that the configuration names which the output folder is or holds. */
  public Optional<Path> endangeredFolder() {
    return endangered(
        Stream.of(
                List.of(config.file(), config.theme(), config.buildFolder()),
                config.trees(),
                config.notes().allFolders(),
                config.assets(),
                config.tools().literate().stream().map(LiterateFolder::folder).toList())
            .flatMap(List::stream)
            .map(storage::followLinks));
  }

  /** The first source or attachment that the output folder holds. */
  public Optional<Path> endangeredFile(Build build) {
    ResolvedSources sources = build.forest().sources();
    return endangered(
            Stream.of(
                    sources.withDisplaced().stream().map(document -> document.source().path()),
                    sources.screen().leftOut().keySet().stream(),
                    build.site().copied().stream().sorted(),
                    sources.documents().stream()
                        .flatMap(document -> document.attachments().stream()))
                .flatMap(files -> files))
        .or(() -> unusedFile(build));
  }

  /**
   * A folder of sources that is gone may only be unmounted, or left out of a checkout. Then its
   * pages must stay.
   */
  public Optional<Diagnostic> lostFolder(Build build) {
    List<Path> missing = new SourceFolders(config, storage).missing();
    if (missing.isEmpty()) {
      return Optional.empty();
    }
    String prefix = config.siteFolder();
    Set<String> planned =
        Stream.concat(build.site().files().keySet().stream(), build.site().spared().stream())
            .map(path -> prefix + path)
            .collect(Collectors.toSet());
    build
        .forest()
        .withheld()
        .all()
        .forEach(tree -> planned.add(prefix + tree.address() + "/index.html"));
    long lost =
        listed()
            .orElseGet(() -> new UnlistedOutput(output, config, build.site()).generated())
            .stream()
            .filter(
                path ->
                    path.endsWith("/index.html")
                        && !path.startsWith(prefix + TreeIndex.GENERATED)
                        && !planned.contains(path))
            .count();
    return lost == 0
        ? Optional.empty()
        : Optional.of(
            Problem.MISSING_FOLDER
                .at(
                    config.spanOf(
                        config.trees().contains(missing.get(0))
                            ? ConfigKey.TREES
                            : ConfigKey.NOTES),
                    "without the folder `"
                        + TextDecoder.nameOf(config.root(), missing.get(0))
                        + "`, this build would take "
                        + Strings.count(lost, "page")
                        + " off the site")
                .withSeverity(Severity.ERROR)
                .hint(
                    "bring the folder back; or, if it is gone for good, take it out of the list"));
  }

  /**
   * Once built into, a folder is no longer searched. So the author's files in it would be lost to
   * the forest, and published with the site.
   */
  private Optional<Path> unusedFile(Build build) {
    Predicate<List<Path>> holdsOutput =
        folders -> folders.stream().map(storage::followLinks).anyMatch(real::startsWith);
    if (!storage.isFolder(output)
        || !holdsOutput.test(
            Stream.concat(config.assets().stream(), config.notes().folders().stream()).toList())
        || listed().isPresent()
        || new UnlistedOutput(output, config, build.site()).isSite()) {
      return Optional.empty();
    }
    return storage.list(output, folder -> true, problem -> {}).stream()
        .map(Storage.Entry::path)
        .filter(
            file ->
                SourceKind.of(file).isPresent()
                    || !file.getFileName()
                        .toString()
                        .matches(
                            "(?i)[^.]*|favicon\\..*|robots\\.txt|.*\\.(html?|css|js|xml|json)"))
        .findFirst();
  }

  private Optional<Set<String>> listed() {
    try {
      return new OutputManifest(output).read();
    } catch (IOException e) {
      throw IoErrors.cannotWrite(output, e);
    }
  }

  private Optional<Path> endangered(Stream<Path> sources) {
    return sources
        .filter(source -> source.startsWith(output) || source.startsWith(real))
        .findFirst();
  }
}
