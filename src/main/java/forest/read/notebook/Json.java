package forest.read.notebook;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.TextDecoder;
import forest.read.markdown.MarkdownText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A value of JSON that knows its place in its file. Asking for the wrong type is an error at that
 * place.
 */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes NaN where a program gave it one.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(TextDecoder.LARGEST_FILE).build())
          .build();

  private final String name;
  private final JsonToken kind;
  private final Span span;
  private final String scalar;
  private final Map<String, Json> members;
  private final List<Json> items;

  private Json(
      String name,
      JsonToken kind,
      Span span,
      String scalar,
      Map<String, Json> members,
      List<Json> items) {
    this.name = name;
    this.kind = kind;
    this.span = span;
    this.scalar = scalar;
    this.members = members;
    this.items = items;
  }

  /** Throws a {@link DiagnosticException} unless the file is one value of JSON. */
  static Json parse(SourceFile file) {
    try (JsonParser parser = FACTORY.createParser(file.text().toCharArray())) {
      if (parser.nextToken() == null) {
        throw damaged(file.start(), "the file is empty");
      }
      Json whole = read(parser, file, "the notebook");
      if (parser.nextToken() != null) {
        throw damaged(placeOf(parser.currentTokenLocation(), file), "more text follows its end");
      }
      return whole;
    } catch (JsonProcessingException e) {
      // The rest of the library's message speaks of its own settings.
      throw damaged(
          placeOf(e.getLocation(), file),
          "it is not valid JSON ("
              + e.getOriginalMessage()
                  .split(": | \\((?=start|for|from)|\n", 2)[0]
                  .replaceFirst(" \\(code .*", "")
              + ")");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Json read(JsonParser parser, SourceFile file, String name) throws IOException {
    JsonToken kind = parser.currentToken();
    int start = (int) parser.currentTokenLocation().getCharOffset();
    Map<String, Json> members = kind == JsonToken.START_OBJECT ? new LinkedHashMap<>() : Map.of();
    List<Json> items = kind == JsonToken.START_ARRAY ? new ArrayList<>() : List.of();
    while (kind.isStructStart() && !parser.nextToken().isStructEnd()) {
      if (kind == JsonToken.START_ARRAY) {
        items.add(read(parser, file, name.startsWith("`") ? "an item of " + name : name));
      } else {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, read(parser, file, "`" + key + "`"));
      }
    }
    String scalar = kind.isStructStart() || kind == JsonToken.VALUE_NULL ? "" : parser.getText();
    return new Json(
        name,
        kind,
        file.span(start, (int) parser.currentLocation().getCharOffset()),
        scalar,
        members,
        items);
  }

  private static Span placeOf(@Nullable JsonLocation location, SourceFile file) {
    int offset =
        location == null
            ? 0
            : (int) Math.max(0, Math.min(location.getCharOffset(), file.text().length()));
    return file.span(offset, offset);
  }

  static DiagnosticException damaged(Span place, String why) {
    return new DiagnosticException(
        Problem.BAD_NOTEBOOK
            .at(place, "this notebook is damaged: " + why)
            .hint("mend it here, or restore it from version control or from `.ipynb_checkpoints`"));
  }

  Span span() {
    return span;
  }

  /** Where the value starts. A whole cell would be too much to underline. */
  Origin origin() {
    return Origin.of(span.file().span(span.start(), span.start() + 1));
  }

  boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }

  boolean isList() {
    return kind == JsonToken.START_ARRAY;
  }

  /** A string, a number or a truth value as text; empty for any other value. */
  String scalar() {
    return scalar;
  }

  /** None for null. */
  Map<String, Json> members() {
    require(isObject(), "an object");
    return members;
  }

  /** None for null. */
  List<Json> items() {
    require(isList(), "a list");
    return items;
  }

  /** The items of a list, or else the value itself. */
  List<Json> oneOrMore() {
    return isList() ? items : List.of(this);
  }

  /** A member, which counts as null if it is absent. */
  Json get(String key) {
    Json member = members().get(key);
    return member != null
        ? member
        : new Json("`" + key + "`", JsonToken.VALUE_NULL, origin().span(), "", Map.of(), List.of());
  }

  /** A member that must be there. */
  Json need(String key) {
    if (!members().containsKey(key)) {
      throw damaged(origin().span(), name + " has no `" + key + "`");
    }
    return get(key);
  }

  /** A string, or a list of strings joined. */
  String text() {
    return TextDecoder.withPlainLineBreaks(rawText());
  }

  /** The same with its carriage returns, which mean something to a terminal. */
  String rawText() {
    return strings().stream().map(Json::scalar).collect(Collectors.joining());
  }

  /** The same, with the place in the file of each character. */
  MarkdownText markdown() {
    StringBuilder text = new StringBuilder();
    NavigableMap<Integer, Integer> runs = new TreeMap<>(Map.of(0, span.start()));
    String written = span.file().text();
    for (Json line : strings()) {
      int at = line.span.start() + 1;
      runs.put(text.length(), at);
      for (int i = 0; i < line.scalar.length(); i++) {
        char c = line.scalar.charAt(i);
        if (!line.scalar.startsWith("\r\n", i)) {
          text.append(c == '\r' ? '\n' : c);
        }
        if (written.charAt(at++) == '\\') {
          at += written.charAt(at) == 'u' ? "u0000".length() : 1;
          runs.put(text.length(), at);
        }
      }
    }
    return MarkdownText.ofRuns(text.toString(), span, runs);
  }

  private List<Json> strings() {
    oneOrMore().forEach(line -> line.require(line.kind == JsonToken.VALUE_STRING, "text"));
    return oneOrMore();
  }

  private void require(boolean isRight, String wanted) {
    if (!isRight && kind != JsonToken.VALUE_NULL) {
      throw damaged(origin().span(), name + " must be " + wanted);
    }
  }
}
