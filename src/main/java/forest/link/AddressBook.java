package forest.link;

import forest.model.Document;
import forest.model.Tree;
import forest.read.bibtex.Bibliography;
import java.util.Map;
import java.util.Optional;

/**
 * Who has each address of this forest, settled once for all editions.
 *
 * @param owners the trees of the forest's own files, private ones included
 */
public record AddressBook(Map<String, Tree> owners, Bibliography bibliography) {
  /** The entry with a key or an address, unless a tree has that address. */
  Optional<Document> freeEntry(String name) {
    return bibliography
        .find(name)
        .filter(entry -> !owners.containsKey(entry.trees().get(0).address()));
  }

  /** The tree of a file, or else of the bibliography, before its names are resolved. */
  Optional<Tree> at(String address) {
    return Optional.ofNullable(owners.get(address))
        .or(() -> bibliography.find(address).map(entry -> entry.trees().get(0)));
  }

  /** The address that a citation's key stands for. */
  String addressOfKey(String key) {
    return owners.containsKey(key) ? key : bibliography.addressOf(key).orElse(key);
  }
}
