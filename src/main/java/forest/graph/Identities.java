package forest.graph;

import forest.base.Digests;
import forest.config.SiteUrl;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.DatalogTerm;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.MetaKey;
import forest.model.Query;
import forest.model.Relation;
import forest.model.Target;
import forest.model.Tree;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The things that trees say they describe, and the page that stands for each. */
final class Identities {
  private static final Pattern DOI =
      Pattern.compile("(?i)(?:doi:|https?://(?:dx\\.)?doi\\.org/)(.+)");
  private static final Pattern WEB = Pattern.compile("(?is)https?://([^/]*)(.*?)/?");

  private final Map<String, Tree> pages = new HashMap<>();
  private final Map<Tree, List<Tree>> gathered = new LinkedHashMap<>();

  Identities(List<Tree> trees, UnaryOperator<String> generatedAddress) {
    Map<String, Map<Tree, Mention>> describers = new TreeMap<>();
    for (Tree tree : trees) {
      for (FrontMatter front : tree.inventory().fronts()) {
        for (Mention uri : front.describes()) {
          describers
              .computeIfAbsent(normal(uri.target()), key -> new LinkedHashMap<>())
              .putIfAbsent(tree, uri);
        }
      }
    }
    describers.forEach(
        (uri, found) -> {
          List<Tree> members = List.copyOf(found.keySet());
          Tree page =
              members.size() == 1
                  ? members.get(0)
                  : gathering(generatedAddress.apply("about/" + Digests.md5(uri)), found);
          pages.put(uri, page);
          if (members.size() > 1) {
            gathered.put(page, members);
          }
        });
  }

  @Nullable Tree pageFor(String uri) {
    return pages.isEmpty() || !Addresses.hasScheme(uri) ? null : pages.get(normal(uri));
  }

  Collection<Tree> gatherings() {
    return Collections.unmodifiableSet(gathered.keySet());
  }

  List<Tree> meant(Tree page) {
    return gathered.isEmpty() ? List.of(page) : gathered.getOrDefault(page, List.of(page));
  }

  /** One spelling for a URI: a DOI in any form and case, and http beside https. */
  static String normal(String uri) {
    Matcher doi = DOI.matcher(uri);
    if (doi.matches()) {
      return "https://doi.org/" + SiteUrl.decode(doi.group(1)).toLowerCase(Locale.ROOT);
    }
    Matcher web = WEB.matcher(uri);
    return web.matches() ? "https://" + web.group(1).toLowerCase(Locale.ROOT) + web.group(2) : uri;
  }

  private static Tree gathering(String address, Map<Tree, Mention> describers) {
    Mention uri = describers.values().iterator().next();
    List<Content> title =
        describers.keySet().stream()
            .map(tree -> tree.front().title())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Content.text(uri.target()));
    FrontMatter front =
        new FrontMatter.Builder()
            .title(title)
            .meta(
                MetaKey.EXTERNAL,
                Content.text(
                    DOI.matcher(uri.target()).matches() ? normal(uri.target()) : uri.target()))
            .build();
    Query members =
        new Query.Related(
            /* paths= */ false,
            /* incoming= */ true,
            Relation.DESCRIBES.globalName(),
            new DatalogTerm.Location(Target.of(uri.target())));
    return new Tree(
        address, front, List.of(new Content.Listing(members, uri.origin())), uri.origin());
  }
}
