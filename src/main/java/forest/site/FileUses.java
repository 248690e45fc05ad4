package forest.site;

import forest.diagnostic.SourceFile;
import forest.graph.Forest;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.PlainText;
import forest.model.Tree;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Who uses the files of the folders that are copied whole: the published trees, or only private
 * text.
 */
final class FileUses {
  private static final Pattern MAY_NAME_FILES =
      Pattern.compile(
          "(?i).*\\.(css|html?|xhtml|svg|m?js|xslt?|xml|mustache|json|tex|sty|webmanifest)");
  private static final Pattern TREE_COMMENT = Pattern.compile("(?<!\\\\)%(?!\\p{XDigit}{2}).*");
  private static final Pattern NOTE_COMMENT =
      Pattern.compile("(?s)%%.*?(?:%%|\\z)|<!--.*?(?:-->|\\z)|\\\\todo\\{.*?}");

  private final Forest forest;
  private final Storage storage;
  private final Map<Path, String> files;
  private final FileMentions mentions;
  private final Map<Path, Set<Path>> namedByFile = new HashMap<>();

  /** {@code files} gives each one's path under the site root. */
  FileUses(Forest forest, Storage storage, Map<Path, String> files) {
    this.forest = forest;
    this.storage = storage;
    this.files = files;
    mentions = new FileMentions(files);
  }

  private static boolean mayNameFiles(String name) {
    return MAY_NAME_FILES.matcher(name).matches();
  }

  /** The files that a withheld tree, a comment or a to-do names in any way. */
  Set<Path> byPrivateText() {
    StringBuilder text = new StringBuilder();
    for (Document document : forest.sources().withDisplaced()) {
      SourceFile source = document.source();
      if (!document.trees().isEmpty()
          && forest.withheld().all().contains(document.trees().get(0))) {
        text.append(source.text()).append('\n');
      } else {
        SourceKind.of(source.path())
            .ifPresent(
                kind ->
                    (kind == SourceKind.TREE ? TREE_COMMENT : NOTE_COMMENT)
                        .matcher(source.text())
                        .results()
                        .forEach(comment -> text.append(comment.group()).append('\n')));
      }
    }
    forest
        .sources()
        .screen()
        .leftOut()
        .keySet()
        .forEach(file -> text.append(textOf(file)).append('\n'));
    forest.withheld().all().forEach(tree -> collect(tree, /* withProse= */ true, text));
    forest
        .crossReferences()
        .todos()
        .forEach(open -> collect(open.todo().body(), /* withProse= */ true, text));
    return withThoseTheyName(mentions.in(text, /* isLenient= */ true));
  }

  /**
   * The files that the site needs: those that its trees, its configuration or some {@code others}
   * of its files use. A name in prose is no use.
   */
  Set<Path> bySite(Collection<Path> others) {
    StringBuilder text = new StringBuilder(forest.config().text()).append('\n');
    forest.trees().forEach(tree -> collect(tree, /* withProse= */ false, text));
    Set<Path> used = mentions.in(text, /* isLenient= */ false);
    used.addAll(others);
    return withThoseTheyName(used);
  }

  private Set<Path> withThoseTheyName(Set<Path> first) {
    Set<Path> all = new HashSet<>(first);
    for (Deque<Path> queue = new ArrayDeque<>(first); !queue.isEmpty(); ) {
      namedByFile
          .computeIfAbsent(
              queue.remove(),
              file ->
                  mayNameFiles(files.getOrDefault(file, ""))
                      ? mentions.in(textOf(file), /* isLenient= */ false)
                      : Set.of())
          .stream()
          .filter(all::add)
          .forEach(queue::add);
    }
    return all;
  }

  private String textOf(Path file) {
    return TextDecoder.read(storage, forest.config().root(), file, problem -> {}).text();
  }

  private static void collect(Tree tree, boolean withProse, StringBuilder out) {
    tree.front().metas().forEach(meta -> out.append(PlainText.of(meta.value())).append('\n'));
    tree.front().parts().forEach(part -> collect(part, withProse, out));
    collect(tree.body(), withProse, out);
  }

  private static void collect(List<Content> content, boolean withProse, StringBuilder out) {
    for (Content node : content) {
      boolean isCode = false;
      if (node instanceof Content.Subtree subtree) {
        collect(subtree.tree(), withProse, out);
      } else if (node instanceof Content.Asset asset) {
        out.append(asset.path()).append('\n');
      } else if (node instanceof Content.Link link) {
        out.append(
                link.target().asset() == null ? link.target().text() : link.target().asset().path())
            .append('\n');
      } else if (node instanceof Content.Figure figure) {
        out.append(figure.source().document()).append('\n');
      } else if (node instanceof Content.Text text && withProse) {
        out.append(text.text()).append('\n');
      } else if (node instanceof Content.Element element) {
        element
            .attributes()
            .forEach(attribute -> out.append(PlainText.of(attribute.value())).append('\n'));
        isCode = Set.of("script", "style").contains(element.name().local());
      }
      for (List<Content> part : node.parts()) {
        collect(part, withProse || isCode, out);
      }
    }
  }
}
