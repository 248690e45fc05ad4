package forest.read.markdown.parse;

import forest.base.Strings;
import forest.read.markdown.parse.Syntax.Kind;
import forest.read.markdown.parse.Syntax.Token;
import java.util.List;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code #tag}, {@code ^block-id}, comments, and commands such as {@code \eqref{label}}. */
final class SigilParser implements InlineContentParser {
  private static final List<String> COMMANDS =
      List.of(
          "eqref",
          "ref",
          "autoref",
          "cref",
          "Cref",
          "label",
          "citep",
          "citet",
          "cite",
          "deftech",
          "tech",
          "todo",
          "webonly",
          "printonly",
          "decl",
          "lean");

  @Override
  public @Nullable ParsedInline tryParse(InlineParserState state) {
    Scanner scanner = state.scanner();
    int before = scanner.peekPreviousCodePoint();
    char sigil = scanner.peek();
    scanner.next();
    Token token =
        switch (sigil) {
          case '#' -> isGap(before) ? tag(scanner) : null;
          case '^' -> blockId(scanner, before);
          case '%' -> scanner.next('%') ? comment(scanner, "%%", "%%") : null;
          case '<' -> scanner.next("!--") ? comment(scanner, "<!--", "-->") : null;
          default -> command(scanner);
        };
    return token == null ? ParsedInline.none() : ParsedInline.of(token, scanner.position());
  }

  static boolean isGap(int c) {
    return c == Scanner.END || Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static @Nullable Token tag(Scanner scanner) {
    Position start = scanner.position();
    scanner.match(SigilParser::isTagCharacter);
    String name = scanner.getSource(start, scanner.position()).getContent();
    return name.chars().allMatch(c -> Character.isDigit(c) || c == '-' || c == '/')
        ? null
        : new Token(Kind.TAG, name);
  }

  private static boolean isTagCharacter(char c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || "_-/".indexOf(c) >= 0
        || Character.isSurrogate(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.OTHER_SYMBOL;
  }

  /** An id ends its block, or has a line to itself. */
  private static @Nullable Token blockId(Scanner scanner, int before) {
    Position start = scanner.position();
    int length = scanner.match(c -> c == '-' || (c < 128 && Character.isLetterOrDigit(c)));
    Position end = scanner.position();
    scanner.match(c -> c != '\n' && Strings.isSpace(c));
    boolean endsBlock =
        !scanner.hasNext() && (isGap(before) || (length > 2 && (before == ']' || before == '$')));
    boolean alone = scanner.peek() == '\n' && (before == '\n' || before == Scanner.END);
    return length > 0 && (endsBlock || alone)
        ? new Token(Kind.BLOCK_ID, scanner.getSource(start, end).getContent())
        : null;
  }

  private static Token comment(Scanner scanner, String opener, String closer) {
    Position start = scanner.position();
    // HTML takes `<!-->` for a whole comment.
    if (!opener.equals(closer) && (scanner.next('>') || scanner.next("->"))) {
      return new Token(Kind.COMMENT, "");
    }
    while (scanner.find(closer.charAt(0)) >= 0) {
      if (scanner.next(closer)) {
        return new Token(Kind.COMMENT, "");
      }
      scanner.next();
    }
    scanner.setPosition(start);
    return new Token(Kind.COMMENT_MARK, opener);
  }

  private static @Nullable Token command(Scanner scanner) {
    Position start = scanner.position();
    if (COMMANDS.stream().noneMatch(scanner::next)) {
      return null;
    }
    if (scanner.next('[')) {
      scanner.match(c -> "[]{}\n".indexOf(c) < 0 && c != Scanner.END);
      scanner.next(']');
    }
    if (scanner.peek() != '{') {
      return null;
    }
    Position brace = scanner.position();
    if (Lookahead.skipsGroup(scanner)) {
      return new Token(Kind.COMMAND, scanner.getSource(start, scanner.position()).getContent());
    }
    scanner.setPosition(brace);
    scanner.next();
    String opener = "\\" + scanner.getSource(start, scanner.position()).getContent();
    return opener.startsWith("\\todo") ? new Token(Kind.COMMENT_MARK, opener) : null;
  }
}
