package forest.site;

import forest.write.Markup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The files of a site, by their path under its root. The first to claim a path has it. */
public final class Site {
  private final Map<String, SiteFile> files = new LinkedHashMap<>();
  private final Set<String> folders = new HashSet<>();
  private final List<String> spared = new ArrayList<>();

  /** Keeps only some files. The others are spared: neither written, nor deleted if they exist. */
  void narrow(Predicate<String> wanted) {
    files.keySet().stream().filter(wanted.negate()).forEach(spared::add);
    spared.forEach(files::remove);
  }

  List<String> spared() {
    return spared;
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
