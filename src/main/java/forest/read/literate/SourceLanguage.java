package forest.read.literate;

import forest.config.LiterateFolder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a language writes its comments, literals and imports.
 *
 * @param docLine matches the mark that starts a comment of prose lines
 * @param docNextLine matches the mark that continues one
 * @param docBlock matches the mark that opens a block of prose
 * @param block the marks of any block comment, or none
 * @param nests whether block comments nest
 * @param lineComment matches an ordinary comment to the end of its line
 * @param literal matches a string or a character
 * @param imports matches the start of an import, with the module in a group
 */
public record SourceLanguage(
    String name,
    Pattern docLine,
    Pattern docNextLine,
    Pattern docBlock,
    List<String> block,
    boolean nests,
    Pattern lineComment,
    Pattern literal,
    Pattern imports) {
  private static final String NEVER = "(?!)";
  private static final String CHAR = "(?<![\\w'])b?'(?:\\\\.[^'\\n]{0,8}|[^'\\\\\\n])'";
  private static final String STRING = "\"(?:[^\"\\\\]++|\\\\[\\s\\S])*+\"";
  private static final String SHORT_STRING = "\"(?:[^\"\\\\\\n]++|\\\\[\\s\\S])*+\"";
  private static final String RAW_STRING = "\\bb?r(#*)\"[\\s\\S]*?\"\\1";
  private static final String TEXT_BLOCK = "\"\"\"(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"\"\"";

  private static final String PYTHON_STRING = TEXT_BLOCK + "|" + SHORT_STRING;

  private static final Map<String, String> BY_EXTENSION =
      Map.of(
          "lean", "lean", "hs", "haskell", "ml", "ocaml", "mli", "ocaml", "py", "python", "java",
          "java", "rs", "rust");

  public static boolean isBuiltIn(Path file) {
    return BY_EXTENSION.containsKey(extensionOf(file));
  }

  /**
   * Whether a file is in Agda or Coq. Without a glob, they are chosen only where no other language
   * is.
   */
  public static boolean isProofScript(Path file) {
    return Set.of("agda", "coq").contains(nameOf(file));
  }

  /** The name under which a file's code is highlighted. */
  public static String nameOf(Path file) {
    String extension = extensionOf(file);
    return LiterateFolder.isLiterateAgda(file)
        ? "agda"
        : extension.equals("v") ? "coq" : BY_EXTENSION.getOrDefault(extension, extension);
  }

  /** For a file without one, such as a Makefile, its name. */
  public static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** A language as it is built in. */
  public static SourceLanguage of(String name) {
    return of(name, new LiterateFolder.Comments(List.of(), List.of()), null);
  }

  /** A language as a folder's settings describe it. */
  public static SourceLanguage of(String name, LiterateFolder settings) {
    return of(name, settings.comments(), settings.imports());
  }

  private static SourceLanguage of(
      String name, LiterateFolder.Comments comments, @Nullable Pattern imports) {
    Rules rules = builtIn(name);
    if (!comments.line().isEmpty()) {
      rules.docLines(
          comments.line().stream()
              .sorted(Comparator.comparing(String::length).reversed())
              .map(Pattern::quote)
              .collect(Collectors.joining("|")));
    }
    if (!comments.block().isEmpty()) {
      rules.docBlock(Pattern.quote(comments.block().get(0)));
      if (!rules.block.contains(comments.block().get(1))) {
        rules.blocks(comments.block().get(0), comments.block().get(1));
      }
    }
    return new SourceLanguage(
        name,
        compile(rules.docLine),
        compile(rules.docNextLine),
        compile(rules.docBlock),
        rules.block,
        rules.nests,
        compile(rules.lineComment + ".*"),
        compile(rules.literal),
        Objects.requireNonNullElse(imports, compile(rules.imports)));
  }

  private static Rules builtIn(String name) {
    return switch (name) {
      case "lean" ->
          new Rules()
              .lineComment("--")
              .nestingBlocks("/-", "-/")
              .docBlock("/-[-!](?!-|/)")
              .literals(RAW_STRING, STRING, CHAR)
              .imports("^(?:(?:public|private|meta) +)*import +(?:all +)?([\\w.']+)");
      case "haskell" ->
          new Rules()
              .lineComment("--")
              .nestingBlocks("{-", "-}")
              .docLines("-- ?[|^]")
              .continuedBy("--(?!-| ?[|^])")
              .docBlock("\\{- ?[|^]")
              .literals(SHORT_STRING, CHAR)
              .imports("^import\\s+(?:safe\\s+)?(?:qualified\\s+)?(?:\"[^\"]*\"\\s+)?([\\w.']+)");
      case "agda" ->
          new Rules()
              .lineComment("(?<![^\\s(){};])--")
              .nestingBlocks("{-", "-}")
              .docLines("-- \\|(?=\\s)")
              .continuedBy("--(?!-| \\|)")
              .docBlock("\\{- ?\\|")
              .literals(SHORT_STRING, "(?<![^\\s(])'(?:\\\\.[^'\\n]{0,8}|[^'\\\\\\n])'")
              .imports("^(?:open +)?import +([^\\s(){};]+)");
      case "ocaml" -> mlFamily().imports("^open!? +([\\w.']+)");
      case "coq" ->
          mlFamily().imports("^(?:From +[\\w.]+ +)?Require +(?:(?:Import|Export) +)?([\\w.]*\\w)");
      case "python" ->
          new Rules()
              .lineComment("#")
              .literals(
                  "(?:\\b[rRuU])?(?:"
                      + PYTHON_STRING
                      + "|"
                      + PYTHON_STRING.replace('"', '\'')
                      + ")")
              .imports("^(?:from +([\\w.]+) +import\\b|import +([\\w.]+))");
      case "java" ->
          new Rules()
              .lineComment("//")
              .blocks("/*", "*/")
              .docLines("///(?!/)")
              .docBlock("/\\*\\*(?![*/])")
              .literals(TEXT_BLOCK, SHORT_STRING, CHAR)
              .imports("^import\\s+(?:static\\s+)?([\\w.]*\\w)");
      case "rust" ->
          new Rules()
              .lineComment("//")
              .nestingBlocks("/*", "*/")
              .docLines("//[/!](?!/)")
              .docBlock("/\\*[*!](?![*/])")
              .literals(RAW_STRING, STRING, CHAR)
              .imports("^(?:pub(?:\\([^)]*\\))? +)?(?:use +([\\w:]*\\w)|mod +(\\w+) *;)");
      default -> new Rules();
    };
  }

  private static Rules mlFamily() {
    return new Rules()
        .nestingBlocks("(*", "*)")
        .docBlock("\\(\\*\\*(?![*)]|/\\*\\*\\))")
        .literals("\\{([a-z_]*)\\|[\\s\\S]*?\\|\\1}", STRING, CHAR);
  }

  private static Pattern compile(String regex) {
    return Pattern.compile(
        regex, Pattern.MULTILINE | Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** Collects a language's patterns; what is not given never matches. */
  private static final class Rules {
    private String docLine = NEVER;
    private String docNextLine = NEVER;
    private String docBlock = NEVER;
    private List<String> block = List.of();
    private boolean nests;
    private String lineComment = NEVER;
    private String literal = SHORT_STRING;
    private String imports = NEVER;

    Rules docLines(String mark) {
      docLine = mark;
      return continuedBy(mark);
    }

    Rules continuedBy(String mark) {
      docNextLine = mark;
      return this;
    }

    Rules docBlock(String mark) {
      docBlock = mark;
      return this;
    }

    Rules blocks(String open, String close) {
      block = List.of(open, close);
      nests = false;
      return this;
    }

    Rules nestingBlocks(String open, String close) {
      blocks(open, close).nests = true;
      return this;
    }

    Rules lineComment(String mark) {
      lineComment = mark;
      return this;
    }

    Rules literals(String... kinds) {
      literal = String.join("|", kinds);
      return this;
    }

    Rules imports(String start) {
      imports = start;
      return this;
    }
  }

  boolean is(String other) {
    return name.equals(other);
  }

  /** Whether declarations stand inside others, so that an indented line can start a command. */
  boolean indentsCommands() {
    return is("java") || is("python") || is("rust");
  }
}
