package forest.read.literate;

import forest.base.Strings;
import forest.config.LiterateFolder;
import forest.config.ModuleSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A source file that is published as a tree. {@code parts} are those of its name, outermost first.
 */
public record SourceModule(LiterateFolder settings, Path file, List<String> parts) {
  /** The files that stand for their folder. */
  private static final Set<String> INDEX_FILES =
      Set.of("__init__.py", "mod.rs", "package-info.java");

  public static SourceModule of(LiterateFolder settings, Path file) {
    List<String> parts = new ArrayList<>(partsOf(settings.folder().relativize(file)));
    String name = parts.remove(parts.size() - 1);
    String stem =
        name.replaceFirst(
            LiterateFolder.isLiterateAgda(file) ? "(\\.[^.]*){2}$" : "(?<=.)\\.[^.]*$", "");
    if (parts.isEmpty() || !INDEX_FILES.contains(name)) {
      parts.add(
          SourceLanguage.nameOf(file).equals("ocaml")
              ? stem.substring(0, 1).toUpperCase(Locale.ROOT) + stem.substring(1)
              : stem);
    }
    return new SourceModule(settings, file, List.copyOf(parts));
  }

  static List<String> partsOf(Path path) {
    List<String> parts = new ArrayList<>();
    path.forEach(part -> parts.add(Strings.nfc(part.toString())));
    return parts.stream().filter(part -> !part.isEmpty() && !part.equals("..")).toList();
  }

  /** For a file whose name another has taken, such as an OCaml interface. */
  public SourceModule withExtension() {
    return new SourceModule(
        settings,
        file,
        Stream.concat(parts.stream(), Stream.of(SourceLanguage.extensionOf(file))).toList());
  }

  public String name() {
    return String.join(".", parts);
  }

  public String address() {
    return settings.prefix() + name();
  }

  /**
   * A literate Agda module is also known by a name with {@code .lagda}, which the site redirects
   * from.
   */
  public Optional<String> otherName() {
    return LiterateFolder.isLiterateAgda(file) ? Optional.of(name() + ".lagda") : Optional.empty();
  }

  ModuleSettings shows() {
    return settings.settingsOf(name());
  }

  String title() {
    return settings.titles().getOrDefault(name(), name());
  }

  public String language() {
    return settings.language().isEmpty() ? SourceLanguage.nameOf(file) : settings.language();
  }

  /** The name of the folder's module or package, in which a relative import starts. */
  List<String> enclosing() {
    return INDEX_FILES.contains(String.valueOf(file.getFileName()))
            && !settings.folder().equals(file.getParent())
        ? parts
        : parts.subList(0, parts.size() - 1);
  }

  /** Whether a pattern matches the file or the name, or a folder or a module above it. */
  public boolean isExcluded() {
    List<Path> candidates = new ArrayList<>();
    for (Path path = file;
        path != null && !path.equals(settings.folder());
        path = path.getParent()) {
      candidates.add(path);
    }
    IntStream.rangeClosed(1, parts.size())
        .forEach(
            length ->
                candidates.add(
                    settings.folder().resolve(String.join(".", parts.subList(0, length)))));
    otherName().ifPresent(name -> candidates.add(settings.folder().resolve(name)));
    return settings.exclude().stream()
        .anyMatch(glob -> candidates.stream().anyMatch(glob::matches));
  }
}
