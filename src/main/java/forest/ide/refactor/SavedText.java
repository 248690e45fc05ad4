package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.io.Encodings;
import forest.io.TextDecoder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Edits a file as it was saved, with its own encoding, byte-order mark and line ends. */
final class SavedText {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private SavedText() {}

  static byte[] edited(byte[] bytes, SourceFile file, List<Edit> edits) {
    Charset charset = Encodings.of(bytes);
    String decoded = new String(bytes, charset);
    // The decoders of UTF-32 take the mark off.
    String saved =
        Arrays.equals(decoded.getBytes(charset), bytes) ? decoded : BYTE_ORDER_MARK + decoded;
    if (!TextDecoder.normalize(decoded).equals(file.text())) {
      throw new Refusal(
          Refusal.reason(
              file.start(),
              "this file changed while the move was planned",
              "run the command again"));
    }
    String edited = apply(saved, edits);
    if (!Arrays.equals(saved.getBytes(charset), bytes) || !charset.newEncoder().canEncode(edited)) {
      throw new Refusal(
          Refusal.reason(
              edits.get(0).span(),
              "this file's encoding, " + charset + ", cannot hold its new text",
              "save it as UTF-8"));
    }
    return edited.getBytes(charset);
  }

  private static String apply(String saved, List<Edit> edits) {
    String lineEnd =
        Pattern.compile("\r\n?|\n")
            .matcher(saved)
            .results()
            .map(java.util.regex.MatchResult::group)
            .findFirst()
            .orElse("\n");
    int at = !saved.isEmpty() && saved.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    StringBuilder out = new StringBuilder(saved.substring(0, at));
    int offset = 0;
    for (Edit edit : edits) {
      int start = advance(saved, at, edit.span().start() - offset);
      out.append(saved, at, start).append(edit.text().replace("\n", lineEnd));
      at = advance(saved, start, edit.span().end() - edit.span().start());
      offset = edit.span().end();
    }
    return out.append(saved, at, saved.length()).toString();
  }

  /** Passes some characters of the normalised text, in which CR LF is one. */
  private static int advance(String saved, int from, int count) {
    int at = from;
    for (int i = 0; i < count; i++) {
      at += saved.startsWith("\r\n", at) ? 2 : 1;
    }
    return at;
  }
}
