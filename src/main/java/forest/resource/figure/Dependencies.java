package forest.resource.figure;

import forest.base.Digests;
import forest.config.FigureTool;
import forest.config.ForestConfig;
import forest.io.TextDecoder;
import forest.model.FigureSource;
import forest.tool.InputFiles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells, for one round, whether the files that a picture was made from have changed. */
final class Dependencies {
  private static final Pattern TEX_FILE =
      Pattern.compile(".*\\.(sty|cls|def|cfg|tex|tikz\\w*|pgf|fd)");

  private final ForestConfig config;
  private final InputFiles inputs;
  private @Nullable Map<String, List<Path>> searched;

  Dependencies(ForestConfig config, InputFiles inputs) {
    this.config = config;
    this.inputs = inputs;
    inputs.startRound();
  }

  boolean isCurrent(Recipe recipe, FigureTool renderer) {
    return recipe.command().equals(fingerprint(renderer))
        && recipe.files().entrySet().stream()
            .allMatch(
                file -> inputs.digest(config.root().resolve(file.getKey())).equals(file.getValue()))
        && recipe.packages().stream()
            .flatMap(name -> searched().getOrDefault(name, List.of()).stream())
            .allMatch(file -> recipe.files().containsKey(nameOf(file)));
  }

  /**
   * The recipe of a run that began at {@code start} and read some files, of which {@code own} are
   * the forest's.
   */
  Recipe recipe(FigureTool renderer, Collection<Path> read, Predicate<Path> own, long start) {
    Set<String> packages =
        read.stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> !name.matches(".*\\.(tfm|fmt|cnf)"))
            .collect(Collectors.toSet());
    Map<String, String> files = new TreeMap<>();
    Stream.concat(
            read.stream().filter(own),
            packages.stream().flatMap(name -> searched().getOrDefault(name, List.of()).stream()))
        .forEach(
            file -> {
              String digest = inputs.digest(file);
              long modified = file.toFile().lastModified();
              // Of a file that was saved during the run, the tool may have seen either version.
              files.put(
                  nameOf(file),
                  modified > start && modified <= System.currentTimeMillis() ? "changing" : digest);
            });
    return new Recipe(fingerprint(renderer), files, packages);
  }

  /**
   * Whether a picture that has no recipe, such as one that Forester left, depends on its source
   * alone.
   */
  boolean isSelfContained(FigureSource source, FigureTool renderer) {
    String document = source.document();
    return renderer.command().depends().isEmpty()
        && texFiles().stream()
            .noneMatch(
                file ->
                    document.contains(
                        file.getFileName().toString().replaceAll("^tikzlibrary|\\..*", "")));
  }

  String fingerprint(FigureTool renderer) {
    String command = inputs.fingerprint(renderer.command());
    if (renderer.name().equals(FigureSource.LATEX)
        && renderer.command().isGiven()
        && renderer.command().depends().isEmpty()) {
      // Nothing tells which of them a replaced command reads.
      command +=
          texFiles().stream()
              .map(file -> nameOf(file) + inputs.digest(file))
              .collect(Collectors.joining());
    }
    return Digests.md5(String.join("\0", command, renderer.extension(), renderer.preamble()));
  }

  private List<Path> texFiles() {
    return searched().entrySet().stream()
        .filter(entry -> TEX_FILE.matcher(entry.getKey()).matches())
        .flatMap(entry -> entry.getValue().stream())
        .sorted()
        .toList();
  }

  /** The forest's files that TeX finds by their bare names. */
  private synchronized Map<String, List<Path>> searched() {
    if (searched == null) {
      searched =
          Stream.concat(
                  inputs.besideSources(config.root(), false).stream(),
                  config.assets().stream()
                      .flatMap(folder -> inputs.besideSources(folder, true).stream()))
              .distinct()
              .collect(Collectors.groupingBy(file -> file.getFileName().toString()));
    }
    return searched;
  }

  private String nameOf(Path file) {
    return TextDecoder.nameOf(config.root(), file);
  }
}
