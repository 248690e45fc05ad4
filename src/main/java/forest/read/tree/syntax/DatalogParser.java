package forest.read.tree.syntax;

import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the inside of {@code \datalog}, where white space between terms is free. */
final class DatalogParser {
  private final Parser parser;
  private final Cursor cursor;
  private final List<Code> errors = new ArrayList<>();

  DatalogParser(Parser parser, Cursor cursor) {
    this.parser = parser;
    this.cursor = cursor;
  }

  /** Parses from the opening brace of the form that began at {@code start}. */
  Code parse(int start) {
    Span opener = parser.enter();
    Code.Proposition head = proposition();
    boolean hasTurnstile = cursor.accept("-:");
    List<Code.Proposition> premises = hasTurnstile ? premises() : List.of();
    List<Code.Proposition> negated = hasTurnstile && cursor.accept("#") ? premises() : List.of();
    close(opener, hasTurnstile ? "a premise in braces" : "a term or `-:`");
    return errors.isEmpty()
        ? new Code.Datalog(cursor.from(start), head, hasTurnstile, premises, negated)
        : errors.get(0);
  }

  private List<Code.Proposition> premises() {
    List<Code.Proposition> premises = new ArrayList<>();
    for (cursor.skipSpaceAndComments(); cursor.peek() == '{'; cursor.skipSpaceAndComments()) {
      Span opener = parser.enter();
      premises.add(proposition());
      close(opener, "a term");
    }
    return List.copyOf(premises);
  }

  private Code.Proposition proposition() {
    cursor.skipSpaceAndComments();
    int start = cursor.position();
    List<Code> parts = new ArrayList<>();
    for (Code part = part(); part != null; part = part()) {
      parts.add(part);
      cursor.skipSpaceAndComments();
    }
    if (parts.isEmpty()) {
      reject("a relation or a variable");
    }
    return new Code.Proposition(cursor.from(start), List.copyOf(parts));
  }

  private @Nullable Code part() {
    int start = cursor.position();
    if (cursor.peek() == '?' && Cursor.isNameCharacter(cursor.peek(1))) {
      cursor.skip(1);
      cursor.skipWhile(c -> Cursor.isNameCharacter(c) && !cursor.at("-:"));
      return new Code.Variable(cursor.from(start), cursor.textFrom(start + 1));
    }
    if (cursor.at("'{") || cursor.at("@{")) {
      boolean isTarget = cursor.peek() == '@';
      cursor.skip(1);
      List<Code> body = parser.braces();
      return new Code.Constant(cursor.from(start), isTarget, body);
    }
    return cursor.peek() == '\\' ? parser.backslash() : null;
  }

  private void close(Span opener, String expected) {
    if (!cursor.atEnd() && cursor.peek() != '}') {
      reject(expected);
      parser.skipRestOfGroup();
    }
    parser.leave(opener, errors);
  }

  private void reject(String expected) {
    if (errors.isEmpty()) {
      errors.add(
          parser.invalid(
              Problem.BAD_SYNTAX
                  .at(
                      cursor.span(cursor.position(), cursor.position() + 1),
                      "datalog needs " + expected + " here")
                  .hint(
                      "terms are `?X`, `@{address}` and `'{content}`, as in `?X -: {\\rel/has-tag ?X '{draft}}`")));
    }
  }
}
