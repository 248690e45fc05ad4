package forest.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Removes folders that the program made for itself. */
public final class Folders {
  private Folders() {}

  /** Removes as much as it can, and follows no link. Returns whether the folder is gone. */
  public static boolean discard(Path folder) {
    File[] children = Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles();
    for (File child : Objects.requireNonNullElse(children, new File[0])) {
      discard(child.toPath());
    }
    return folder.toFile().delete() || !folder.toFile().exists();
  }
}
