package forest.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The other programs that a build runs, and the sources that it documents.
 *
 * @param precompiles whether LaTeX figures that share a preamble load it only once
 * @param codeFolders the folders outside the forest that snippets may quote
 */
public record ToolSettings(
    Duration figureTimeLimit,
    boolean precompiles,
    Map<String, FigureTool> renderers,
    List<Converter> converters,
    List<LiterateFolder> literate,
    List<Path> codeFolders) {
  static ToolSettings read(ConfigTable all, Path root, boolean isVault) {
    ConfigTable figures = all.table(ConfigKey.FIGURES);
    Duration limit = figures.seconds(ConfigKey.TIMEOUT, 60);
    return new ToolSettings(
        limit,
        figures.flag(ConfigKey.PRECOMPILE, true),
        FigureTool.readAll(all.table(ConfigKey.RENDERERS), root, limit, isVault),
        all.tables(ConfigKey.CONVERTERS).stream()
            .flatMap(table -> Converter.read(table, root, limit).stream())
            .toList(),
        all.tables(ConfigKey.LITERATE).stream()
            .flatMap(table -> LiterateFolder.read(table, root).stream())
            .toList(),
        all.table(ConfigKey.CODE).paths(ConfigKey.FOLDERS, root, List.of()));
  }

  /** Whether a Markdown fence of this name is a figure. */
  public boolean isRenderer(String name) {
    FigureTool renderer = renderers.get(name);
    return renderer != null && renderer.takesFences();
  }

  /** Whether a file that would be a note or a tree is a literate module instead. */
  public boolean isModule(Path file) {
    return !literate.isEmpty() && literate.stream().anyMatch(folder -> folder.claims(file));
  }

  /**
   * The files and folders that these settings name. A preview watches them, and notes may quote
   * from them.
   */
  public List<Path> inputs() {
    Set<Path> inputs = new LinkedHashSet<>(codeFolders);
    literate.forEach(sources -> inputs.add(sources.folder()));
    for (Converter converter : converters) {
      converter.globs().forEach(glob -> inputs.add(glob.base()));
      converter.command().depends().forEach(glob -> inputs.add(glob.base()));
    }
    for (FigureTool renderer : renderers.values()) {
      renderer.command().depends().forEach(glob -> inputs.add(glob.base()));
      if (renderer.script() != null) {
        inputs.add(renderer.script());
      }
    }
    return List.copyOf(inputs);
  }
}
