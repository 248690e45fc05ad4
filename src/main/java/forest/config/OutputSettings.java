package forest.config;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The {@code [output]} table: which pages a build writes, and how they link to each other. */
public record OutputSettings(List<OutputFormat> formats, boolean relativeUrls) {
  private static final List<String> DEFAULT =
      List.of(OutputFormat.HTML.key(), OutputFormat.XML.key());

  static OutputSettings read(ConfigTable table, boolean addsXml, boolean hasNoUrl) {
    List<String> known = Stream.of(OutputFormat.values()).map(OutputFormat::key).toList();
    List<String> typed =
        table.strings(ConfigKey.FORMATS, DEFAULT).stream()
            .map(format -> format.toLowerCase(Locale.ROOT))
            .toList();
    boolean isValid = !typed.isEmpty() && known.containsAll(typed);
    if (!isValid) {
      table.reject(
          ConfigKey.FORMATS,
          "must list one or more of `" + String.join("`, `", known) + "`",
          "write `formats = [\"html\", \"xml\"]`");
    }
    return new OutputSettings(
        Stream.of(OutputFormat.values())
            .filter(
                format ->
                    (isValid ? typed : DEFAULT).contains(format.key())
                        || (addsXml && format == OutputFormat.XML))
            .toList(),
        table.flag(ConfigKey.RELATIVE_URLS, hasNoUrl));
  }

  public boolean html() {
    return formats.contains(OutputFormat.HTML);
  }

  public boolean xml() {
    return formats.contains(OutputFormat.XML);
  }

  /**
   * The files in each tree's folder. Without HTML, {@code index.html} leads to the first format.
   */
  public List<String> files() {
    return Stream.concat(Stream.of(OutputFormat.HTML), formats.stream())
        .distinct()
        .map(OutputFormat::file)
        .toList();
  }
}
