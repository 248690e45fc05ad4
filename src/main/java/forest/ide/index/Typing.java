package forest.ide.index;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an author is in the middle of typing. It is read from the line before the cursor, since a
 * half-typed link is no link to the parser.
 *
 * @param typed from the start of the word to the cursor
 * @param owner the name before the {@code #} of a heading; otherwise empty
 */
public record Typing(Kind kind, Span typed, String owner) {
  /** What the word will be. */
  public enum Kind {
    COMMAND,
    ADDRESS,
    IMPORT,
    NOTE,
    EMBED,
    PATH,
    HEADING,
    CITATION,
    TERM,
    EQUATION,
    TAXON,
    TAG,
    ASSET,
    DECLARATION
  }

  private record Rule(Kind kind, Pattern before) {
    Rule(Kind kind, String before) {
      this(kind, Pattern.compile(before + "\\z"));
    }
  }

  private static final int LONGEST_CONTEXT = 200;

  private static final List<Rule> TREE =
      List.of(
          new Rule(Kind.COMMAND, "(?<!\\\\)(?:\\\\\\\\)*+\\\\([A-Za-z0-9/-]*)"),
          new Rule(Kind.IMPORT, "\\\\(?:import|export)\\{([^{}]*)"),
          new Rule(Kind.ADDRESS, "(?:\\[\\[|]\\(|@\\{)([^\\[\\](){}\\\\]*)"));

  private static final List<Rule> MARKDOWN =
      List.of(
          new Rule(Kind.DECLARATION, "\\\\(?:decl\\{|lean\\{(?:[^{}]*,)?)\\s*+([^{},]*)"),
          new Rule(Kind.HEADING, "\\[\\[(?<owner>[^\\[\\]|#]*)#([^\\[\\]|]*)"),
          new Rule(Kind.EMBED, "!\\[\\[([^\\[\\]|]*)"),
          new Rule(Kind.NOTE, "\\[\\[([^\\[\\]|]*)"),
          new Rule(Kind.PATH, "]\\(([^()\\s:#]*)"),
          new Rule(Kind.CITATION, "\\[(?:[^\\[\\]]*[\\s;])?-?@([^\\s\\[\\];,]*)"),
          new Rule(Kind.TAG, "(?:\\S.*\\s#|^#(?=\\p{L}))([\\p{L}\\p{N}_/-]*)"));

  private static final Pattern HEADER_KEY = Pattern.compile("(?m)^(\\w+):(.*(?:\\n[ \\t-].*)*)\\z");
  private static final Pattern HEADER_VALUE =
      Pattern.compile("(?:[:,\\[\"']|^\\s*- )\\s*+([^:,\\[\\]\"']*)\\z");
  private static final Map<String, Kind> HEADER_KINDS =
      Map.of("taxon", Kind.TAXON, "tags", Kind.TAG, "parent", Kind.ADDRESS, "author", Kind.ADDRESS);

  public static Optional<Typing> at(SourceIndex index, int cursor) {
    SourceFile file = index.file();
    Span line =
        file.span(
            Math.max(file.startOfLine(file.lineAt(cursor)), cursor - LONGEST_CONTEXT), cursor);
    Optional<Span> header = index.header().filter(span -> Nodes.touches(span, cursor));
    if (header.isPresent()) {
      Matcher key = HEADER_KEY.matcher(file.text()).region(header.get().start(), cursor);
      Kind kind = key.find() ? HEADER_KINDS.get(key.group(1)) : null;
      return kind == null ? Optional.empty() : match(List.of(new Rule(kind, HEADER_VALUE)), line);
    }
    if (index.isMarkdownAt(cursor)) {
      return match(MARKDOWN, line);
    }
    boolean inMath =
        index.all(Code.Formula.class).stream()
            .anyMatch(formula -> formula.span().start() < cursor && cursor < formula.span().end());
    return match(TREE, line)
        .filter(typing -> !inMath || typing.kind == Kind.COMMAND)
        .or(
            () ->
                index
                    .slotAt(cursor)
                    .filter(slot -> slot.span().start() >= line.start())
                    .flatMap(slot -> inSlot(slot, cursor)));
  }

  /** The word as a whole: with what follows the cursor, up to a delimiter that closes it. */
  public Span word() {
    SourceFile file = typed.file();
    Matcher rest =
        Pattern.compile(
                kind == Kind.COMMAND
                    ? "[A-Za-z0-9/-]*"
                    : "[^\\s{}\\[\\]()\\\\|#,;]*+(?=[})\\]|#,;])")
            .matcher(file.text())
            .region(typed.end(), file.text().length());
    return rest.lookingAt() ? file.span(typed.start(), rest.end()) : typed;
  }

  private static Optional<Typing> match(List<Rule> rules, Span line) {
    for (Rule rule : rules) {
      Matcher found = rule.before().matcher(line.text());
      if (found.find()) {
        Span typed = line.file().span(line.start() + found.start(found.groupCount()), line.end());
        return Optional.of(
            new Typing(
                rule.kind(),
                typed,
                rule.kind() == Kind.HEADING ? found.group("owner").strip() : ""));
      }
    }
    return Optional.empty();
  }

  private static Optional<Typing> inSlot(Slot slot, int cursor) {
    SourceFile file = slot.span().file();
    String text = file.text().substring(slot.span().start(), cursor);
    String typed =
        (slot.kind() == Slot.Kind.CITATION || slot.kind() == Slot.Kind.DECLARATION
                ? text.substring(text.lastIndexOf(',') + 1)
                : text)
            .stripLeading();
    return text.contains("\\") || text.contains("{")
        ? Optional.empty()
        : Optional.of(
            new Typing(
                Kind.valueOf(slot.kind().name()), file.span(cursor - typed.length(), cursor), ""));
  }
}
