package forest.config;

import forest.io.Storage;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a configuration comes from: its file, and what the command line adds.
 *
 * @param url replaces the one in the file
 * @param addsXml whether the XML is written whatever the file says
 */
public record ConfigSource(
    Path file, Conventions conventions, @Nullable SiteUrl url, boolean addsXml) {
  public ConfigSource {
    file = file.toAbsolutePath().normalize();
  }

  public ConfigSource(Path file, Conventions conventions) {
    this(file, conventions, null, /* addsXml= */ false);
  }

  public ForestConfig read(Storage storage) {
    return new ForestConfig(storage, this);
  }
}
