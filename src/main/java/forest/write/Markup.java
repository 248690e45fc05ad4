package forest.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.resource.math.Typeset;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A buffer of UTF-8 for HTML and XML. Everything is escaped but what goes through {@code raw}. */
public final class Markup {
  private static final int LARGEST_DRAINED = 8 << 20;
  private static final byte[] REPLACEMENT = {(byte) 0xEF, (byte) 0xBF, (byte) 0xBD};
  private static final boolean[] SPECIAL_IN_TEXT = special(false);
  private static final boolean[] SPECIAL_IN_ATTRIBUTE = special(true);

  private byte[] bytes;
  private int size;
  private @Nullable Consumer<Markup> drain;

  public Markup() {
    this(1024);
  }

  public Markup(int capacity) {
    bytes = new byte[capacity];
  }

  public int size() {
    return size;
  }

  /** The buffer itself, of which the first {@link #size} bytes count. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, UTF_8);
  }

  public void clear() {
    size = 0;
  }

  /**
   * Empties the buffer. From now on, rather than grow large, it hands its bytes to {@code overflow}
   * and empties.
   */
  public void restart(Consumer<Markup> overflow) {
    size = 0;
    drain = overflow;
  }

  /** Starts a tag that attributes will follow; {@link #enter} or {@link #empty} ends it. */
  public Markup tag(String name) {
    return rawByte('<').rawAscii(name);
  }

  /** Nothing is written for a null value. */
  public Markup attribute(String name, @Nullable String value) {
    return value == null
        ? this
        : rawByte(' ')
            .rawAscii(name)
            .rawByte('=')
            .rawByte('"')
            .escaped(value, SPECIAL_IN_ATTRIBUTE)
            .rawByte('"');
  }

  public Markup enter() {
    return rawByte('>');
  }

  /** Ends an XML tag that has no content. */
  public Markup empty() {
    return rawByte('/').rawByte('>');
  }

  public Markup open(String name) {
    return tag(name).enter();
  }

  public Markup open(String name, String cssClass) {
    return tag(name).attribute("class", cssClass).enter();
  }

  public Markup close(String name) {
    return rawByte('<').rawByte('/').rawAscii(name).rawByte('>');
  }

  /** An element that holds only text. */
  public Markup element(String name, String text) {
    return open(name).text(text).close(name);
  }

  /** Characters that XML forbids become U+FFFD. */
  public Markup text(String text) {
    return escaped(text, SPECIAL_IN_TEXT);
  }

  public Markup raw(String markup) {
    return raw(markup.getBytes(UTF_8));
  }

  public Markup raw(byte[] markup) {
    return raw(markup, 0, markup.length);
  }

  public Markup raw(byte[] markup, int from, int to) {
    reserve(to - from);
    System.arraycopy(markup, from, bytes, size, to - from);
    size += to - from;
    return this;
  }

  public Markup raw(Typeset formula) {
    reserve(formula.size());
    formula.copyTo(bytes, size);
    size += formula.size();
    return this;
  }

  /** A writer that appends here, unescaped. */
  public Writer rawWriter() {
    return new Writer() {
      @Override
      public void write(String text) {
        raw(text);
      }

      @Override
      public void write(char[] text, int from, int length) {
        raw(new String(text, from, length));
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  private Markup rawAscii(String name) {
    reserve(name.length());
    for (int i = 0; i < name.length(); i++) {
      bytes[size + i] = (byte) name.charAt(i);
    }
    size += name.length();
    return this;
  }

  private Markup rawByte(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  private Markup escaped(String text, boolean[] special) {
    byte[] in = text.getBytes(UTF_8);
    int plain = 0;
    for (int i = 0; i < in.length; i++) {
      if (!special[in[i] & 0xFF]) {
        continue;
      }
      int width = widthToReplace(in, i);
      if (width > 0) {
        raw(in, plain, i);
        switch (in[i]) {
          case '&' -> rawAscii("&amp;");
          case '<' -> rawAscii("&lt;");
          case '>' -> rawAscii("&gt;");
          case '"' -> rawAscii("&quot;");
          case '\n' -> rawAscii("&#10;");
          case '\t' -> rawAscii("&#9;");
          default -> raw(REPLACEMENT);
        }
        plain = i + width;
      }
    }
    return raw(in, plain, in.length);
  }

  /** Of the wide characters only the C1 controls, U+FFFE and U+FFFF are replaced. */
  private static int widthToReplace(byte[] in, int at) {
    if (in[at] == (byte) 0xC2) {
      return (in[at + 1] & 0xFF) < 0xA0 ? 2 : 0;
    }
    if (in[at] == (byte) 0xEF) {
      return in[at + 1] == (byte) 0xBF && (in[at + 2] & 0xFF) >= 0xBE ? 3 : 0;
    }
    return 1;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      makeRoom(more);
    }
  }

  private void makeRoom(int more) {
    if (drain != null && size + more > LARGEST_DRAINED) {
      drain.accept(this);
      size = 0;
    }
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length + bytes.length / 2));
    }
  }

  private static boolean[] special(boolean inAttribute) {
    boolean[] table = new boolean[256];
    Arrays.fill(table, 0, ' ', true);
    IntStream.of('&', '<', '>', 0x7F, 0xC2, 0xEF).forEach(b -> table[b] = true);
    IntStream.of('"', '\n', '\t').forEach(b -> table[b] = inAttribute);
    return table;
  }
}
