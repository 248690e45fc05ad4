package forest.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/** Turns a file into text, however it was saved. Every kind of text file is read through here. */
public final class TextDecoder {
  public static final int LARGEST_FILE = 32 << 20;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextDecoder() {}

  /** Reads a file under {@code root}. One that cannot be read is reported, and has no text. */
  public static SourceFile read(
      Storage storage, Path root, Path file, Consumer<Diagnostic> report) {
    return read(
        storage, root, storage.stat(file).orElse(new Storage.Entry(file, 0, 0, file)), report);
  }

  public static SourceFile read(
      Storage storage, Path root, Storage.Entry entry, Consumer<Diagnostic> report) {
    Path file = entry.path();
    String name = nameOf(root, file);
    if (entry.size() > LARGEST_FILE) {
      return refuse(
          file,
          name,
          report,
          Problem.FILE_TOO_LARGE,
          "this file is larger than " + (LARGEST_FILE >> 20) + " MB",
          "split it, or move its data to an asset");
    }
    try {
      return decode(file, name, storage.read(file), report);
    } catch (IOException e) {
      return refuse(
          file,
          name,
          report,
          Problem.UNREADABLE_FILE,
          "cannot read this file: " + IoErrors.reason(e),
          "check its name and its permissions");
    }
  }

  /** The path of a file relative to the forest, with forward slashes. */
  public static String nameOf(Path root, Path file) {
    String prefix = root + File.separator;
    String whole = file.toString();
    String name =
        whole.startsWith(prefix)
            ? whole.substring(prefix.length())
            : Objects.equals(root.getRoot(), file.getRoot())
                ? root.relativize(file).toString()
                : whole;
    return name.replace(File.separatorChar, '/');
  }

  public static SourceFile decode(
      Path file, String name, byte[] bytes, Consumer<Diagnostic> report) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf(0) < 0 && text.indexOf(REPLACEMENT) < 0) {
      return new SourceFile(file, name, normalize(text));
    }
    Charset charset = charsetOf(bytes);
    text = new String(bytes, charset);
    if (text.indexOf(0) >= 0) {
      return refuse(
          file,
          name,
          report,
          Problem.BAD_ENCODING,
          "this file holds NUL bytes, so it is not text",
          "save it as plain text in UTF-8");
    }
    SourceFile source = new SourceFile(file, name, normalize(text));
    if (charset.name().equals("windows-1252")) {
      int at = (int) source.text().chars().takeWhile(c -> c < 128).count();
      report.accept(
          Problem.LEGACY_ENCODING
              .at(source.span(at, at + 1), "this file is not UTF-8, and was read as Windows-1252")
              .hint("save it as UTF-8; if its accents look wrong here, it has another encoding"));
    } else if (text.indexOf(REPLACEMENT) >= 0 && !isValid(bytes, charset)) {
      int at = source.text().indexOf(REPLACEMENT);
      report.accept(
          Problem.BAD_ENCODING
              .at(
                  source.span(at, at + 1),
                  "this file is " + charset + " but for some bytes, the first of them here")
              .hint("retype the damaged characters, and save the file as UTF-8"));
    }
    return source;
  }

  /** The encoding that a file's mark or its bytes show. */
  public static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
      if (bytes.length >= 4 && mark == 0xFFFE && bytes[2] == 0 && bytes[3] == 0) {
        return Charset.forName("UTF-32LE");
      }
      if (bytes.length >= 4 && mark == 0 && bytes[2] == (byte) 0xFE) {
        return Charset.forName("UTF-32BE");
      }
      if (mark == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
        return UTF_16LE;
      }
      if (mark == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
        return UTF_16BE;
      }
    }
    String text = new String(bytes, UTF_8);
    // One well-formed wide character shows that the file is UTF-8, though damaged.
    boolean legacy =
        text.indexOf(REPLACEMENT) >= 0
            && !isValid(bytes, UTF_8)
            && text.chars().noneMatch(c -> c > 127 && c != REPLACEMENT);
    return legacy ? Charset.forName("windows-1252") : UTF_8;
  }

  /** Drops a byte-order mark and makes every line break {@code \n}. */
  public static String normalize(String text) {
    String bare = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    return bare.indexOf('\r') < 0 ? bare : bare.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static SourceFile refuse(
      Path file,
      String name,
      Consumer<Diagnostic> report,
      Problem problem,
      String message,
      String hint) {
    SourceFile empty = new SourceFile(file, name, "");
    report.accept(problem.at(empty.start(), message).hint(hint));
    return empty;
  }
}
