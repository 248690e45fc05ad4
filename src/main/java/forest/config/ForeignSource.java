package forest.config;

import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.Optional;

/** One {@code [[forest.foreign]]} table: a bundle of another forest's trees. */
public record ForeignSource(Path path, boolean routeLocally, boolean includeInManifest, Span span) {
  static Optional<ForeignSource> read(ConfigTable table, Path root) {
    boolean routeLocally = table.flag(ConfigKey.ROUTE_LOCALLY, true);
    boolean includeInManifest = table.flag(ConfigKey.INCLUDE_IN_MANIFEST, true);
    if (!table.has(ConfigKey.PATH)) {
      table.reject(
          ConfigKey.PATH, "is missing", "name the bundle, as in `path = \"foreign/friend.json\"`");
    }
    return table
        .path(ConfigKey.PATH, root)
        .map(
            path ->
                new ForeignSource(
                    path, routeLocally, includeInManifest, table.spanOf(ConfigKey.PATH)));
  }
}
