package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.config.ConfigSource;
import forest.config.Conventions;
import forest.config.ForestConfig;
import forest.io.SourceKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forests that the editor works in, and which of them each file belongs to. */
final class Projects {
  /** A file under the path by which its forest knows it. */
  record Member(Project project, Path path) {}

  private final @Nullable Path only;
  private final Client client;
  private final Map<Path, Project> byConfig = new LinkedHashMap<>();
  private final Map<String, Member> open = new HashMap<>();
  private final Path workingFolder;
  private final Conventions conventions;
  private final Optional<BufferPreview> preview;
  private List<Path> folders = List.of();

  Projects(
      @Nullable Path only,
      Path workingFolder,
      Conventions conventions,
      Client client,
      Optional<BufferPreview> preview) {
    this.conventions = conventions;
    this.preview = preview;
    this.only = only;
    this.workingFolder = workingFolder;
    this.client = client;
  }

  Client client() {
    return client;
  }

  synchronized void setFolders(List<Path> editorFolders) {
    folders = editorFolders;
  }

  /** Starts to read the forests that are known before any file is opened. */
  synchronized void start() {
    if (only != null) {
      project(only);
    } else {
      (folders.isEmpty() ? List.of(workingFolder) : folders)
          .forEach(folder -> nearestConfig(folder).ifPresent(this::project));
    }
    all().stream().findFirst().ifPresent(first -> preview.ifPresent(site -> site.show(first)));
  }

  synchronized List<Project> all() {
    return List.copyOf(byConfig.values());
  }

  synchronized Optional<Member> open(String uri) {
    Optional<Member> member = find(uri);
    member.ifPresent(found -> open.put(uri, found));
    return member;
  }

  synchronized Optional<Member> close(String uri) {
    return Optional.ofNullable(open.remove(uri));
  }

  synchronized Optional<Member> find(String uri) {
    return Optional.ofNullable(open.get(uri)).or(() -> Client.pathOf(uri).flatMap(this::memberFor));
  }

  private Optional<Member> memberFor(Path file) {
    if (only != null) {
      return project(only).spell(file).map(path -> new Member(project(only), path));
    }
    Optional<Project> nearest = nearestConfig(file).map(this::project);
    // A forest may take in folders from outside its own, and a mere folder of notes is a forest
    // too.
    return Stream.concat(nearest.stream(), all().stream())
        .flatMap(project -> project.spell(file).map(path -> new Member(project, path)).stream())
        .findFirst()
        .or(
            () ->
                folders.stream()
                    .filter(folder -> file.startsWith(folder) && SourceKind.isEditable(file))
                    .findFirst()
                    .map(
                        folder ->
                            new Member(project(folder.resolve(ForestConfig.FILE_NAME)), file)));
  }

  private Project project(Path configFile) {
    return byConfig.computeIfAbsent(
        Project.real(requireNonNull(configFile.getParent())).resolve(configFile.getFileName()),
        key -> Project.start(new ConfigSource(configFile, conventions), client, preview));
  }

  private static Optional<Path> nearestConfig(Path start) {
    return Stream.iterate(start, Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(ForestConfig.FILE_NAME))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
