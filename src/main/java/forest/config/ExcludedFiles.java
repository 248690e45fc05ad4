package forest.config;

import forest.base.Lazy;
import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.io.Glob;
import forest.io.SourceKind;
import forest.io.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files that one configuration's {@code exclude} matches, by any of their names. */
final class ExcludedFiles {
  private static final int SHORTEST_SLIP = 4;

  private final ForestConfig config;
  private final Storage storage;
  private final Lazy<FileNames> names;
  private final Map<Path, Boolean> known = new ConcurrentHashMap<>();

  ExcludedFiles(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
    names = new Lazy<>(() -> new FileNames(config, storage));
  }

  ForestConfig config() {
    return config;
  }

  boolean contains(Path file) {
    return !config.exclude().rules().isEmpty()
        && known.computeIfAbsent(
            file,
            key -> {
              Path real = storage.followLinks(file);
              return names.get().of(file, real).anyMatch(config.exclude()::matches)
                  || config.exclude().rules().stream().anyMatch(rule -> rule.matchesPlace(real));
            });
  }

  /**
   * A glob may match nothing, as in a checkout without the diary. It is wrong if it nearly matches
   * something.
   */
  List<Diagnostic> mistakes() {
    List<Diagnostic> found = new ArrayList<>();
    config.exclude().rules().stream()
        .filter(rule -> !matchesAny(rule, file -> true))
        .forEach(rule -> misspelling(rule).ifPresent(found::add));
    for (Exclusions ofModules : config.literateExclusions()) {
      for (Exclusions.Rule rule : ofModules.rules()) {
        if (!matchesAny(rule, this::isModule)
            && matchesAny(rule, file -> !isModule(file) && SourceKind.of(file).isPresent())) {
          found.add(
              Problem.BAD_CONFIG
                  .at(
                      ofModules.span(),
                      "`"
                          + rule.typed()
                          + "` matches no module, and under `[[literate]]` it hides no tree or note")
                  .hint("write `exclude = …` directly under `[forest]`, before any other table"));
        }
      }
    }
    return found;
  }

  private boolean isModule(Path file) {
    return (SourceKind.of(file).isEmpty() || LiterateFolder.isLiterateAgda(file))
        && config.tools().literate().stream().anyMatch(modules -> file.startsWith(modules.folder()))
        && !names.get().folders().contains(file);
  }

  private boolean matchesAny(Exclusions.Rule rule, Predicate<Path> among) {
    return Stream.concat(names.get().folders().stream(), names.get().files().stream())
            .filter(among)
            .anyMatch(
                path -> {
                  String name = names.get().nameOf(path);
                  return rule.matches(name) || rule.matches(name.replaceFirst("\\.[^./]*$", ""));
                })
        || names.get().files().stream()
            .filter(among)
            .anyMatch(
                file ->
                    rule.place().isPresent()
                        && contains(file)
                        && rule.matchesPlace(storage.followLinks(file)));
  }

  private Optional<Diagnostic> misspelling(Exclusions.Rule rule) {
    List<String> parts =
        Stream.of(rule.typed().split("/|[,;] *"))
            .filter(part -> part.length() >= SHORTEST_SLIP && Glob.endOfFolders(part + "/") > 0)
            .toList();
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    String last = parts.get(parts.size() - 1);
    Optional<Path> folder =
        names.get().folders().stream()
            .filter(
                path ->
                    !path.equals(config.root())
                        && isMeant(rule, last, path)
                        && names.get().files().stream()
                            .anyMatch(file -> file.startsWith(path) && !contains(file)))
            .findFirst();
    return folder
        .or(
            () ->
                names.get().files().stream()
                    .filter(
                        file ->
                            SourceKind.of(file).isPresent()
                                && isMeant(rule, last, file)
                                && !contains(file))
                    .findFirst())
        .map(
            near ->
                Problem.BAD_CONFIG
                    .at(
                        config.exclude().span(),
                        "`"
                            + rule.typed()
                            + "` in `exclude` matches nothing, so `"
                            + names.get().nameOf(near)
                            + "` would be published")
                    .hint("correct it if that was meant; if not, take it out"));
  }

  /**
   * Whether a path's own name is the glob's last one, put under the wrong folder, or is a slip away
   * from it.
   */
  private static boolean isMeant(Exclusions.Rule rule, String typed, Path path) {
    String name = Strings.nfc(String.valueOf(path.getFileName()));
    String bare = SourceKind.of(typed).isPresent() ? name : SourceKind.withoutExtension(name);
    // Names that differ in a number are two of a series.
    boolean isSlip =
        Spelling.isOneEditFrom(typed, bare)
            && !typed.replaceAll("\\d", "").equalsIgnoreCase(bare.replaceAll("\\d", ""));
    boolean namesItWhole = rule.typed().replaceFirst("(/\\*{0,2})+$", "").endsWith(typed);
    return isSlip || (namesItWhole && typed.equalsIgnoreCase(bare));
  }
}
