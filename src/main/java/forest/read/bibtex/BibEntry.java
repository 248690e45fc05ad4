package forest.read.bibtex;

import forest.diagnostic.Span;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One entry of a BibTeX file.
 *
 * @param type in lower case
 * @param fields TeX by lower-case name, in the order written, with abbreviations expanded
 * @param span where the key is
 */
public record BibEntry(String type, String key, Map<String, String> fields, Span span) {
  /** Reference managers keep the reader's own notes and the paths of local files in these. */
  private static final Pattern PERSONAL =
      Pattern.compile(
          "file|pdf|local-url|annote|annotation|comments?(-.*)?|review|owner|groups|keywords|mendeley-.*|bdsk-.*|date-(added|modified)");

  /** The first of these fields that has a value; empty if none has. */
  String field(String... names) {
    for (String name : names) {
      String value = fields.getOrDefault(name, "");
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** The entry with the fields that it lacks taken from the one that its {@code crossref} names. */
  BibEntry inheriting(BibEntry parent) {
    Map<String, String> merged = new LinkedHashMap<>(fields);
    merged.remove("crossref");
    parent.fields.forEach(
        (name, value) -> {
          if (!name.equals("doi") && !name.equals("crossref") && !name.equals("subtitle")) {
            merged.putIfAbsent(name, value);
          }
        });
    if (fields.containsKey("title") && parent.fields.containsKey("title")) {
      merged.putIfAbsent("booktitle", parent.field("title"));
    }
    return new BibEntry(type, key, merged, span);
  }

  /** BibTeX that stands alone and is fit to publish. */
  String source() {
    StringBuilder out = new StringBuilder("@" + type + "{" + key + ",\n");
    fields.forEach(
        (name, value) -> {
          if (!PERSONAL.matcher(name).matches()) {
            out.append("  ").append(name).append(" = {").append(value).append("},\n");
          }
        });
    return out.append('}').toString();
  }
}
