package forest.ide.create;

import forest.base.Packaged;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The small forest that {@code forest init} makes. It needs no TeX and no network. */
public final class Starter {
  private static final List<String> FILES =
      List.of(
          "forest.toml",
          "trees/index.tree",
          "trees/macros.tree",
          "trees/0001.tree",
          "trees/0002.tree",
          "templates/theorem.tree",
          ".gitignore");

  /** What a repository has before anybody writes a note in it. */
  private static final Pattern BOILERPLATE =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|changelog|contributing|code_of_conduct|security)\\b[^/]*");

  private Starter() {}

  /** Whether a folder without a configuration is a forest of notes already. */
  public static boolean isVault(Path folder) {
    Storage disk = new DiskStorage();
    if (!disk.isFolder(folder) || Files.exists(folder.resolve(ForestConfig.FILE_NAME))) {
      return false;
    }
    return disk.isFolder(folder.resolve(".obsidian"))
        || new SourceFolders(ForestConfig.read(disk, folder.resolve(ForestConfig.FILE_NAME)), disk)
            .candidates(folder, problem -> {}).stream()
                .map(entry -> TextDecoder.nameOf(folder, entry.path()))
                .anyMatch(
                    name ->
                        SourceKind.NOTE.matches(name)
                            ? !BOILERPLATE.matcher(name).matches()
                            : SourceKind.TREE.matches(name)
                                && !name.matches("templates/.*")
                                && !disk.isFolder(folder.resolve("trees")));
  }

  /**
   * Writes the files that are missing, and returns them. A forest that exists gains no sample
   * trees.
   */
  public static List<Path> create(Path folder, LocalDate today) {
    Path config = folder.resolve(ForestConfig.FILE_NAME);
    boolean isVault = isVault(folder);
    boolean hasTrees =
        isVault
            || Files.exists(config)
            || !new DiskStorage()
                .list(folder.resolve("trees"), path -> true, diagnostic -> {})
                .isEmpty();
    List<Path> created = new ArrayList<>();
    for (String name : FILES) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          || (hasTrees && SourceKind.TREE.matches(name))) {
        continue;
      }
      try {
        Files.createDirectories(file.getParent());
        // Maven leaves files named .gitignore out of the jar.
        String text =
            isVault && file.equals(config)
                ? ForestConfig.BARE_FOLDER
                : Packaged.text("forest/starter/" + name.replace(".gitignore", "gitignore"))
                    .replace("TODAY", today.toString());
        created.add(Files.writeString(file, text, StandardOpenOption.CREATE_NEW));
      } catch (IOException e) {
        throw IoErrors.cannotWrite(file, e);
      }
    }
    return created;
  }
}
