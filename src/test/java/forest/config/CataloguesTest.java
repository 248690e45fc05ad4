package forest.config;

import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.DiskStorage;
import forest.model.MetaKey;
import forest.model.Taxon;
import forest.testing.TestForest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's tables, and the XSLT theme, to the catalogues. */
class CataloguesTest {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  /** The cells of the rows of the first table after a text. */
  private static List<List<String>> table(String page, String after) throws IOException {
    String text = Files.readString(Path.of("docs", page));
    return text.substring(text.indexOf(after))
        .lines()
        .dropWhile(line -> !line.startsWith("| ---"))
        .skip(1)
        .takeWhile(line -> line.startsWith("|"))
        .map(line -> List.of(line.substring(2).split(" ?\\| ?")))
        .toList();
  }

  private static Stream<String> codeIn(String cell) {
    return CODE.matcher(cell).results().map(found -> found.group(1));
  }

  private static List<String> keysOf(String table) {
    return Stream.of(ConfigKey.values())
        .filter(key -> key.tables().contains(table))
        .map(ConfigKey::key)
        .toList();
  }

  static Stream<String> tables() {
    return Stream.of(ConfigKey.values()).flatMap(key -> key.tables().stream()).distinct();
  }

  @Test
  void theManualListsEveryMeta() throws IOException {
    assertThat(table("language.md", "| meta key |").stream().flatMap(row -> codeIn(row.get(0))))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(MetaKey.values()).map(MetaKey::key).toList());
  }

  @Test
  void theManualListsEveryTaxonWithThoseOfItsRole() throws IOException {
    assertThat(
            table("language.md", "| taxa |").stream()
                .map(row -> codeIn(row.get(0)).collect(Collectors.toSet())))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Taxon.values())
                .collect(
                    Collectors.groupingBy(
                        Taxon::role, Collectors.mapping(Taxon::title, Collectors.toSet())))
                .values());
  }

  @Test
  void theXsltThemeKnowsTheSameProofs() throws IOException {
    assertThat(Files.readString(Path.of("theme/default.xsl")))
        .contains("'|" + String.join("|", Taxon.PROOF.spellings()) + "|'");
  }

  @Test
  void theManualListsEveryConfigurationKey() throws IOException {
    Map<String, Set<String>> listed = new HashMap<>();
    for (String name : List.of("forest", "output")) {
      listed.put(
          name,
          table("configuration.md", "## `[" + name + "]`").stream()
              .flatMap(row -> codeIn(row.get(0)))
              .collect(Collectors.toSet()));
    }
    for (List<String> row : table("configuration.md", "## Other tables")) {
      listed.put(
          row.get(0).replaceAll("[`\\[\\]]", ""), codeIn(row.get(1)).collect(Collectors.toSet()));
    }
    listed.put(
        "",
        listed.keySet().stream()
            .map(name -> name.replaceFirst("\\..*", ""))
            .collect(Collectors.toSet()));
    assertThat(listed)
        .isEqualTo(
            tables().collect(Collectors.toMap(name -> name, name -> Set.copyOf(keysOf(name)))));
  }

  /** The hint for an unknown key lists those that the program asked its table for. */
  @ParameterizedTest
  @MethodSource("tables")
  void eachTableIsReadAsTheCatalogueSays(String table, @TempDir Path root) {
    TestForest forest =
        TestForest.at(root)
            .write("forest.toml", (table.isEmpty() ? "" : "[" + table + "]\n") + "qqqqqqqq = 1");
    ForestConfig config = ForestConfig.read(new DiskStorage(), forest.path("forest.toml"));
    assertThat(table.equals("prose") ? config.prose().problems() : config.diagnostics())
        .filteredOn(found -> found.problem() == Problem.UNKNOWN_KEY)
        .flatMap(Diagnostic::hints)
        .containsExactly("the keys here are " + String.join(", ", new TreeSet<>(keysOf(table))));
  }
}
