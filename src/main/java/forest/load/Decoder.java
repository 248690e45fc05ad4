package forest.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import forest.diagnostic.MacroCall;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.load.Codec.Tag;
import forest.model.Content;
import forest.model.ForeignHome;
import forest.model.FrontMatter;
import forest.model.Tree;
import forest.model.XmlName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one value that an {@link Encoder} wrote. */
final class Decoder {
  private final Codec codec;
  private final byte[] bytes;
  private final SourceFile own;
  private final Function<String, Optional<SourceFile>> files;
  private final List<Object> earlier = new ArrayList<>();
  private int at;

  Decoder(
      Codec codec,
      byte[] bytes,
      int offset,
      SourceFile own,
      Function<String, Optional<SourceFile>> files) {
    this.codec = codec;
    this.bytes = bytes;
    this.own = own;
    this.files = files;
    at = offset;
    earlier.add(own);
  }

  @Nullable Object value() throws ReflectiveOperationException {
    return switch (bytes[at++]) {
      case Tag.NULL -> null;
      case Tag.FALSE -> false;
      case Tag.TRUE -> true;
      case Tag.INTEGER -> Integer.valueOf(integer());
      case Tag.STRING -> string();
      case Tag.LIST -> list();
      case Tag.MAP -> map();
      case Tag.INSTANT -> Instant.ofEpochSecond(number(), number());
      case Tag.ENUM -> codec.type(integer()).constants[integer()];
      case Tag.RECORD -> record(codec.type(integer()));
      case Tag.FILE -> remember(file(string(), number()));
      case Tag.TREE ->
          remember(
              new Tree(
                  (String) value(),
                  (ForeignHome) value(),
                  (FrontMatter) present(),
                  content(),
                  (Origin) present()));
      case Tag.CALL -> remember(new MacroCall(string(), (Span) present(), (MacroCall) value()));
      case Tag.AGAIN -> earlier.get(integer());
      case Tag.TEXT -> new Content.Text(string());
      case Tag.HTML_NAME -> XmlName.html(string());
      case Tag.ORIGIN -> Origin.of(own.span(integer(), integer()));
      default -> throw new Codec.Unfit();
    };
  }

  private Object present() throws ReflectiveOperationException {
    Object value = value();
    if (value == null) {
      throw new Codec.Unfit();
    }
    return value;
  }

  @SuppressWarnings("unchecked") // It was written from such a list.
  private List<Content> content() throws ReflectiveOperationException {
    return (List<Content>) present();
  }

  private Object record(Codec.Type type) throws ReflectiveOperationException {
    @Nullable Object[] parts = new Object[type.accessors.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = value();
    }
    return requireNonNull(type.constructor).newInstance(parts);
  }

  private List<Object> list() throws ReflectiveOperationException {
    int size = integer();
    if (size < 2) {
      return size == 0 ? List.of() : List.of(present());
    }
    Object[] items = new Object[size];
    for (int i = 0; i < size; i++) {
      items[i] = present();
    }
    return List.of(items);
  }

  private Map<Object, Object> map() throws ReflectiveOperationException {
    int size = integer();
    if (size == 0) {
      return Map.of();
    }
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      map.put(present(), present());
    }
    return Collections.unmodifiableMap(map);
  }

  private SourceFile file(String name, long fingerprint) {
    return files
        .apply(name)
        .filter(file -> codec.fingerprintOf(file) == fingerprint)
        .orElseThrow(Codec.Unfit::new);
  }

  private Object remember(Object value) {
    earlier.add(value);
    return value;
  }

  private String string() {
    int header = integer();
    int length = header >> 1;
    if ((header & 1) == 0) {
      at += length;
      return length == 0 ? "" : new String(bytes, at - length, length, ISO_8859_1);
    }
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) number();
    }
    return new String(chars);
  }

  private int integer() {
    return (int) number();
  }

  private long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
