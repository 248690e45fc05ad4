package forest.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import forest.config.ForestConfig;
import forest.config.ForesterTheme;
import forest.config.SiteUrl;
import forest.config.SourceFolders;
import forest.graph.TreeIndex;
import forest.io.DiskStorage;
import forest.io.TextDecoder;
import forest.read.bundle.Bundle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What lies in an output folder that has no list of written files: an earlier site of ours or of
 * Forester's, or somebody's own files.
 */
final class UnlistedOutput {
  private static final int SNIFFED_BYTES = 4096;
  private static final String MANIFEST = "forest.json";

  /** Figures and assets are named by their hashes. */
  private static final Pattern GENERATED_NAME =
      Pattern.compile(
          "(.*/)?(\\p{XDigit}{32}|bafk[a-z2-7]{55})(\\.[^/]*)?|"
              + TreeIndex.GENERATED
              + ".*|forest\\.json|default\\.xsl|\\.nojekyll");

  private static final Pattern GENERATED_XML =
      Pattern.compile(
          ForesterTheme.NAMESPACE_OF_4
              + "|"
              + ForesterTheme.NAMESPACE_OF_5
              + "|<title>This page has moved</title>");
  private static final Pattern GENERATED_HTML =
      Pattern.compile(
          TreeIndex.GENERATED
              + "forest\\.css|<title>This page has moved</title>|http-equiv=.refresh[^>]*(/|\\.xml)['\"]");

  private final Path siteRoot;

  private final Set<String> generated = new TreeSet<>();
  private final Set<String> others = new TreeSet<>();
  private final boolean isOurs;
  private final boolean isSite;

  /** Only the site's own folder is looked at, since other sites may lie beside it. */
  UnlistedOutput(Path output, ForestConfig config, Site site) {
    String prefix = config.siteFolder();
    siteRoot = output.resolve(prefix);
    Predicate<Path> isOwnFolder =
        folder ->
            !Files.isSymbolicLink(folder)
                && !Files.exists(folder.resolve(MANIFEST))
                && !Files.exists(folder.resolve(SourceFolders.OUTPUT_MANIFEST));
    List<String> names =
        Files.isDirectory(siteRoot)
            ? new DiskStorage()
                .list(siteRoot, isOwnFolder, problem -> {}).stream()
                    .map(entry -> TextDecoder.nameOf(siteRoot, entry.path()))
                    .toList()
            : List.of();
    Set<String> pages = listedPages(config.url().folder());
    names.stream()
        .filter(name -> name.endsWith(".xml") && starts(name, GENERATED_XML))
        .forEach(pages::add);
    isOurs = names.stream().anyMatch(name -> name.startsWith(TreeIndex.GENERATED));
    isSite = isOurs || names.stream().anyMatch(pages::contains);
    Map<String, Path> withheld =
        site.withheld().stream()
            .collect(
                Collectors.toMap(
                    Site.Withheld::name, Site.Withheld::file, (first, second) -> first));
    for (String name : names) {
      (isSite && (isGenerated(name, pages) || isCopy(name, withheld.get(name)))
              ? generated
              : others)
          .add(prefix + name);
    }
    if (isSite) {
      generated.add(prefix + ".nojekyll");
    }
  }

  /** Whether it holds a site of ours, whose list was lost. */
  boolean isOurs() {
    return isOurs;
  }

  /** Whether it holds a site of ours or of Forester's. */
  boolean isSite() {
    return isSite;
  }

  /** The files that a build evidently made, by their paths under the output folder. */
  Set<String> generated() {
    return generated;
  }

  /** The other files, apart from hidden ones. */
  Set<String> others() {
    return others;
  }

  private boolean isGenerated(String name, Set<String> pages) {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    String file = name.substring(folder.length());
    boolean isBesidePage =
        pages.contains(folder + "index.xml") || pages.contains(folder + "index.html");
    return pages.contains(name)
        || GENERATED_NAME.matcher(name).matches()
        || name.equals("index.html")
        || (isOurs && name.matches("sitemap(-?\\d+)?\\.xml"))
        || (isBesidePage
            && (file.matches("index\\.(html|xml|tree)|atom\\.xml")
                || ("/" + folder).endsWith("/" + file.replaceFirst("\\.pdf$", "/"))))
        || (name.endsWith(".html") && starts(name, GENERATED_HTML))
        || (name.endsWith(".json")
            && starts(name, Pattern.compile(Pattern.quote('"' + Bundle.FORMAT + '"'))));
  }

  /**
   * The pages that {@code forest.json} lists: an array since Forester 5, and before that an object
   * keyed by address.
   */
  private Set<String> listedPages(String prefix) {
    Set<String> pages = new HashSet<>();
    try {
      JsonElement manifest = JsonParser.parseString(Files.readString(siteRoot.resolve(MANIFEST)));
      for (JsonElement tree :
          manifest.isJsonArray()
              ? manifest.getAsJsonArray().asList()
              : manifest.getAsJsonObject().asMap().values()) {
        if (tree.getAsJsonObject().get("route") instanceof JsonPrimitive typed) {
          String route =
              SiteUrl.decode(typed.getAsString())
                  .replaceFirst("^/(" + Pattern.quote(prefix) + ")?", "");
          pages.add(route.endsWith("/") ? route + "index.html" : route);
        }
      }
    } catch (IOException
        | JsonParseException
        | IllegalStateException e) { // The pages are then known by their content alone.
    }
    return pages;
  }

  private boolean starts(String name, Pattern mark) {
    try (InputStream in = Files.newInputStream(siteRoot.resolve(name))) {
      return mark.matcher(new String(in.readNBytes(SNIFFED_BYTES), UTF_8)).find();
    } catch (IOException e) {
      return false;
    }
  }

  private boolean isCopy(String name, @Nullable Path source) {
    try {
      return source != null && Files.mismatch(siteRoot.resolve(name), source) < 0;
    } catch (IOException e) {
      return false;
    }
  }
}
