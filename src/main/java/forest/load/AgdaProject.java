package forest.load;

import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.config.SourceFolders;
import forest.diagnostic.SourceFile;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.read.literate.ModuleText;
import forest.read.literate.SourceLanguage;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The Agda files of a literate folder and of its library, as Agda is to see them: each named for
 * its module, and without prose.
 */
final class AgdaProject {
  private static final Pattern SOURCE = Pattern.compile(".+\\.(agda|lagda(\\.\\w+)?)");
  private static final Pattern IMPORT = Pattern.compile("(?<![^\\s(;])import\\s++([^\\s(){};]++)");
  private static final Pattern INCLUDE = Pattern.compile("(?m)^include:(.*+(?:\\n\\h.*+)*+)\\n?");

  /**
   * {@code path} is under the working folder, and {@code original} is what the author calls the
   * file.
   */
  record Source(String path, String text, SourceFile original, List<String> imports) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Map<String, Source> sources = new TreeMap<>();
  private final Optional<String> library;

  /** {@code published} have been read already. */
  AgdaProject(
      ForestConfig config, Storage storage, LiterateFolder settings, List<ModuleText> published) {
    this.config = config;
    this.storage = storage;
    published.forEach(this::add);
    Optional<SourceFile> file = libraryFile(settings.folder());
    library = file.map(found -> INCLUDE.matcher(found.text()).replaceAll("") + "\ninclude: .\n");
    Set<Path> known =
        published.stream().map(text -> text.file().path()).collect(Collectors.toSet());
    // What is not published may still be imported.
    Stream.concat(Stream.of(settings.folder()), file.stream().flatMap(AgdaProject::includedBy))
        .forEach(
            folder -> {
              for (Storage.Entry entry :
                  new SourceFolders(config, storage).candidates(folder, problem -> {})) {
                if (SOURCE.matcher(entry.path().getFileName().toString()).matches()
                    && known.add(entry.path())) {
                  String name =
                      TextDecoder.nameOf(folder, entry.path())
                          .replaceFirst("\\.(agda|lagda(\\.\\w+)?)$", "")
                          .replace('/', '.');
                  add(new ModuleText(read(entry.path()), SourceLanguage.of("agda"), name));
                }
              }
            });
  }

  /** By the names of their modules. */
  Map<String, Source> sources() {
    return sources;
  }

  /** The author's {@code .agda-lib} file, changed to name the working folder. */
  Optional<String> library() {
    return library;
  }

  /** A module and all of the project that it imports, directly or not. */
  Set<String> closureOf(String module) {
    Set<String> reached = new TreeSet<>();
    for (Deque<String> queue = new ArrayDeque<>(List.of(module)); !queue.isEmpty(); ) {
      String name = queue.remove();
      if (sources.containsKey(name) && reached.add(name)) {
        queue.addAll(sources.get(name).imports());
      }
    }
    return reached;
  }

  private void add(ModuleText text) {
    String name = text.file().path().getFileName().toString();
    // Agda itself must take the code out of the other literate formats.
    String extension =
        name.contains(".lagda") && !LiterateFolder.isLiterateAgda(text.file().path())
            ? name.substring(name.lastIndexOf(".lagda"))
            : ".agda";
    if (text.module().matches("[^./\\\\:]++(\\.[^./\\\\:]++)*+")) {
      sources.putIfAbsent(
          text.module(),
          new Source(
              text.module().replace('.', '/') + extension,
              text.codeAlone(),
              text.file(),
              IMPORT.matcher(text.skeleton()).results().map(found -> found.group(1)).toList()));
    }
  }

  private Optional<SourceFile> libraryFile(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .flatMap(above -> storage.list(above, inner -> false, problem -> {}).stream())
        .map(Storage.Entry::path)
        .filter(file -> file.toString().endsWith(".agda-lib"))
        .findFirst()
        .map(this::read);
  }

  private static Stream<Path> includedBy(SourceFile library) {
    return INCLUDE
        .matcher(library.text().replaceAll("(?m)(^|\\h)--(\\h.*)?$", ""))
        .results()
        .flatMap(field -> Stream.of(field.group(1).strip().split("(?<!\\\\)\\s+")))
        .filter(folder -> folder.matches("[^\\p{Cc}*?<>|\"]+"))
        .map(folder -> library.path().resolveSibling(folder.replace("\\ ", " ")).normalize());
  }

  private SourceFile read(Path file) {
    return TextDecoder.read(storage, config.root(), file, problem -> {});
  }
}
