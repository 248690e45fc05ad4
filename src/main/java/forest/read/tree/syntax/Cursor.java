package forest.read.tree.syntax;

import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.function.IntPredicate;

/** A position in a file, and the lexical rules that every part of the grammar shares. */
final class Cursor {
  static final char END = 0;

  private final SourceFile file;
  private final String text;
  private final int limit;
  private int position;

  Cursor(Span range) {
    file = range.file();
    text = file.text();
    position = range.start();
    limit = range.end();
  }

  int position() {
    return position;
  }

  void moveTo(int offset) {
    position = Math.min(offset, limit);
  }

  void skip(int count) {
    moveTo(position + count);
  }

  boolean atEnd() {
    return position >= limit;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return position + ahead < limit ? text.charAt(position + ahead) : END;
  }

  boolean at(String expected) {
    return position + expected.length() <= limit && text.startsWith(expected, position);
  }

  boolean accept(String expected) {
    boolean found = at(expected);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  /** The offset of the next occurrence, or -1. */
  int find(String wanted) {
    int found = text.indexOf(wanted, position);
    return found + wanted.length() <= limit ? found : -1;
  }

  Span from(int start) {
    return file.span(start, position);
  }

  Span span(int start, int end) {
    return file.span(start, Math.min(end, limit));
  }

  String textFrom(int start) {
    return text.substring(start, position);
  }

  void skipWhile(IntPredicate accepted) {
    while (position < limit && accepted.test(text.charAt(position))) {
      position++;
    }
  }

  /** Skips up to the next character that may start something other than text. */
  void skipText() {
    for (; position < limit; position++) {
      switch (text.charAt(position)) {
        case '\\', '{', '}', '[', ']', '(', ')', '%', '#' -> {
          return;
        }
        default -> {}
      }
    }
  }

  /** Skips a comment, its line break, and the indentation of the next line. */
  void skipComment() {
    skipWhile(c -> c != '\n');
    skip(1);
    skipWhile(c -> c == ' ' || c == '\t');
  }

  /** A comment vanishes wherever it stands, even between the parts of a form. */
  void skipComments() {
    while (peek() == '%') {
      skipComment();
    }
  }

  void skipSpaceAndComments() {
    skipWhile(c -> Strings.isSpace((char) c));
    while (peek() == '%') {
      skipComment();
      skipWhile(c -> Strings.isSpace((char) c));
    }
  }

  /** Letters, digits and hyphens; may be empty. */
  String name() {
    int start = position;
    while (isNameCharacter(peek())) {
      position++;
    }
    return textFrom(start);
  }

  /** What follows a backslash: names joined by slashes, or else any one character. */
  String path() {
    int start = position;
    if (!isNameCharacter(peek())) {
      skip(atEnd() ? 0 : Character.charCount(text.codePointAt(position)));
      return textFrom(start);
    }
    while (isNameCharacter(peek()) || (peek() == '/' && isNameCharacter(peek(1)))) {
      position++;
    }
    return textFrom(start);
  }

  /** An XML name with an optional prefix; empty if none starts here. */
  String xmlName() {
    int start = position;
    if (isXmlStart(peek())) {
      skipWhile(Cursor::isXmlCharacter);
      if (peek() == ':' && isXmlStart(peek(1))) {
        skip(1);
        skipWhile(Cursor::isXmlCharacter);
      }
    }
    return textFrom(start);
  }

  static boolean isNameCharacter(int c) {
    return isLetter(c) || (c >= '0' && c <= '9') || c == '-';
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isXmlStart(int c) {
    return isLetter(c) || c == '_';
  }

  private static boolean isXmlCharacter(int c) {
    return isNameCharacter(c) || c == '_' || c == '.';
  }
}
