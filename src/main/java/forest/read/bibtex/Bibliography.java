package forest.read.bibtex;

import forest.model.Document;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The entries of a forest's BibTeX files. A library holds thousands that no tree cites, so their
 * trees are made on demand.
 */
public final class Bibliography {
  private final Map<String, BibEntry> entries;

  /** The few keys that cannot be addresses, by the address that each gets instead. */
  private final Map<String, String> keysByAddress = new HashMap<>();

  private final Map<String, Document> made = new ConcurrentHashMap<>();

  public Bibliography(Map<String, BibEntry> entries) {
    this.entries = entries;
    entries.keySet().stream()
        .filter(key -> !ReferenceTree.addressOf(key).equals(key))
        .forEach(key -> keysByAddress.put(ReferenceTree.addressOf(key), key));
  }

  public static Bibliography empty() {
    return new Bibliography(Map.of());
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  /** The address of the entry with a key. */
  public Optional<String> addressOf(String key) {
    return entries.containsKey(key) ? Optional.of(ReferenceTree.addressOf(key)) : Optional.empty();
  }

  /** The document of the entry with a key or an address. It holds one reference tree. */
  public Optional<Document> find(String name) {
    return Optional.ofNullable(entries.get(keysByAddress.getOrDefault(name, name)))
        .map(
            entry ->
                made.computeIfAbsent(
                    entry.key(),
                    key ->
                        Document.of(
                            entry.span().file(),
                            List.of(ReferenceTree.of(completed(entry))),
                            List.of())));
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
}
