package forest.ide.index;

import forest.base.Strings;
import forest.config.SourceFolders;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.link.Glossary;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.PlainText;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.bibtex.Bibliography;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that a forest uses already, for an author who is about to type one. */
public final class Vocabulary {
  private Vocabulary() {}

  /** The most used first. */
  public static List<String> taxa(Snapshot snapshot) {
    return byFrequency(fronts(snapshot).flatMap(front -> Stream.ofNullable(front.taxon())));
  }

  /** The most used first. */
  public static List<String> tags(Snapshot snapshot) {
    return byFrequency(fronts(snapshot).flatMap(front -> front.tags().stream()));
  }

  public static Stream<String> terms(Snapshot snapshot) {
    return snapshot.forest().crossReferences().terms().stream()
        .map(term -> Strings.collapse(PlainText.of(term.text())));
  }

  /** The definition that the term in a slot links to, be it in the plural or in another case. */
  public static Optional<Glossary.Definition> definitionOf(Snapshot snapshot, Slot term) {
    Set<String> targets =
        snapshot.forest().documents().stream()
            .filter(document -> document.source().equals(term.span().file()))
            .flatMap(document -> Mentions.in(document).stream())
            .filter(mention -> Nodes.encloses(mention.origin().span(), term.span()))
            .map(Mention::target)
            .collect(Collectors.toSet());
    return snapshot.forest().crossReferences().terms().stream()
        .filter(definition -> targets.contains(definition.address() + "#" + definition.anchor()))
        .findFirst();
  }

  /**
   * The entries of the bibliography, cited or not, and the trees that are references, with their
   * keys.
   */
  public static Map<Tree, String> citable(Snapshot snapshot) {
    Map<String, Tree> works = new TreeMap<>();
    Bibliography bibliography = snapshot.sources().addresses().bibliography();
    bibliography
        .keys()
        .forEach(
            key -> bibliography.find(key).ifPresent(entry -> works.put(key, entry.trees().get(0))));
    trees(snapshot)
        .filter(
            tree ->
                tree.front().taxon() != null
                    && PlainText.of(tree.front().taxon()).equalsIgnoreCase(Taxon.REFERENCE.title()))
        .forEach(tree -> works.put(tree.address(), tree));
    Map<Tree, String> keys = new LinkedHashMap<>();
    works.forEach((key, work) -> keys.put(work, key));
    return keys;
  }

  /** The files in the asset folders, by their paths from the forest's folder. */
  public static List<String> assets(Snapshot snapshot) {
    SourceFolders folders = new SourceFolders(snapshot.config(), snapshot.storage());
    return snapshot.config().assets().stream()
        .flatMap(folder -> folders.list(folder, problem -> {}).stream())
        .map(Storage.Entry::path)
        .filter(path -> snapshot.document(path).isEmpty())
        .map(path -> TextDecoder.nameOf(snapshot.config().root(), path))
        .distinct()
        .toList();
  }

  private static Stream<Tree> trees(Snapshot snapshot) {
    return snapshot.documents().stream().flatMap(document -> document.trees().stream());
  }

  private static Stream<FrontMatter> fronts(Snapshot snapshot) {
    return trees(snapshot).flatMap(tree -> tree.inventory().fronts().stream());
  }

  private static List<String> byFrequency(Stream<List<Content>> words) {
    Map<String, Long> counts =
        words
            .map(word -> Strings.collapse(PlainText.of(word)))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }
}
