package forest.ide.refactor;

import forest.base.Strings;
import forest.config.ConfigKey;
import forest.config.ForestConfig;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.Snapshot;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;

/** Renames a tree in the configuration. */
final class ConfigEdits {
  /** The keys of {@code [forest]} whose values are addresses or paths of trees. */
  private static final List<ConfigKey> KEYS =
      List.of(ConfigKey.HOME, ConfigKey.ROOT, ConfigKey.EXCLUDE);

  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"|'[^'\\n]*+'|#.*|[\\[\\]]");

  private ConfigEdits() {}

  static List<Edit> of(Snapshot snapshot, String from, String to, Map<Path, Path> moved) {
    ForestConfig config = snapshot.config();
    if (config.isImplicit()) {
      return List.of();
    }
    SourceFile file = config.spanOfHome().file();
    Map<String, String> names = new HashMap<>(Map.of(from, to));
    moved.forEach(
        (old, now) -> {
          names.put(TextDecoder.nameOf(config.root(), old), TextDecoder.nameOf(config.root(), now));
          names.put(old.getFileName().toString(), now.getFileName().toString());
        });
    org.tomlj.TomlTable toml = Toml.parse(file.text());
    List<Edit> edits = new ArrayList<>();
    KEYS.stream()
        .filter(key -> toml.contains(List.of(ConfigKey.FOREST.key(), key.key())))
        .forEach(key -> renameValues(config.spanOf(key), names, edits));
    config.site().navigation().forEach(link -> renameValues(link.span(), names, edits));
    if (config.home().equals(from)
        && !toml.contains("forest.home")
        && !toml.contains("forest.root")) {
      edits.add(declareHome(file, to));
    }
    return edits;
  }

  /** Looks at the strings from a key to the end of its value, which may be a list of many lines. */
  private static void renameValues(Span key, Map<String, String> names, List<Edit> edits) {
    SourceFile file = key.file();
    Matcher token =
        TOKEN
            .matcher(file.text())
            .region(file.text().indexOf('=', key.start()), file.text().length());
    int depth = 0;
    for (boolean more = token.find(); more; more = depth > 0 && token.find()) {
      char first = token.group().charAt(0);
      depth += first == '[' ? 1 : first == ']' ? -1 : 0;
      String value =
          first == '"' || first == '\''
              ? Toml.parse("value = " + token.group()).getString("value")
              : null;
      String[] nameAndAnchor =
          Strings.nfc(Strings.trim(Objects.requireNonNullElse(value, ""))).split("(?=#)", 2);
      String renamed = names.get(nameAndAnchor[0]);
      if (renamed != null) {
        edits.add(
            new Edit(
                file.span(token.start(), token.end()),
                quoted(renamed + (nameAndAnchor.length > 1 ? nameAndAnchor[1] : ""))));
      }
    }
  }

  private static Edit declareHome(SourceFile file, String address) {
    String setting = "home = " + quoted(address);
    Matcher table = Pattern.compile("(?m)^[ \\t]*\\[[ \\t]*forest[ \\t]*].*").matcher(file.text());
    if (table.find()) {
      return Edit.insertion(file, table.end(), "\n" + setting);
    }
    return Pattern.compile("(?m)^[ \\t]*forest\\.").matcher(file.text()).find()
        ? Edit.insertion(file, 0, "forest." + setting + "\n")
        : Edit.insertion(file, file.text().length(), "\n[forest]\n" + setting + "\n");
  }

  private static String quoted(String text) {
    return "\"" + text.replace("\"", "\\\"") + "\"";
  }
}
