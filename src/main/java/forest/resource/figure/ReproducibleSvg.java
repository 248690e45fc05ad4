package forest.resource.figure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Makes dvisvgm's output repeatable. It stamps each embedded font with the time, and lists the
 * fonts in the order of their addresses in memory.
 */
final class ReproducibleSvg {
  private static final Pattern FACE =
      Pattern.compile("(@font-face\\{[^\\n]*?;base64,)([A-Za-z0-9+/=]++)([^\\n]*+)\\n");

  // Offsets in a WOFF file, in an entry of its table directory, and in the table `head`.
  private static final int FILE_LENGTH = 8;
  private static final int TABLE_COUNT = 12;
  private static final int DIRECTORY = 44;
  private static final int ENTRY_SIZE = 20;
  private static final int OFFSET = 4;
  private static final int STORED_LENGTH = 8;
  private static final int LENGTH = 12;
  private static final int CHECKSUM = 16;
  private static final int CHECKSUM_ADJUSTMENT = 8;
  private static final int DATES_START = 20;
  private static final int DATES_END = 36;
  private static final int HEAD = 0x68656164;

  private ReproducibleSvg() {}

  static byte[] of(byte[] svg) {
    String text = new String(svg, ISO_8859_1);
    Iterator<String> faces =
        FACE.matcher(text)
            .results()
            .map(face -> face.group(1) + undated(face.group(2)) + face.group(3) + "\n")
            .sorted()
            .iterator();
    return FACE.matcher(text)
        .replaceAll(face -> Matcher.quoteReplacement(faces.next()))
        .getBytes(ISO_8859_1);
  }

  private static String undated(String base64) {
    try {
      return Base64.getEncoder()
          .encodeToString(undated(ByteBuffer.wrap(Base64.getDecoder().decode(base64))));
    } catch (DataFormatException | IndexOutOfBoundsException | IllegalArgumentException e) {
      // A font of another layout still shows as it is.
      return base64;
    }
  }

  private static byte[] undated(ByteBuffer woff) throws DataFormatException {
    int end = DIRECTORY + ENTRY_SIZE * woff.getShort(TABLE_COUNT);
    ByteBuffer out = ByteBuffer.allocate(woff.limit() + 64).put(woff.slice(0, end));
    for (int entry = DIRECTORY; entry < end; entry += ENTRY_SIZE) {
      ByteBuffer table =
          woff.slice(woff.getInt(entry + OFFSET), woff.getInt(entry + STORED_LENGTH));
      if (woff.getInt(entry) == HEAD) {
        table = inflated(table, woff.getInt(entry + LENGTH));
        int removed = 0;
        for (int at = DATES_START; at < DATES_END; at += Integer.BYTES) {
          removed += table.getInt(at);
          table.putInt(at, 0);
        }
        // The font's checksum counts the dates twice: in the table, and in the table's checksum.
        table.putInt(CHECKSUM_ADJUSTMENT, table.getInt(CHECKSUM_ADJUSTMENT) + 2 * removed);
        out.putInt(entry + CHECKSUM, woff.getInt(entry + CHECKSUM) - removed);
      }
      out.putInt(entry + OFFSET, out.position()).putInt(entry + STORED_LENGTH, table.remaining());
      out.put(table).position((out.position() + 3) & ~3);
    }
    return Arrays.copyOf(out.putInt(FILE_LENGTH, out.position()).array(), out.position());
  }

  private static ByteBuffer inflated(ByteBuffer table, int length) throws DataFormatException {
    if (table.remaining() == length) {
      return table;
    }
    byte[] bytes = new byte[length];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(table);
      inflater.inflate(bytes);
    } finally {
      inflater.end();
    }
    return ByteBuffer.wrap(bytes);
  }
}
