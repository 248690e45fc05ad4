package forest.read.tree.syntax;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.LimitException;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code.Delimiter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses any text. What is wrong becomes {@link Code.Invalid} nodes and diagnostics. */
public final class Parser {
  public static final int DEEPEST_NESTING = 1000;
  private static final int LONGEST_HERALD = 200;
  private static final int MOST_ERRORS = 200;
  private static final int MOST_NODES = 2_000_000;

  private final Cursor cursor;
  private final Keywords keywords;
  private final List<Diagnostic> diagnostics = new ArrayList<>(0);
  private int depth;
  private int nodeCount;
  private boolean endedInVerbatim;

  private Parser(Span range) {
    cursor = new Cursor(range);
    keywords = new Keywords(this, cursor);
  }

  public static Parsed parse(SourceFile file) {
    return parse(file.span(0, file.text().length()));
  }

  /** Parses part of a file as if it were the top level of a tree. */
  public static Parsed parse(Span range) {
    Parser parser = new Parser(range);
    List<Code> nodes;
    try {
      nodes = parser.topLevel();
    } catch (LimitException e) {
      nodes = List.of(parser.invalid(e.diagnostic(), true));
    }
    return new Parsed(
        range.file(), nodes, parser.keywords.imports(), List.copyOf(parser.diagnostics));
  }

  /** The words after a backslash that are syntax, and so cannot be redefined. */
  public static Set<String> keywords() {
    return Keywords.NAMES;
  }

  public static Diagnostic tooDeep(Span span) {
    return Problem.LIMIT_EXCEEDED
        .at(span, "groups are nested more than " + DEEPEST_NESTING + " deep here")
        .hint("look for brackets or braces that were repeated by mistake");
  }

  private List<Code> topLevel() {
    List<Code> nodes = new ArrayList<>(inCodePosition(sequence()));
    while (cursor.accept("}")) {
      nodes.add(
          invalid(
              Problem.UNMATCHED_BRACE
                  .at(cursor.from(cursor.position() - 1), "this `}` closes nothing")
                  .hint("remove it, or look for a missing `{` above")));
      nodes.addAll(inCodePosition(sequence()));
    }
    return Collections.unmodifiableList(nodes);
  }

  /** Reads up to a closing brace or the end. */
  private List<Code> sequence() {
    SequenceBuilder out = new SequenceBuilder();
    while (!cursor.atEnd() && cursor.peek() != '}') {
      int start = cursor.position();
      countNode(start);
      switch (cursor.peek()) {
        case '%' -> cursor.skipComment();
        case '\\' -> out.add(backslash());
        case '{' -> {
          List<Code> body = braces();
          out.add(new Code.Group(cursor.from(start), Delimiter.BRACES, body));
        }
        case '[' -> out.open(Delimiter.SQUARES, character());
        case '(' -> out.open(Delimiter.PARENS, character());
        case ']' -> out.close(Delimiter.SQUARES, character());
        case ')' -> out.close(Delimiter.PARENS, character());
        default -> out.add(formulaOrText());
      }
    }
    return out.nodes();
  }

  /** Recovers from an error by passing over everything before the closing brace. */
  void skipRestOfGroup() {
    sequence();
  }

  private Span character() {
    cursor.skip(1);
    return cursor.from(cursor.position() - 1);
  }

  private Code formulaOrText() {
    int start = cursor.position();
    if (cursor.peek() == '#' && (cursor.at("#{") || cursor.at("##{"))) {
      boolean display = cursor.at("##");
      cursor.skip(display ? 2 : 1);
      List<Code> body = braces();
      return new Code.Formula(cursor.from(start), display, body);
    }
    cursor.skip(1);
    cursor.skipText();
    return new Code.Text(cursor.from(start), cursor.textFrom(start));
  }

  /** The body of the brace group that starts here. */
  List<Code> braces() {
    return SequenceBuilder.withLinks(rawBraces());
  }

  /** The same, where white space is dropped and text is an error. */
  List<Code> codeBraces() {
    return inCodePosition(rawBraces());
  }

  private List<Code> rawBraces() {
    Span opener = enter();
    List<Code> body = sequence();
    leave(opener, body);
    return body;
  }

  /** Passes an opening brace. */
  Span enter() {
    Span opener = character();
    if (++depth > DEEPEST_NESTING) {
      throw new LimitException(tooDeep(opener));
    }
    return opener;
  }

  /** Passes the closing brace, or adds an error to {@code body}. */
  void leave(Span opener, List<Code> body) {
    depth--;
    if (!cursor.accept("}") && !endedInVerbatim) {
      body.add(
          invalid(
              Problem.UNCLOSED_BRACE
                  .at(opener, "this `{` is never closed")
                  .hint(
                      "add the `}`; a `%` hides the rest of its line, so write `\\%` for a per cent sign")));
    }
  }

  private List<Code> inCodePosition(List<Code> nodes) {
    List<Code> kept = new ArrayList<>(nodes.size());
    int reportedLine = 0;
    for (Code node : nodes) {
      if (!(node instanceof Code.Text text)) {
        kept.add(node);
        continue;
      }
      String words = Strings.trim(text.text());
      if (words.isEmpty()) {
        continue;
      }
      int start = text.span().start() + text.text().indexOf(words);
      Span span = cursor.span(start, start + words.length());
      if (span.line() != reportedLine) {
        kept.add(
            invalid(
                Problem.BARE_TEXT
                    .at(span, "text must stand inside a paragraph, as in `\\p{…}`")
                    .hint("wrap it in `\\p{…}`, or start the line with `%` to make it a comment")));
      }
      reportedLine = span.file().lineAt(span.end());
    }
    return SequenceBuilder.withLinks(kept);
  }

  /** Whatever starts with the backslash here. */
  Code backslash() {
    int start = cursor.position();
    Code verbatim = verbatim();
    if (verbatim != null) {
      return verbatim;
    }
    cursor.skip(1);
    Code element = cursor.peek() == '<' ? element(start) : null;
    if (element != null) {
      return element;
    }
    String name = cursor.path();
    Code form = keywords.parse(name, start);
    return form != null ? form : withMethods(new Code.Command(cursor.from(start), name));
  }

  Code withMethods(Code receiver) {
    Code result = receiver;
    for (int calls = 0; cursor.peek() == '#' && Cursor.isNameCharacter(cursor.peek(1)); calls++) {
      if (calls > DEEPEST_NESTING) {
        throw new LimitException(tooDeep(receiver.span()));
      }
      cursor.skip(1);
      int start = cursor.position();
      String method = cursor.name();
      result =
          new Code.MethodCall(
              cursor.from(receiver.span().start()),
              List.of(result),
              new Code.Name(cursor.from(start), method));
    }
    return result;
  }

  /** The body of a brace group or a verbatim; null if neither starts here. */
  @Nullable List<Code> argument() {
    cursor.skipComments();
    if (cursor.peek() == '{') {
      return braces();
    }
    Code verbatim = verbatim();
    return verbatim == null ? null : List.of(verbatim);
  }

  private @Nullable Code verbatim() {
    int start = cursor.position();
    String closer = verbatimCloser();
    if (closer == null) {
      return null;
    }
    int end = cursor.find(closer);
    if (end < 0) {
      Span opener = cursor.from(start);
      cursor.moveTo(Integer.MAX_VALUE);
      endedInVerbatim = true;
      return invalid(
          Problem.UNCLOSED_VERBATIM
              .at(opener, "this verbatim text never ends")
              .hint("end it with `" + closer + "`"),
          true);
    }
    cursor.skipWhile(c -> c == '\n');
    int first = Math.min(cursor.position(), end);
    cursor.moveTo(end);
    String text = cursor.textFrom(first).stripTrailing();
    cursor.skip(closer.length());
    return new Code.Verbatim(cursor.from(start), text);
  }

  /** Passes the opening of a verbatim and gives what will close it; null if none starts here. */
  private @Nullable String verbatimCloser() {
    if (cursor.at("\\startverb") && !Cursor.isNameCharacter(cursor.peek("\\startverb".length()))) {
      cursor.skip("\\startverb".length());
      return "\\stopverb";
    }
    int start = cursor.position();
    if (cursor.accept("\\verb")) {
      int heraldStart = cursor.position();
      cursor.skipWhile(
          c ->
              c != '|'
                  && !Character.isWhitespace(c)
                  && cursor.position() - heraldStart < LONGEST_HERALD);
      String herald = cursor.textFrom(heraldStart);
      if (!herald.isEmpty() && cursor.accept("|")) {
        return herald;
      }
      cursor.moveTo(start);
    }
    return null;
  }

  private @Nullable Code element(int start) {
    cursor.skip(1);
    Code.Name name = xmlName(">");
    if (name == null) {
      cursor.moveTo(start + 1);
      return null;
    }
    List<Code.Attribute> attributes = new ArrayList<>();
    for (cursor.skipComments(); cursor.peek() == '['; cursor.skipComments()) {
      int bracket = cursor.position();
      cursor.skip(1);
      Code.Name attribute = xmlName("]");
      List<Code> value = attribute == null ? null : argument();
      if (attribute == null || value == null) {
        cursor.moveTo(bracket);
        break;
      }
      attributes.add(new Code.Attribute(attribute, value));
    }
    List<Code> body = Objects.requireNonNullElse(argument(), List.of());
    return new Code.Element(cursor.from(start), name, List.copyOf(attributes), body);
  }

  private Code.@Nullable Name xmlName(String closer) {
    int start = cursor.position();
    String text = cursor.xmlName();
    Code.Name name = new Code.Name(cursor.from(start), text);
    return !text.isEmpty() && cursor.accept(closer) ? name : null;
  }

  Code invalid(Diagnostic diagnostic) {
    return invalid(diagnostic, false);
  }

  Code invalid(Diagnostic diagnostic, boolean hidesNames) {
    if (diagnostics.size() >= MOST_ERRORS && diagnostic.problem() != Problem.LIMIT_EXCEEDED) {
      throw new LimitException(
          Problem.LIMIT_EXCEEDED
              .at(
                  diagnostic.span(),
                  "this file has more than "
                      + MOST_ERRORS
                      + " syntax errors, so the rest of it is not read")
              .hint(
                  "mend the first ones; if it is not written in the tree language, give it another extension"));
    }
    diagnostics.add(diagnostic);
    return new Code.Invalid(requireNonNull(diagnostic.span()), diagnostic, hidesNames);
  }

  private void countNode(int start) {
    if (++nodeCount > MOST_NODES) {
      throw new LimitException(
          Problem.LIMIT_EXCEEDED
              .at(
                  cursor.span(start, start + 1),
                  "this file has more than " + Strings.count(MOST_NODES, "piece") + " of markup")
              .hint("split it into several trees"));
    }
  }
}
