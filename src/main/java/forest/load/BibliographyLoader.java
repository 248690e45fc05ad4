package forest.load;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Document;
import forest.read.bibtex.BibEntry;
import forest.read.bibtex.BibParser;
import forest.read.bibtex.ReferenceTree;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries of a forest's BibTeX files. */
public final class BibliographyLoader {
  private final ForestConfig config;
  private final Storage storage;
  private final List<Diagnostic> problems = new ArrayList<>();
  private List<Optional<Storage.Entry>> lastRead = List.of();
  private Map<String, Document> references = Map.of();

  BibliographyLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  /** A reference tree for each entry, by key. */
  Map<String, Document> load(Scan scan) {
    List<Optional<Storage.Entry>> files =
        config.paper().bibliography().stream().map(this::find).toList();
    if (!files.equals(lastRead)) {
      problems.clear();
      references = new References(read(files));
      lastRead = files;
    }
    problems.forEach(scan.report());
    return references;
  }

  /** The file may have been saved with decomposed accents, or with {@code .BIB}. */
  private Optional<Storage.Entry> find(Path file) {
    String name = String.valueOf(file.getFileName());
    return Stream.of(
            name,
            Normalizer.normalize(name, Normalizer.Form.NFD),
            name.replaceFirst("\\.bib$", ".BIB"))
        .flatMap(spelling -> storage.stat(file.resolveSibling(spelling)).stream())
        .findFirst();
  }

  private Map<String, BibEntry> read(List<Optional<Storage.Entry>> files) {
    BibParser parser = new BibParser(problems::add);
    Map<String, BibEntry> entries = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      if (files.get(i).isEmpty()) {
        problems.add(
            Problem.BAD_BIBTEX
                .at(
                    config.spanOf("bibliography"),
                    "there is no file `"
                        + TextDecoder.nameOf(config.root(), config.paper().bibliography().get(i))
                        + "`")
                .hint("the path is relative to forest.toml"));
        continue;
      }
      for (BibEntry entry :
          parser.parse(
              TextDecoder.read(
                  storage, config.root(), files.get(i).orElseThrow(), problems::add))) {
        BibEntry first = entries.putIfAbsent(entry.key(), entry);
        if (first != null && !first.fields().equals(entry.fields())) {
          problems.add(
              Problem.BAD_BIBTEX
                  .at(
                      entry.span(),
                      "the key `" + entry.key() + "` is taken, so this entry is skipped")
                  .see("first used at", first.span())
                  .hint("give it another key"));
        }
      }
    }
    return entries;
  }

  /** A library holds thousands of entries that no tree cites, so trees are made on demand. */
  private static final class References extends java.util.AbstractMap<String, Document> {
    private final Map<String, BibEntry> entries;
    private final Map<String, Document> made = new ConcurrentHashMap<>();

    References(Map<String, BibEntry> entries) {
      this.entries = entries;
    }

    @Override
    public @Nullable Document get(Object key) {
      BibEntry entry = entries.get(key);
      return entry == null ? null : document(entry);
    }

    @Override
    public boolean containsKey(Object key) {
      return entries.containsKey(key);
    }

    @Override
    public int size() {
      return entries.size();
    }

    @Override
    public Set<String> keySet() {
      return Collections.unmodifiableSet(entries.keySet());
    }

    @Override
    public Set<Map.Entry<String, Document>> entrySet() {
      Map<String, Document> all = new LinkedHashMap<>();
      entries.forEach((key, entry) -> all.put(key, document(entry)));
      return Collections.unmodifiableMap(all).entrySet();
    }

    /** BibTeX ignores case in a {@code crossref}. */
    private BibEntry completed(BibEntry entry) {
      String key = entry.field("crossref");
      return key.isEmpty()
          ? entry
          : Optional.ofNullable(entries.get(key))
              .or(
                  () ->
                      entries.values().stream()
                          .filter(other -> other.key().equalsIgnoreCase(key))
                          .findFirst())
              .map(entry::inheriting)
              .orElse(entry);
    }

    private Document document(BibEntry entry) {

      return made.computeIfAbsent(
          entry.key(),
          key ->
              Document.of(
                  entry.span().file(), List.of(ReferenceTree.of(completed(entry))), List.of()));
    }
  }
}
