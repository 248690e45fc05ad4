package forest.ide.prose;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.ide.index.Snapshot;
import forest.ide.index.Vocabulary;
import forest.ide.refactor.Change;
import forest.ide.refactor.Edit;
import forest.io.TextDecoder;
import forest.link.Plurals;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Taxon;
import forest.model.Tree;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The words and phrases that are right in one forest, whatever a dictionary says: its word list,
 * its terms and its people.
 */
public final class KnownWords {
  private final Set<String> known = new HashSet<>();

  KnownWords(Snapshot snapshot, Consumer<Diagnostic> report) {
    listOf(snapshot, report)
        .ifPresent(
            list ->
                list.text()
                    .lines()
                    .map(line -> line.replaceFirst("#.*", ""))
                    .forEach(
                        line -> {
                          known.add(folded(Strings.collapse(line).strip()));
                          addWords(line);
                        }));
    snapshot.config().prose().preferred().values().forEach(this::addWords);
    snapshot
        .forest()
        .crossReferences()
        .terms()
        .forEach(term -> addWords(term.key() + " " + PlainText.of(term.text())));
    for (Tree tree :
        Stream.concat(
                snapshot.forest().trees().stream(), Vocabulary.citable(snapshot).keySet().stream())
            .toList()) {
      tree.inventory()
          .fronts()
          .forEach(
              front ->
                  front.attributions().forEach(person -> addWords(PlainText.of(person.name()))));
      FrontMatter front = tree.front();
      if (front.title() != null
          && front.taxon() != null
          && PlainText.of(front.taxon()).equalsIgnoreCase(Taxon.PERSON.title())) {
        addWords(PlainText.of(front.title()));
      }
    }
  }

  /** The change that adds a word to the forest's list. */
  public static Change adding(String word, Snapshot snapshot) {
    return listOf(snapshot, problem -> {})
        .map(
            list -> {
              String text = list.text();
              return new Change(
                  List.of(
                      new Edit(
                          list.span(text.length(), text.length()),
                          (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + word + "\n")),
                  Map.of(),
                  Map.of());
            })
        .orElseGet(
            () ->
                new Change(
                    List.of(), Map.of(snapshot.config().prose().words(), word + "\n"), Map.of()));
  }

  /** In any letter case, in the plural, and in the possessive. */
  boolean has(String word) {
    String bare = folded(word).replaceFirst("'s$|^(?:[cdjlmnst]|qu)'", "");
    return known.contains(bare) || Plurals.singulars(bare).stream().anyMatch(known::contains);
  }

  private static Optional<SourceFile> listOf(Snapshot snapshot, Consumer<Diagnostic> report) {
    return snapshot
        .storage()
        .stat(snapshot.config().prose().words())
        .map(
            entry -> TextDecoder.read(snapshot.storage(), snapshot.config().root(), entry, report));
  }

  private void addWords(String text) {
    ProseCheck.WORD
        .matcher(text)
        .results()
        .map(word -> folded(word.group()))
        .forEach(
            word -> {
              known.add(word);
              known.addAll(Plurals.singulars(word));
            });
  }

  private static String folded(String word) {
    return Strings.nfc(word).replace('’', '\'').toLowerCase(Locale.ROOT);
  }
}
