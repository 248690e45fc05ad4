package forest.write;

import java.util.List;

/** Curls the straight quotes of a run of prose, which may come in many pieces. */
public final class Quotes {
  private static final String BEFORE_AN_OPENING = "([{—–-/\"'“‘«„";
  private static final String AFTER_A_CLOSING = ".,;:!?)]}";

  private final List<String> marks;
  private char previous = ' ';
  private boolean inDouble;
  private boolean inSingle;

  /** The marks are as {@link SiteWords#quotes} gives them. */
  public Quotes(List<String> marks) {
    this.marks = marks;
  }

  public void startLine() {
    previous = ' ';
  }

  /** A formula or some code has come between. */
  public void passWord() {
    previous = 'x';
  }

  public String curl(String text) {
    if (text.isEmpty()) {
      return text;
    }
    if (marks.isEmpty()
        || (text.indexOf('"') < 0 && text.indexOf('\'') < 0 && !text.contains("``"))) {
      previous = text.charAt(text.length() - 1);
      return text;
    }
    // Those who write TeX type their double quotes so.
    String typed =
        text.contains("``") || inDouble ? text.replace("``", "\"").replace("''", "\"") : text;
    StringBuilder out = new StringBuilder(typed.length() + 2);
    for (int i = 0; i < typed.length(); i++) {
      char c = typed.charAt(i);
      char next = i + 1 < typed.length() ? typed.charAt(i + 1) : 0;
      out.append(
          c == '"' ? doubleBefore(next) : c == '\'' ? singleBefore(next) : String.valueOf(c));
      boolean hasClosed = (c == '"' && !inDouble) || (c == '\'' && !inSingle);
      previous = hasClosed ? '.' : c;
    }
    return out.toString();
  }

  private String doubleBefore(char next) {
    boolean endsAWord = isSpace(next) || AFTER_A_CLOSING.indexOf(next) >= 0;
    // A mark after a digit means inches or seconds.
    if (!inDouble && Character.isDigit(previous)) {
      return "\"";
    }
    // Chinese has no spaces to go by, so there the marks take turns.
    inDouble = startsAWord() ? !(inDouble && endsAWord) : !inDouble && !endsAWord;
    return marks.get(inDouble ? 0 : 1);
  }

  private String singleBefore(char next) {
    if (startsAWord() && !Character.isDigit(next) && !isSpace(next)) {
      inSingle = true;
      return marks.get(2);
    }
    boolean closes = inSingle && !Character.isLetterOrDigit(next);
    inSingle &= !closes;
    return marks.get(closes ? 3 : 4);
  }

  private boolean startsAWord() {
    return isSpace(previous) || BEFORE_AN_OPENING.indexOf(previous) >= 0;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
