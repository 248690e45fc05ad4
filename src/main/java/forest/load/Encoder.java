package forest.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forest.diagnostic.MacroCall;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.load.Codec.Tag;
import forest.model.Content;
import forest.model.Tree;
import forest.model.XmlName;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one value for a {@link Codec}. */
final class Encoder {
  private final Codec codec;
  private final SourceFile own;
  private final IdentityHashMap<Object, Integer> earlier = new IdentityHashMap<>();
  private byte[] bytes = new byte[4096];
  private int size;

  Encoder(Codec codec, SourceFile own) {
    this.codec = codec;
    this.own = own;
    remember(own);
  }

  byte[] bytesOf(Object value) throws ReflectiveOperationException {
    write(value);
    return Arrays.copyOf(bytes, size);
  }

  private void write(@Nullable Object value) throws ReflectiveOperationException {
    if (value == null) {
      number(Tag.NULL);
    } else if (value instanceof Content.Text text) {
      number(Tag.TEXT).string(text.text());
    } else if (value instanceof String text) {
      number(Tag.STRING).string(text);
    } else if (value instanceof Boolean flag) {
      number(flag ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Origin origin
        && origin.calls() == null
        && origin.span().file().equals(own)) {
      number(Tag.ORIGIN).number(origin.span().start()).number(origin.span().end());
    } else if (value instanceof XmlName name
        && name.prefix().equals("html")
        && name.namespace().equals(XmlName.HTML)) {
      number(Tag.HTML_NAME).string(name.local());
    } else if (value instanceof SourceFile || value instanceof Tree || value instanceof MacroCall) {
      writeShared(value);
    } else if (value instanceof Record) {
      Codec.Type type = codec.typeOf(value.getClass());
      number(Tag.RECORD).number(type.number);
      for (Method accessor : type.accessors) {
        write(accessor.invoke(value));
      }
    } else {
      writeOther(value);
    }
  }

  private void writeOther(Object value) throws ReflectiveOperationException {
    if (value instanceof List<?> list) {
      number(Tag.LIST).number(list.size());
      for (Object item : list) {
        write(item);
      }
    } else if (value instanceof Integer whole) {
      number(Tag.INTEGER).number(whole);
    } else if (value instanceof Enum<?> constant) {
      Codec.Type type = codec.typeOf(constant.getDeclaringClass());
      number(Tag.ENUM).number(type.number).number(Arrays.asList(type.constants).indexOf(constant));
    } else if (value instanceof Map<?, ?> map) {
      number(Tag.MAP).number(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getKey());
        write(entry.getValue());
      }
    } else if (value instanceof Instant instant) {
      number(Tag.INSTANT).number(instant.getEpochSecond()).number(instant.getNano());
    } else {
      throw new Codec.Unfit();
    }
  }

  /** Files and trees are compared by identity, and many origins share one chain of calls. */
  private void writeShared(Object value) throws ReflectiveOperationException {
    Integer known = earlier.get(value);
    if (known != null) {
      number(Tag.AGAIN).number(known);
      return;
    }
    if (value instanceof SourceFile file) {
      number(Tag.FILE).string(file.name()).number(codec.fingerprintOf(file));
    } else if (value instanceof MacroCall call) {
      number(Tag.CALL).string(call.name());
      write(call.site());
      write(call.caller());
    } else if (value instanceof Tree tree) {
      number(Tag.TREE);
      for (Object part :
          Arrays.asList(
              tree.isNamed() ? tree.address() : null,
              tree.home(),
              tree.front(),
              tree.body(),
              tree.origin())) {
        write(part);
      }
    }
    remember(value);
  }

  private void remember(Object value) {
    earlier.put(value, earlier.size());
  }

  /** Seven bits to a byte, the lowest first. */
  private Encoder number(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** A text in Latin-1 is read back by one copy. Any other is stored character by character. */
  private Encoder string(String text) {
    byte[] narrow = text.getBytes(ISO_8859_1);
    boolean fits = text.equals(new String(narrow, ISO_8859_1));
    number(2L * text.length() + (fits ? 0 : 1));
    if (fits) {
      reserve(narrow.length);
      System.arraycopy(narrow, 0, bytes, size, narrow.length);
      size += narrow.length;
    } else {
      for (int i = 0; i < text.length(); i++) {
        number(text.charAt(i));
      }
    }
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
