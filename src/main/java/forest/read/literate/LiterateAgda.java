package forest.read.literate;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the code of a literate Agda file from its prose, by lines, as Agda does. */
final class LiterateAgda {
  private static final Pattern FENCE = Pattern.compile("(?:.*<!--)?\\h*+```([\\w-]*+)\\h*+");
  private static final Pattern END_OF_FENCE = Pattern.compile("\\h*+```\\h*+(?:-->.*)?");
  private static final Pattern COMMAND = Pattern.compile("(?:[^%\\\\]|\\\\.)*?\\\\(agda)\\{\\h*+");
  private static final Pattern END_OF_COMMAND = Pattern.compile("\\h*+}\\h*+");

  private LiterateAgda() {}

  /** The lines of each block of code, with the last one's line break. */
  static List<Span> blocksOf(SourceFile file) {
    boolean isTree = SourceKind.TREE.matches(file.path());
    List<Span> blocks = new ArrayList<>();
    int lines = file.lineAt(file.text().length());
    for (int line = 1; line <= lines; line++) {
      Matcher opening = (isTree ? COMMAND : FENCE).matcher(lineOf(file, line));
      if (opening.matches()) {
        int first = ++line;
        while (line <= lines
            && !(isTree ? END_OF_COMMAND : END_OF_FENCE).matcher(lineOf(file, line)).matches()) {
          line++;
        }
        if (opening.group(1).matches("agda|")) {
          blocks.add(file.span(file.startOfLine(first), file.startOfLine(line)));
        }
      }
    }
    return blocks;
  }

  /** The file with spaces for its prose, so that all offsets stay. */
  static SourceFile codeOf(SourceFile file, List<Span> blocks) {
    char[] code = new char[file.text().length()];
    for (int at = 0; at < code.length; at++) {
      code[at] = file.text().charAt(at) == '\n' ? '\n' : ' ';
    }
    blocks.forEach(block -> file.text().getChars(block.start(), block.end(), code, block.start()));
    return new SourceFile(file.path(), file.name(), new String(code));
  }

  /**
   * A tree file with an empty {@code \codeblock} for each block. All prose keeps its line and its
   * column.
   */
  static SourceFile treeOf(SourceFile file, List<Span> blocks) {
    StringBuilder tree = new StringBuilder();
    int at = 0;
    for (Span block : blocks) {
      tree.append(file.text(), at, file.text().lastIndexOf("\\agda{", block.start()))
          .append("\\codeblock{agda}{")
          .append("\n".repeat(1 + file.lineAt(block.end()) - block.line()));
      at = block.end();
    }
    return new SourceFile(
        file.path(), file.name(), tree.append(file.text(), at, file.text().length()).toString());
  }

  private static String lineOf(SourceFile file, int line) {
    return file.text().substring(file.startOfLine(line), file.endOfLine(line));
  }
}
