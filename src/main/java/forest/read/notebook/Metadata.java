package forest.read.notebook;

import forest.model.PrivacyFlags;
import forest.read.markdown.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The entries of a notebook's metadata that count as front matter. The rest is the business of
 * other tools.
 */
final class Metadata {
  private static final Set<String> KEYS =
      Set.of(
          "title",
          "author",
          "authors",
          "date",
          "tags",
          "keywords",
          "taxon",
          "description",
          "lang",
          "aliases");

  private Metadata() {}

  /** Under {@code forest} every key counts, and a flag that hides counts under any tool's key. */
  static List<Property> of(Json metadata) {
    List<Property> found = new ArrayList<>();
    metadata
        .members()
        .forEach(
            (key, value) -> {
              if (KEYS.contains(key) || verdict(key, value) != PrivacyFlags.Verdict.NOTHING) {
                found.add(property(key, value));
              } else if (value.isObject() || key.equals("forest")) {
                value
                    .members()
                    .forEach(
                        (inner, setting) -> {
                          if (key.equals("forest") || verdict(inner, setting).hides()) {
                            found.add(property(inner, setting));
                          }
                        });
              }
            });
    return found;
  }

  static PrivacyFlags.Verdict verdict(String key, Json value) {
    return PrivacyFlags.of(key, value::scalar);
  }

  /** The format gives each author as an object with a name. */
  private static Property property(String key, Json value) {
    List<Property.Value> values =
        value.oneOrMore().stream()
            .map(item -> item.isObject() ? item.get("name") : item)
            .filter(item -> !item.scalar().isBlank())
            .map(item -> new Property.Value(item.scalar().strip(), item.span()))
            .toList();
    return new Property(
        key,
        value.isList() ? Property.Shape.LIST : Property.Shape.SCALAR,
        values,
        value.origin().span());
  }
}
