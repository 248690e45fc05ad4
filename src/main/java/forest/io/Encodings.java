package forest.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells the encoding of a text from its bytes. */
public final class Encodings {
  static final char REPLACEMENT = 0xFFFD;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 4096;
  private static final int FIRST_EAST_ASIAN = 0x2E80;

  private Encodings() {}

  /** The encoding that a file's mark or its bytes show. */
  public static Charset of(byte[] bytes) {
    int mark = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (bytes.length >= 4 && mark == 0xFFFE && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= 4 && mark == 0 && bytes[2] == (byte) 0xFE) {
      return Charset.forName("UTF-32BE");
    }
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? UTF_16LE : UTF_16BE;
    }
    String text = new String(bytes, UTF_8);
    if (isPlainUtf8(text)) {
      return UTF_8;
    }
    Optional<Charset> wide = unmarkedUtf16(bytes);
    if (wide.isPresent()) {
      return wide.get();
    }
    if (mark > 0 && (bytes[0] == 0 || bytes[1] == 0)) {
      return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    // Any legacy encoding has a few sequences that happen to be UTF-8.
    long damaged = isValid(bytes, UTF_8) ? 0 : text.chars().filter(c -> c == REPLACEMENT).count();
    long whole = text.chars().filter(c -> c > 127 && c != REPLACEMENT).count();
    if (whole >= 3 * damaged) {
      return UTF_8;
    }
    Charset legacy = legacy(bytes);
    return whole >= damaged && legacy.newEncoder().maxBytesPerChar() < 2 ? UTF_8 : legacy;
  }

  /** Whether a text that was read as UTF-8 shows no sign of being anything else. */
  static boolean isPlainUtf8(String text) {
    // Greek or Cyrillic in UTF-16 is valid UTF-8, with a control character for each letter.
    return text.indexOf(0) < 0
        && text.indexOf(REPLACEMENT) < 0
        && (text.length() < 2 || (text.charAt(0) >= '\t' && text.charAt(1) >= '\t'));
  }

  static boolean isUnicode(Charset charset) {
    return charset.name().startsWith("UTF-");
  }

  static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The name by which people, and {@code iconv}, know an encoding. */
  static String nameOf(Charset charset) {
    return charset
        .name()
        .replace("x-", "")
        .replace("windows", "Windows")
        .replace("Shift_JIS", "Shift-JIS");
  }

  /** The byte order in which nearly all characters are ones that texts are made of. */
  private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    return Stream.of(UTF_16LE, UTF_16BE)
        .filter(order -> bytes.length % 2 == 0 && likeness(bytes, order) > 0)
        .max(Comparator.comparingInt(order -> likeness(bytes, order)));
  }

  /**
   * Zero unless the start reads as text. In the wrong order, Latin letters read as rare Chinese
   * ones.
   */
  private static int likeness(byte[] bytes, Charset order) {
    String text = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), order);
    List<CharsetEncoder> everyday =
        Stream.of("GB2312", "Shift_JIS", "EUC-KR")
            .filter(Charset::isSupported)
            .map(name -> Charset.forName(name).newEncoder())
            .toList();
    int ascii = 0;
    int alphabetic = 0;
    int eastAsian = 0;
    for (int c : text.codePoints().toArray()) {
      if (c < '\t') {
        return 0;
      }
      boolean isAssigned = Character.isDefined(c) && Character.getType(c) != Character.PRIVATE_USE;
      ascii += c < 128 ? 1 : 0;
      alphabetic +=
          c >= 128 && isAssigned && (c < FIRST_EAST_ASIAN || c > Character.MAX_VALUE) ? 1 : 0;
      eastAsian +=
          c >= FIRST_EAST_ASIAN
                  && everyday.stream().anyMatch(encoder -> encoder.canEncode(Character.toString(c)))
              ? 1
              : 0;
    }
    // Without a zero byte to tell it from a legacy encoding, the text must keep to one script.
    boolean isText =
        ascii > 0
            ? 4 * (ascii + alphabetic + eastAsian) >= 3 * text.codePointCount(0, text.length())
            : text.chars().allMatch(c -> c < 0x900)
                || (text.length() >= 4
                    && eastAsian == text.length()
                    && text.chars().noneMatch(c -> c >= 0xA000 && c < 0xFF00)
                    && (text.chars().anyMatch(c -> (c & 0xFF) < '\t')
                        || !isValid(bytes, Charset.forName("Shift_JIS"))));
    return isText ? 3 * ascii + 2 * alphabetic + eastAsian : 0;
  }

  private static Charset legacy(byte[] bytes) {
    // The detector takes Portuguese or Czech for Cyrillic, so it is asked only about whole words
    // outside ASCII.
    if (!hasForeignWords(bytes)) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    // Markup and formulas would sway it to Latin, and it withholds its guess about a short text.
    byte[] words =
        Pattern.compile("[\\x80-\\xff]++(?:[@-~][\\x80-\\xff]++)*+[@-~]?")
            .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
            .results()
            .limit(SAMPLE_BYTES)
            .map(word -> word.group() + " ")
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.ISO_8859_1);
    for (int fed = 0; fed < SAMPLE_BYTES; fed += words.length) {
      detector.handleData(words, 0, words.length);
    }
    detector.dataEnd();
    String name = Objects.requireNonNullElse(detector.getDetectedCharset(), WESTERN.name());
    Stream<String> candidates =
        switch (name) {
          case "GB18030" -> Stream.of("GBK", name);
          case "SHIFT_JIS" -> Stream.of(name, "windows-31j");

          // Rare characters leave it without a guess, but they still come in valid pairs.
          case "WINDOWS-1252", "windows-1252" ->
              Charset.isSupported("GB2312") && isValid(bytes, Charset.forName("GB2312"))
                  ? Stream.of("GBK")
                  : Stream.empty();
          default -> Stream.of(name);
        };
    return candidates
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(charset -> !isUnicode(charset) && isValid(bytes, charset))
        .findFirst()
        .orElse(WESTERN);
  }

  /** Whether a good part of the bytes outside ASCII follow two others. */
  private static boolean hasForeignWords(byte[] bytes) {
    int outside = 0;
    int inRuns = 0;
    int run = 0;
    for (byte b : bytes) {
      run = b < 0 ? run + 1 : 0;
      outside += run > 0 ? 1 : 0;
      inRuns += run > 2 ? 1 : 0;
    }
    return 8 * inRuns > outside;
  }
}
