package forest.read.notebook;

import java.util.regex.Pattern;

/** What a terminal would show of a program's output. */
final class TerminalText {
  /**
   * Control sequences, such as colours; operating system commands, such as links; and the shorter
   * escapes.
   */
  private static final Pattern CODE =
      Pattern.compile(
          "(?:\\e\\[|\\x9b)[0-?]*+[ -/]*+[@-~]|\\e][^\\a\\e\\n]*+(?:\\a|\\e\\\\)?|\\e[ -/]*+[0-~]?");

  private TerminalText() {}

  /** A progress bar writes over its line, so only its last state is left. */
  static String of(String output) {
    StringBuilder shown = new StringBuilder();
    int lineStart = 0;
    int cursor = 0;
    for (char c : CODE.matcher(output).replaceAll("").toCharArray()) {
      if (c == '\n') {
        lineStart = shown.append(c).length();
        cursor = lineStart;
      } else if (c == '\r' || c == '\b') {
        cursor = c == '\r' ? lineStart : Math.max(lineStart, cursor - 1);
      } else if (c == '\t' || !Character.isISOControl(c)) {
        shown.replace(cursor, cursor + 1, String.valueOf(c));
        cursor++;
      }
    }
    return shown.toString().replaceFirst("^\\s*\\n", "").stripTrailing();
  }
}
