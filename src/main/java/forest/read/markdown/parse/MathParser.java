package forest.read.markdown.parse;

import forest.base.Strings;
import forest.read.markdown.parse.Syntax.Kind;
import forest.read.markdown.parse.Syntax.Token;
import forest.tex.Braces;
import java.util.Set;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code $…$} and {@code $$…$$} within a paragraph. */
final class MathParser implements InlineContentParser {
  /** More dollars than this inside braces mean that the braces are unbalanced. */
  private static final int MOST_INNER_DOLLARS = 40;

  @Override
  public @Nullable ParsedInline tryParse(InlineParserState state) {
    Scanner scanner = state.scanner();
    boolean display = scanner.next("$$");
    if (!display) {
      scanner.next();
    }
    Position start = scanner.position();
    Position end = display ? endOfDisplay(scanner) : endOfInline(scanner);
    if (end == null) {
      return display
          ? ParsedInline.of(new Token(Kind.STRAY_DOLLARS, "$$"), start)
          : ParsedInline.none();
    }
    String tex = scanner.getSource(start, end).getContent();
    return ParsedInline.of(
        new Token(display ? Kind.DISPLAY_MATH : Kind.INLINE_MATH, tex), scanner.position());
  }

  private static @Nullable Position endOfDisplay(Scanner scanner) {
    while (scanner.hasNext()) {
      Position here = scanner.position();
      if (scanner.next("$$")) {
        return here;
      }
      scanner.next('\\');
      scanner.next();
    }
    return null;
  }

  /**
   * Leaves the scanner after the closing dollar, and returns the place before it. No space may
   * stand just inside either dollar, which keeps prices out of math.
   */
  static @Nullable Position endOfInline(Scanner scanner) {
    if (Strings.isSpace(scanner.peek())) {
      return null;
    }
    Position start = scanner.position();
    Position end = findClosingDollar(scanner, true);
    if (end == null) {
      scanner.setPosition(start);
      end = findClosingDollar(scanner, false);
    }
    return end;
  }

  /**
   * With {@code nests}, dollars within braces belong to the formula, as in {@code \text{if $x$}}.
   */
  private static @Nullable Position findClosingDollar(Scanner scanner, boolean nests) {
    boolean mayBePrice = Character.isDigit(scanner.peek());
    boolean afterSpace = false;
    Braces braces = new Braces();
    for (int dollars = 0; scanner.hasNext() && dollars < MOST_INNER_DOLLARS; ) {
      char c = scanner.peek();
      Position here = c == '$' ? scanner.position() : null;
      scanner.next();
      boolean isOrdinary = braces.take(c);
      boolean isOutside = isOrdinary && (!nests || braces.open() <= 0);
      if (isOutside && c == '`') {
        return null;
      } else if (isOutside && c == '$') {
        return afterSpace || (mayBePrice && Character.isDigit(scanner.peek())) ? null : here;
      }
      dollars += isOrdinary && c == '$' ? 1 : 0;
      afterSpace = isOrdinary && Strings.isSpace(c);
    }
    return null;
  }

  static final class Factory implements InlineContentParserFactory {
    @Override
    public Set<Character> getTriggerCharacters() {
      return Set.of('$');
    }

    @Override
    public InlineContentParser create() {
      return new MathParser();
    }
  }
}
