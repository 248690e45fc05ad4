package forest.ide.create;

import forest.base.Packaged;
import forest.config.ForestConfig;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.io.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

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

  private Starter() {}

  /**
   * Writes the files that are missing, and returns them. A forest that exists gains no sample
   * trees.
   */
  public static List<Path> create(Path folder, LocalDate today) {
    Path config = folder.resolve(ForestConfig.FILE_NAME);
    boolean hasTrees =
        Files.exists(config)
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
            Packaged.text("forest/starter/" + name.replace(".gitignore", "gitignore"))
                .replace("TODAY", today.toString());
        created.add(Files.writeString(file, text, StandardOpenOption.CREATE_NEW));
      } catch (IOException e) {
        throw IoErrors.cannotWrite(file, e);
      }
    }
    return created;
  }
}
