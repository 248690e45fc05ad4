package forest.read.literate;

import forest.base.Strings;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the module that an import names. */
public final class ModuleIndex {
  /**
   * By every ending of the dotted path, since a folder may lie above or below the root of its
   * names.
   */
  private final Map<String, List<SourceModule>> byEnding = new HashMap<>();

  public ModuleIndex(List<SourceModule> modules, Path root) {
    for (SourceModule module : modules) {
      List<String> path =
          Stream.concat(
                  SourceModule.partsOf(
                      Path.of(TextDecoder.nameOf(root, module.settings().folder())))
                      .stream(),
                  module.parts().stream())
              .toList();
      for (int from = 0; from < path.size(); from++) {
        // A bare `json` is the library's, unless the language has no packages.
        if (from < path.size() - 1
            || module.parts().size() == 1
            || module.language().equals("ocaml")
            || module.language().equals("coq")) {
          byEnding
              .computeIfAbsent(
                  String.join(".", path.subList(from, path.size())), key -> new ArrayList<>())
              .add(module);
        }
      }
    }
  }

  /** The module of a name, or else the innermost that holds it. */
  Optional<SourceModule> holding(String typed, SourceModule importer) {
    List<String> parts = absolute(typed, importer);
    int shortest = Set.of("java", "rust", "ocaml").contains(importer.language()) ? 1 : parts.size();
    for (int length = parts.size(); length >= shortest && length > 0; length--) {
      Optional<SourceModule> found = find(parts.subList(0, length), importer);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<SourceModule> find(List<String> parts, SourceModule importer) {
    String name = String.join(".", parts);
    List<SourceModule> all =
        byEnding.getOrDefault(name, List.of()).stream()
            .filter(
                module -> module.language().equals(importer.language()) && !module.equals(importer))
            .toList();
    return all.size() == 1
        ? Optional.of(all.get(0))
        : all.stream()
            .filter(
                module ->
                    module.settings().equals(importer.settings())
                        && (module.name().equals(name)
                            || module.enclosing().equals(importer.enclosing())))
            .findFirst();
  }

  private List<String> absolute(String typed, SourceModule importer) {
    List<String> words =
        Stream.of(Strings.nfc(typed).split("::|[./]")).filter(word -> !word.isEmpty()).toList();
    List<String> parts = new ArrayList<>();
    if (importer.language().equals("rust") && !words.isEmpty()) {
      boolean isRoot = importer.name().matches("(.*\\.)?(lib|main)");
      List<String> own = isRoot ? importer.enclosing() : importer.parts();
      if (words.get(0).equals("crate")) {
        parts.addAll(own.subList(0, own.lastIndexOf("src") + 1));
      } else if (words.get(0).matches("self|super")
          || find(Stream.concat(own.stream(), Stream.of(words.get(0))).toList(), importer)
              .isPresent()) {
        parts.addAll(own);
      }
      words.stream().filter("super"::equals).forEach(word -> climb(parts));
      words = words.stream().filter(word -> !word.matches("crate|self|super")).toList();
    } else if (typed.startsWith(".")) {
      parts.addAll(importer.enclosing());
      typed.chars().takeWhile(c -> c == '.').skip(1).forEach(dot -> climb(parts));
    }
    parts.addAll(words);
    return parts;
  }

  private static void climb(List<String> parts) {
    if (!parts.isEmpty()) {
      parts.remove(parts.size() - 1);
    }
  }
}
