package forest.site;

import forest.write.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The files of a site, by their path under its root. The first to claim a path has it. */
public final class Site {
  /** A file of a folder that is copied whole, which would have had the path {@code name}. */
  record Withheld(Path file, String name, String reason) {}

  private final List<Withheld> withheld = new ArrayList<>();
  private final Map<String, SiteFile> files = new LinkedHashMap<>();
  private final Set<String> folders = new HashSet<>();
  private final List<String> spared = new ArrayList<>();

  /** Keeps only some files. The others are spared: neither written, nor deleted if they exist. */
  void narrow(Predicate<String> wanted) {
    files.keySet().stream().filter(wanted.negate()).forEach(spared::add);
    spared.forEach(files::remove);
  }

  void changeRendered(BiFunction<String, SiteFile.Rendered, SiteFile> change) {
    files.replaceAll(
        (path, file) ->
            file instanceof SiteFile.Rendered rendered ? change.apply(path, rendered) : file);
  }

  List<String> spared() {
    return spared;
  }

  void withhold(Withheld file) {
    withheld.add(file);
  }

  List<Withheld> withheld() {
    return Collections.unmodifiableList(withheld);
  }

  /** The files that the site has copies of. */
  Set<Path> copied() {
    return files.values().stream()
        .filter(SiteFile.Copied.class::isInstance)
        .map(copy -> ((SiteFile.Copied) copy).source())
        .collect(Collectors.toSet());
  }

  public Map<String, SiteFile> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Returns false, and adds nothing, if the path or a folder of it is taken by something else. */
  boolean add(String path, SiteFile file) {
    if (files.containsKey(path) || folders.contains(path)) {
      return false;
    }
    List<String> parents = new ArrayList<>(1);
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      String parent = path.substring(0, slash);
      if (files.containsKey(parent)) {
        return false;
      }
      parents.add(parent);
    }
    folders.addAll(parents);
    files.put(path, file);
    return true;
  }

  boolean render(String path, Consumer<Markup> writer) {
    return add(path, new SiteFile.Rendered(writer));
  }
}
