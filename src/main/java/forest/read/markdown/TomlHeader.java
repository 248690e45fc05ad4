package forest.read.markdown;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Front matter between lines of {@code +++}, as Hugo and Zola have it. */
final class TomlHeader {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|'''.*?'''|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|'[^'\\n]*+'|#[^\\n]*+|[^\\s,\\[\\]#]++");

  private final Span text;
  private final TomlParseResult table;

  private TomlHeader(Span text) {
    this.text = text;
    table = Toml.parse(text.text());
  }

  /** Empty unless it is valid TOML. A key of an inner table is given with its dots. */
  static Optional<List<Property>> read(Span text) {
    TomlHeader header = new TomlHeader(text);
    return header.table.hasErrors()
        ? Optional.empty()
        : Optional.of(
            header.table.keyPathSet().stream()
                .map(header::property)
                .sorted(Comparator.comparingInt(property -> property.span().start()))
                .toList());
  }

  private Property property(List<String> path) {
    SourceFile file = text.file();
    int line = text.line() + requireNonNull(table.inputPositionOf(path)).line() - 1;
    int start = file.startOfLine(line);
    int equals = Math.max(start, Math.min(file.text().indexOf('=', start), file.endOfLine(line)));
    Object value = requireNonNull(table.get(path));
    List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
    boolean isFlat =
        path.size() == 1
            && items.stream()
                .noneMatch(item -> item instanceof TomlTable || item instanceof TomlArray);
    List<Property.Value> values = new ArrayList<>();
    Iterator<MatchResult> tokens =
        TOKEN
            .matcher(file.text())
            .region(equals + 1, text.end())
            .results()
            .filter(token -> !token.group().startsWith("#"))
            .iterator();
    for (int i = 0; isFlat && i < items.size() && tokens.hasNext(); i++) {
      MatchResult token = tokens.next();
      values.add(
          new Property.Value(
              Strings.trim(items.get(i).toString()), file.span(token.start(), token.end())));
    }
    values.removeIf(item -> item.text().isEmpty());
    return new Property(
        String.join(".", path),
        !isFlat
            ? Property.Shape.MAPPING
            : value instanceof TomlArray ? Property.Shape.LIST : Property.Shape.SCALAR,
        values,
        file.span(start, equals));
  }
}
