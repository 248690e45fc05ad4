package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.SectionOptions;
import forest.model.Tree;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.CodeWalk;
import forest.read.tree.syntax.Parsed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an author who is used to LaTeX or Markdown types in a tree, where it means something else.
 */
final class TexHabits {
  /** The tree language's way to write some commands of LaTeX. */
  private static final Map<String, String> EQUIVALENTS =
      equivalents(
          """
    emph textit textsl it itshape: \\em{…}
    textbf bf bfseries: \\strong{…}
    texttt tt lstinline mintinline: \\code{…}
    section subsection subsubsection paragraph chapter part: \\subtree{\\title{…} …}
    item: \\ul{\\li{…}}
    href url hyperref: [text](target)
    cref Cref autoref: \\ref{address}
    citep citet parencite textcite autocite: \\cite{key}
    input include: \\transclude{address}
    usepackage: \\import{address}
    newcommand renewcommand DeclareMathOperator: \\def\\name[x]{…}
    includegraphics: \\<html:img>[src]{\\route-asset{…}}
    underline: \\<html:u>{…}
    textsuperscript: \\<html:sup>{…}
    textsubscript: \\<html:sub>{…}
    newline linebreak: \\<html:br>{}
    par: \\p{…}
    """);

  /** After a space a comment is the likelier reading, unless the sentence plainly goes on. */
  private static final Pattern PERCENT =
      Pattern.compile(
          "\\d(?:[\\h&&[^ \\t]]?(?=%\\h*[^\\s%])| (?=% (?:of|de|des|du|der|von|van|di)\\b))");

  private static final Pattern DOLLARS =
      Pattern.compile(
          "(?<![\\\\\\w$])(\\$\\$?)(?:\\p{L}|\\p{L}\\(\\w\\)|(?=[^$\\n]{0,300}[\\\\^_=<>+])[^\\s$][^$\\n]{0,300}(?<=\\S))\\1(?![\\w{(])");
  private static final Set<String> CODE_ELEMENTS =
      Set.of("code", "pre", "kbd", "samp", "script", "style", "textarea");

  private final Parsed parsed;
  private final NavigableMap<Integer, Span> texts = new TreeMap<>();
  private final List<String> prose = new ArrayList<>();

  private TexHabits(Parsed parsed, List<Content> body) {
    this.parsed = parsed;
    CodeWalk.spansOf(parsed, Code.Text.class).forEach(text -> texts.put(text.start(), text));
    collect(body);
  }

  static Optional<String> hintFor(String command) {
    return Optional.ofNullable(EQUIVALENTS.get(command))
        .map(own -> "in a tree, write `" + own + "`");
  }

  /**
   * Only evaluation tells prose from a macro's argument that becomes TeX, so each suspect in the
   * source is looked for in the tree.
   */
  static void check(Parsed parsed, Tree tree, Consumer<Diagnostic> report) {
    String text = parsed.file().text();
    List<MatchResult> percents =
        text.indexOf('%') < 0 || !parsed.diagnostics().isEmpty()
            ? List.of()
            : PERCENT.matcher(text).results().toList();
    List<MatchResult> dollars =
        text.indexOf('$') < 0 ? List.of() : DOLLARS.matcher(text).results().toList();
    if (!percents.isEmpty() || !dollars.isEmpty()) {
      TexHabits habits =
          new TexHabits(parsed, List.of(new Content.Subtree(tree, SectionOptions.DEFAULT)));
      percents.forEach(found -> habits.percentAt(found).ifPresent(report));
      dollars.forEach(found -> habits.dollarsAt(found).ifPresent(report));
    }
  }

  private Optional<Diagnostic> percentAt(MatchResult number) {
    SourceFile file = parsed.file();
    return inProse(number.start())
        .map(
            text ->
                Problem.PERCENT_COMMENT
                    .at(
                        file.span(number.end(), file.endOfLine(file.lineAt(number.end()))),
                        "this `%` starts a comment, so the rest of its line is not shown")
                    .hint("write `\\%` for a per cent sign, or put a space before a comment"));
  }

  private Optional<Diagnostic> dollarsAt(MatchResult formula) {
    return inProse(formula.start())
        .map(
            text ->
                Problem.DOLLAR_MATH
                    .at(
                        parsed.file().span(formula.start(), formula.end()),
                        "dollars make no formula in a tree, so this prints as typed")
                    .hint(
                        "write `"
                            + formula.group(1).replace('$', '#')
                            + "{…}`; for the signs themselves use `\\verb!|…!`"));
  }

  /** The run of plain text around an offset, if it shows as prose. */
  private Optional<Span> inProse(int offset) {
    return Optional.ofNullable(texts.floorEntry(offset))
        .map(Map.Entry::getValue)
        .filter(text -> text.holds(offset))
        .filter(
            text -> {
              String typed = text.text().strip();
              return prose.stream().anyMatch(shown -> shown.contains(typed));
            });
  }

  private void collect(List<Content> content) {
    for (Content node : content) {
      if (node instanceof Content.Text text) {
        prose.add(text.text());
      } else if (node instanceof Content.Subtree subtree) {
        collect(Objects.requireNonNullElse(subtree.tree().front().title(), List.of()));
        collect(subtree.tree().body());
      } else if (node instanceof Content.Element element) {
        collect(CODE_ELEMENTS.contains(element.name().local()) ? List.of() : element.children());
      } else {
        node.parts().forEach(this::collect);
      }
    }
  }

  private static Map<String, String> equivalents(String table) {
    Map<String, String> all = new HashMap<>();
    table
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(row -> Stream.of(row[0].split(" ")).forEach(command -> all.put(command, row[1])));
    return Map.copyOf(all);
  }
}
