package forest.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forest.base.Packaged;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes a TrueType font of the accented letters that KaTeX's text face lacks, so that "étale" is
 * not set in two faces. Each is a composite glyph of that face's own letter and accent, placed as
 * TeX places them.
 */
final class AccentedLetters {
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENTS = "ˋˊˆ˜ˉ˘˙¨˚˝ˇ¸";

  /** These take an apostrophe or a comma, which the face does not have as accents. */
  private static final String UNLIKE_THEIR_PARTS = "ďľĽťģĢķĶļĻņŅŗŖ";

  /** In thousandths of an em: how far an accent rises over a tall letter, and a low quote sinks. */
  private static final int RISE = 252;

  private static final int SINK = -573;
  private static final int TALL = 600;
  private static final double SLANT = 0.25;

  /** The flags of a component: its offsets are words, and are distances. */
  private static final int PLACED = 0x3;

  private static final int MORE_COMPONENTS = 0x20;

  private final Map<String, ByteBuffer> tables = new TreeMap<>();
  private final List<byte[]> glyphs = new ArrayList<>();
  private final List<Integer> advances = new ArrayList<>();
  private final Map<Integer, Integer> added = new TreeMap<>();
  private final Set<Integer> used = new HashSet<>();
  private final boolean isItalic;

  private AccentedLetters(String style) {
    isItalic = style.endsWith("Italic");
    ByteBuffer font =
        ByteBuffer.wrap(
            Packaged.bytes(Packaged.npm("katex", "dist/fonts/KaTeX_Main-" + style + ".ttf")));
    for (int at = 12; at < 12 + 16 * font.getShort(4); at += 16) {
      tables.put(
          new String(font.array(), at, 4, UTF_8),
          font.slice(font.getInt(at + 8), font.getInt(at + 12)));
    }
    boolean hasLongOffsets = table("head").getShort(50) == 1;
    IntUnaryOperator start =
        glyph ->
            hasLongOffsets ? table("loca").getInt(4 * glyph) : 2 * table("loca").getChar(2 * glyph);
    for (int glyph = 0; glyph < table("maxp").getChar(4); glyph++) {
      byte[] outline = new byte[start.applyAsInt(glyph + 1) - start.applyAsInt(glyph)];
      table("glyf").get(start.applyAsInt(glyph), outline);
      glyphs.add(outline);
      advances.add((int) table("hmtx").getChar(4 * Math.min(glyph, table("hhea").getChar(34) - 1)));
    }
  }

  /** The style is as in the names of KaTeX's files, such as {@code BoldItalic}. */
  static byte[] font(String style) {
    AccentedLetters font = new AccentedLetters(style);
    for (char letter = 'À'; letter <= 'ž'; letter++) {
      font.addAccented(letter);
    }
    font.add('„', font.glyphOf('”'), SINK, 0, 0, 0);
    font.add('‚', font.glyphOf('’'), SINK, 0, 0, 0);
    return font.toBytes();
  }

  private void addAccented(char letter) {
    String parts = Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD);
    int mark =
        parts.length() == 2 && UNLIKE_THEIR_PARTS.indexOf(letter) < 0
            ? MARKS.indexOf(parts.charAt(1))
            : -1;
    if (mark >= 0) {
      int base =
          glyphOf(parts.charAt(0) == 'i' ? 'ı' : parts.charAt(0) == 'j' ? 'ȷ' : parts.charAt(0));
      int accent = glyphOf(ACCENTS.charAt(mark));
      int rise =
          ACCENTS.charAt(mark) != '¸' && ByteBuffer.wrap(glyphs.get(base)).getShort(8) > TALL
              ? RISE
              : 0;
      if (accent != 0) {
        add(
            letter,
            base,
            0,
            accent,
            (advances.get(base) - advances.get(accent)) / 2 + (isItalic ? (int) (SLANT * rise) : 0),
            rise);
      }
    }
  }

  /** An accent of 0 is none. */
  private void add(
      char letter, int base, int baseRise, int accent, int accentShift, int accentRise) {
    ByteBuffer box = ByteBuffer.wrap(glyphs.get(base));
    ByteBuffer glyph = ByteBuffer.allocate(28);
    // The box need only hold the outline.
    putShorts(glyph, -1, box.getShort(2), -250, box.getShort(6) + 200, 1000);
    putShorts(glyph, PLACED | (accent == 0 ? 0 : MORE_COMPONENTS), base, 0, baseRise);
    if (accent != 0) {
      putShorts(glyph, PLACED, accent, accentShift, accentRise);
    }
    used.addAll(List.of(base, accent, glyphs.size()));
    added.put((int) letter, glyphs.size());
    glyphs.add(glyph.array());
    advances.add(advances.get(base));
  }

  /** Looks a character up in the first map of format 4; 0 if the face lacks it. */
  private int glyphOf(char character) {
    ByteBuffer map = table("cmap");
    int start =
        IntStream.range(0, map.getChar(2))
            .map(i -> map.getInt(8 + 8 * i))
            .filter(offset -> map.getChar(offset) == 4)
            .findFirst()
            .orElseThrow();
    int size = map.getChar(start + 6);
    int end = start + 14;
    while (map.getChar(end) < character) {
      end += 2;
    }
    int first = map.getChar(end + size + 2);
    int indirection = end + 3 * size + 2;
    int glyph =
        first > character
            ? 0
            : map.getChar(indirection) == 0
                ? character
                : map.getChar(indirection + map.getChar(indirection) + 2 * (character - first));
    return glyph == 0 ? 0 : (char) (glyph + map.getShort(end + 2 * size + 2));
  }

  private byte[] toBytes() {
    ByteArrayOutputStream outlines = new ByteArrayOutputStream();
    ByteBuffer starts = ByteBuffer.allocate(4 * glyphs.size() + 4).putInt(0);
    ByteBuffer metrics = ByteBuffer.allocate(4 * glyphs.size());
    for (int glyph = 0; glyph < glyphs.size(); glyph++) {
      byte[] outline = used.contains(glyph) ? glyphs.get(glyph) : new byte[0];
      outlines.writeBytes(outline);
      starts.putInt(outlines.size());
      putShorts(
          metrics,
          advances.get(glyph),
          outline.length == 0 ? 0 : ByteBuffer.wrap(outline).getShort(2));
    }
    ByteBuffer map = ByteBuffer.allocate(28 + 12 * added.size());
    putShorts(map, 0, 1, 3, 10, 0, 12, 12, 0)
        .putInt(map.capacity() - 12)
        .putInt(0)
        .putInt(added.size());
    added.forEach((letter, glyph) -> map.putInt(letter).putInt(letter).putInt(glyph));
    tables.putAll(
        Map.of(
            "glyf",
            ByteBuffer.wrap(outlines.toByteArray()),
            "loca",
            starts,
            "hmtx",
            metrics,
            "cmap",
            map,
            "post",
            table("post").slice(0, 32).putInt(0, 0x30000)));
    table("head").putInt(8, 0).putShort(50, (short) 1);
    table("hhea").putShort(34, (short) glyphs.size());
    ByteBuffer limits = table("maxp").putShort(4, (short) glyphs.size());
    limits
        .putShort(10, (short) (2 * limits.getShort(6)))
        .putShort(12, (short) (2 * limits.getShort(8)))
        .putShort(28, (short) 2)
        .putShort(30, (short) 1);
    rename();
    return assembled();
  }

  /**
   * The face's licence reserves its name, and stays in the file. The new name is as long as the
   * old.
   */
  private void rename() {
    ByteBuffer names = table("name");
    for (int at = 6; at < 6 + 12 * names.getChar(2); at += 12) {
      if (Set.of(1, 3, 4, 6).contains((int) names.getChar(at + 6))) {
        Charset encoding = names.getChar(at) == 1 ? UTF_8 : StandardCharsets.UTF_16BE;
        byte[] text = new byte[names.getChar(at + 8)];
        int start = names.getChar(4) + names.getChar(at + 10);
        names
            .get(start, text)
            .put(
                start,
                new String(text, encoding).replace("KaTeX_Main", "ForestText").getBytes(encoding));
      }
    }
  }

  private byte[] assembled() {
    int count = tables.size();
    int power = Integer.highestOneBit(count);
    int offset = 12 + 16 * count;
    ByteBuffer font =
        ByteBuffer.allocate(
            offset + tables.values().stream().mapToInt(table -> (table.capacity() + 3) & ~3).sum());
    putShorts(
        font, 1, 0, count, 16 * power, Integer.numberOfTrailingZeros(power), 16 * (count - power));
    for (Map.Entry<String, ByteBuffer> table : tables.entrySet()) {
      int length = table.getValue().capacity();
      int start = offset;
      font.put(start, table.getValue().clear(), 0, length);
      int checksum =
          IntStream.range(0, (length + 3) / 4).map(word -> font.getInt(start + 4 * word)).sum();
      font.put(table.getKey().getBytes(UTF_8)).putInt(checksum).putInt(start).putInt(length);
      offset += (length + 3) & ~3;
    }
    return font.array();
  }

  private ByteBuffer table(String tag) {
    return requireNonNull(tables.get(tag));
  }

  private static ByteBuffer putShorts(ByteBuffer out, int... values) {
    IntStream.of(values).forEach(value -> out.putShort((short) value));
    return out;
  }
}
