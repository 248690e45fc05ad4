package forest.graph;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The files that only private trees use. Forester 4 publishes asset folders whole, so these must be
 * known to keep them back.
 */
public final class WithheldFiles {
  private final Set<String> names = new HashSet<>();
  private final ForestConfig config;

  WithheldFiles(ForestConfig config, Collection<Tree> hidden, List<Tree> published) {
    this.config = config;
    hidden.forEach(tree -> collect(tree, names::add));
    if (!names.isEmpty()) {
      published.forEach(tree -> collect(tree, names::remove));
    }
  }

  /** {@code name} is the file's path under the site root. */
  public boolean contains(String name) {
    return names.contains(Strings.nfc(name));
  }

  private void collect(Tree tree, Consumer<String> names) {
    tree.front().metas().forEach(meta -> names.accept(siteName(PlainText.of(meta.value()))));
    tree.front().parts().forEach(part -> collect(part, names));
    collect(tree.body(), names);
  }

  private void collect(List<Content> content, Consumer<String> names) {
    for (Content node : content) {
      if (node instanceof Content.Subtree subtree) {
        collect(subtree.tree(), names);
      } else if (node instanceof Content.Asset asset) {
        collect(asset, names);
      } else if (node instanceof Content.Link link && link.target().asset() != null) {
        collect(link.target().asset(), names);
      } else if (node instanceof Content.Link link) {
        names.accept(siteName(link.target().text()));
      } else if (node instanceof Content.Element element) {
        element
            .attributes()
            .forEach(attribute -> names.accept(siteName(PlainText.of(attribute.value()))));
      }
      node.parts().forEach(part -> collect(part, names));
    }
  }

  private void collect(Content.Asset asset, Consumer<String> names) {
    String path = asset.path().replaceFirst("^(\\./)+", "");
    for (Path folder : config.assets()) {
      String prefix =
          folder.equals(config.root()) ? "" : TextDecoder.nameOf(config.root(), folder) + "/";
      if (path.startsWith(prefix)) {
        names.accept(path.substring(prefix.length()));
      }
    }
  }

  private String siteName(String url) {
    String path = url.strip().replaceFirst("(?s)[?#].*", "");
    String prefix =
        Stream.of(config.url().root(), config.url().rootRoute(), "./")
            .filter(path::startsWith)
            .findFirst()
            .orElse("");
    return Strings.nfc(SiteUrl.decode(path.substring(prefix.length())));
  }
}
