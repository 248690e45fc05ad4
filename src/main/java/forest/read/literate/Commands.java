package forest.read.literate;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells where the commands of a source file start and end, by their indentation. */
final class Commands {
  /** An import, and the name of its module within it. */
  record Import(Span statement, Span module) {}

  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s*(@[\\w.]+(\\(.*\\))?|[@#]\\[.*])\\s*");

  private final SourceFile file;
  private final SourceLanguage language;
  private final CommentScanner.Result scanned;
  private final SourceFile skeleton;

  Commands(SourceFile file, SourceLanguage language, CommentScanner.Result scanned) {
    this.file = file;
    this.language = language;
    this.scanned = scanned;
    skeleton = new SourceFile(file.path(), file.name(), scanned.skeleton());
  }

  /**
   * The imports, but for those under an attribute, which would be left to apply to something else.
   */
  List<Import> imports() {
    List<Import> imports = new ArrayList<>();
    int done = 0;
    for (Matcher found = language.imports().matcher(file.text()); found.find(); ) {
      int first =
          skeleton.lineAt(
              found.start() + found.group().length() - found.group().stripLeading().length());
      int start = skeleton.startOfLine(first);
      int group =
          IntStream.rangeClosed(1, found.groupCount())
              .filter(i -> found.group(i) != null)
              .findFirst()
              .orElse(0);
      boolean isCode =
          found.end() > found.start()
              && !found.group().isBlank()
              && skeleton.text().charAt(found.end() - found.group().stripLeading().length())
                  == found.group().stripLeading().charAt(0);
      if (isCode && start >= done && !isAttribute(first - 1)) {
        done = Math.max(found.end(), skeleton.endOfLine(lastLine(first)));
        imports.add(
            new Import(file.span(start, done), file.span(found.start(group), found.end(group))));
      }
    }
    return imports;
  }

  /**
   * The offsets of the commands that start with one of some keywords, with their attributes and
   * documentation.
   */
  BitSet startingWith(List<String> keywords) {
    BitSet hidden = new BitSet();
    String any =
        keywords.stream()
            .filter(keyword -> !keyword.isBlank())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    if (any.isEmpty()) {
      return hidden;
    }
    Map<Integer, DocComment> byLastLine = new HashMap<>();
    scanned.comments().stream()
        .filter(comment -> comment.isAttached() && !language.is("python"))
        .forEach(comment -> byLastLine.put(skeleton.lineAt(comment.whole().end()), comment));
    Pattern start =
        Pattern.compile(
            "(?mU)^(\\h*+)(?:@\\[[^]\\n]*]\\h*)?(?:" + any + ")(?:(?<!\\w)|(?![\\w'.]))");
    for (Matcher found = start.matcher(skeleton.text()); found.find(); ) {
      int first = skeleton.lineAt(found.start());
      boolean isCommand =
          language.indentsCommands() || found.group(1).isEmpty() || byLastLine.containsKey(first);
      if (isCommand && !hidden.get(found.start())) {
        int last = lastLine(first);
        first = skeleton.lineAt(startOfAttributes(found.start()));
        DocComment comment = byLastLine.getOrDefault(first, byLastLine.get(first - 1));
        hidden.set(
            skeleton.startOfLine(
                comment == null ? first : skeleton.lineAt(comment.whole().start())),
            skeleton.startOfLine(last + 1));
      }
    }
    return hidden;
  }

  /** Where the command ends that starts at one offset and has its keyword at another. */
  int endOf(int start, int keyword) {
    return skeleton.endOfLine(lastLine(skeleton.lineAt(keyword), indentOf(skeleton.lineAt(start))));
  }

  /** Where the attributes above an offset start; the start of its own line if there are none. */
  int startOfAttributes(int offset) {
    int first = skeleton.lineAt(offset);
    while (isAttribute(first - 1)) {
      first--;
    }
    return skeleton.startOfLine(first);
  }

  /**
   * A command goes on through deeper lines, and through those that start with a bracket or a bar.
   */
  private int lastLine(int first) {
    int last = first;
    while (isAttribute(last)) {
      last++;
    }
    return lastLine(last, indentOf(last));
  }

  private int lastLine(int from, int depth) {
    int last = from;
    for (int number = last + 1; skeleton.startOfLine(number) < skeleton.text().length(); number++) {
      String line = line(number).strip();
      if (!line.isEmpty()) {
        boolean continues =
            indentOf(number) > depth
                || (indentOf(number) == depth
                    && line.matches(
                        "([)\\]{}|]|:=|(where|by|deriving(?! instance)|termination_by|decreasing_by)\\b).*"));
        if (!continues) {
          break;
        }
        last = number;
      }
    }
    return last;
  }

  private boolean isAttribute(int number) {
    return number > 0 && ATTRIBUTE.matcher(line(number)).matches();
  }

  /** Measured in the real text, where a comment may stand before the code. */
  private int indentOf(int number) {
    String line = file.text().substring(skeleton.startOfLine(number), skeleton.endOfLine(number));
    return line.length() - line.stripLeading().length();
  }

  private String line(int number) {
    return skeleton.text().substring(skeleton.startOfLine(number), skeleton.endOfLine(number));
  }
}
