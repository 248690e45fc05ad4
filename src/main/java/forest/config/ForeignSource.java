package forest.config;

import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.Optional;

/** One {@code [[forest.foreign]]} table: a bundle of another forest's trees. */
public record ForeignSource(Path path, boolean routeLocally, boolean includeInManifest, Span span) {
  static Optional<ForeignSource> read(ConfigTable table, Path root) {
    boolean routeLocally = table.flag("route_locally", true);
    boolean includeInManifest = table.flag("include_in_manifest", true);
    if (!table.has("path")) {
      table.reject("path", "is missing", "name the bundle, as in `path = \"foreign/friend.json\"`");
    }
    return table
        .path("path", root)
        .map(
            path -> new ForeignSource(path, routeLocally, includeInManifest, table.spanOf("path")));
  }
}
