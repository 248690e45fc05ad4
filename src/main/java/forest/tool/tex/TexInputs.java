package forest.tool.tex;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.tool.Confinement;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where TeX looks for files, and which ones it read. */
final class TexInputs implements AutoCloseable {
  private final TexPath path;
  private final ForestConfig config;
  private final Confinement confinement;
  private @Nullable List<Path> installation;

  TexInputs(ForestConfig config) {
    this.config = config;
    path = new TexPath(config);
    confinement = new Confinement(config, new DiskStorage());
  }

  String searchPath() throws IOException {
    return path.value();
  }

  /** The files outside {@code scratch} that a run with {@code -recorder} read. */
  Set<Path> recorded(Path scratch, String job) throws IOException {
    Path log = scratch.resolve(job + ".fls");
    String lines = Files.exists(log) ? new String(Files.readAllBytes(log), UTF_8) : "";
    return lines
        .lines()
        .distinct()
        .filter(line -> line.startsWith("INPUT ") && !line.endsWith(".fmt"))
        .map(line -> new File(line.substring("INPUT ".length())))
        .map(file -> file.isAbsolute() ? file : new File(scratch.toFile(), file.getPath()))
        .filter(File::isFile)
        .map(file -> file.toPath().normalize())
        .filter(file -> !file.startsWith(scratch))
        .map(path::original)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether a file is the forest's rather than one of TeX's own. */
  boolean isOwn(Path file) {
    return confinement.names(file);
  }

  /** TeX's own guard looks only at a name as it is typed, so a link or a variable gets past it. */
  void requireConfined(Set<Path> files) throws IOException, ToolFailure {
    for (Path file : files) {
      if (isOwn(file) ? !confinement.holds(file) : !isInstalled(file)) {
        throw new ToolFailure(
            "TeX read `" + file.getFileName() + "`, which is outside the forest",
            "copy the file in, or add its real folder to `assets` in forest.toml");
      }
    }
  }

  /** LuaTeX also records the system's fonts. */
  private boolean isInstalled(Path file) throws IOException {
    return file.toString().matches("(?i).*\\.(otf|ttf|ttc|otc)")
        || file.toString()
            .toLowerCase(Locale.ROOT)
            .matches(".*[/\\\\][^/\\\\]*(texmf|texlive|miktex)[^/\\\\]*[/\\\\].*")
        || installation().stream().anyMatch(file::startsWith);
  }

  private synchronized List<Path> installation() throws IOException {
    if (installation == null) {
      Optional<Path> finder = Processes.find("kpsewhich");
      String folders =
          finder.isEmpty()
              ? ""
              : Processes.run(
                      List.of(
                          finder.get().toString(),
                          "-expand-path=$TEXMF" + File.pathSeparator + "$TEXINPUTS"),
                      config.root(),
                      Map.of(),
                      config.tools().figureTimeLimit())
                  .output();
      installation =
          Stream.of(folders.strip().split(File.pathSeparator, -1))
              .map(Path::of)
              .filter(Path::isAbsolute)
              .toList();
    }
    return installation;
  }

  @Override
  public void close() {
    path.close();
  }
}
