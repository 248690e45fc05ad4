package forest.config;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What {@code forest check --prose} holds the prose to. No build reads it.
 *
 * @param preferred what to write in place of each term
 * @param words the file of words that are spelt right
 * @param dictionaries the names of hunspell's dictionaries, by language
 * @param problems the mistakes in these settings
 */
public record ProseSettings(
    Map<String, String> preferred,
    Path words,
    Map<String, List<String>> dictionaries,
    List<Diagnostic> problems) {
  static ProseSettings read(ConfigTable all, Path root, Storage storage) {
    // Unknown keys are added later, when those of the whole file are reported.
    List<Diagnostic> problems = new ArrayList<>();
    ConfigTable prose = all.tableApart(ConfigKey.PROSE, problems::add);
    Map<String, String> preferred = new TreeMap<>();
    ConfigTable prefer = prose.table(ConfigKey.PREFER);
    for (String term : prefer.keys()) {
      Optional.ofNullable(prefer.stringNamed(term))
          .filter(better -> !term.isBlank())
          .ifPresent(better -> preferred.put(Strings.nfc(term.strip()), better));
    }
    Map<String, List<String>> dictionaries = new TreeMap<>();
    ConfigTable table = prose.table(ConfigKey.DICTIONARIES);
    for (String language : table.keys()) {
      Optional.ofNullable(table.stringNamed(language))
          .ifPresent(
              names ->
                  dictionaries.put(
                      language.toLowerCase(Locale.ROOT),
                      List.of(names.strip().split("\\s*,\\s*"))));
    }
    Optional<Path> words = prose.path(ConfigKey.WORDS, root);
    if (words.isPresent() && storage.stat(words.get()).isEmpty()) {
      problems.add(
          Problem.BAD_CONFIG
              .at(
                  prose.spanOf(ConfigKey.WORDS),
                  "the word list `" + TextDecoder.nameOf(root, words.get()) + "` does not exist")
              .withSeverity(Severity.WARNING)
              .hint("create it, with one word on each line"));
    }
    return new ProseSettings(
        preferred,
        words.orElse(root.resolve("words.txt")),
        dictionaries,
        Collections.unmodifiableList(problems));
  }
}
