package forest.config;

import java.util.Optional;
import java.util.stream.Stream;

/** Which sources {@code [forest] publish} lets out, of those that are not private. */
public enum Publishing {
  ALL,
  /** Only those that say that they are public. */
  MARKED;

  static Optional<Publishing> read(ConfigTable forest) {
    String typed = forest.string(ConfigKey.PUBLISH);
    Optional<Publishing> found =
        Stream.of(values()).filter(value -> value.name().equalsIgnoreCase(typed)).findFirst();
    if (typed != null && found.isEmpty()) {
      forest.reject(
          ConfigKey.PUBLISH,
          "must be \"all\" or \"marked\"",
          "with \"marked\", only what says `publish: true` or `\\meta{publish}{true}` is published");
    }
    return found;
  }
}
