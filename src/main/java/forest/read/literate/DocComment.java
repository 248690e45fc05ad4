package forest.read.literate;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A documentation comment.
 *
 * @param whole the comment with its marks
 * @param lines its text, line by line, without marks or margin
 * @param isAttached whether it documents one declaration, rather than a part of the file
 */
record DocComment(Span whole, List<Span> lines, boolean isAttached) {
  private static final Pattern JAVADOC_INLINE =
      Pattern.compile("\\{@(?:code|link|linkplain|literal|value) +((?:[^{}]|\\{[^{}]*})*+)}");
  private static final Pattern JAVADOC_TAG =
      Pattern.compile("^@(?:(?:param|throws) +(\\S+)|([a-z]+))");

  /** Haddock's {@code -- ^}. */
  static boolean followsItsSubject(Span comment) {
    return comment.text().matches("(?s)(--|\\{-) ?\\^.*");
  }

  boolean followsItsSubject() {
    return followsItsSubject(whole);
  }

  boolean isIndented() {
    return whole.start() > whole.file().startOfLine(whole.line());
  }

  /**
   * The lines as Markdown: without the escapes of a Python string, and with Javadoc's tags
   * respelled.
   */
  List<Span> markdown(SourceLanguage language) {
    if (language.is("java") && whole.text().startsWith("/*")) {
      return rewritten(DocComment::fromJavadoc);
    }
    return language.is("python") && whole.text().matches("(?s)[uU]?[\"'].*")
        ? rewritten(line -> line.replaceAll("\\\\([\\\\\"'])", "$1"))
        : lines;
  }

  private static String fromJavadoc(String line) {
    String text =
        JAVADOC_INLINE
            .matcher(line)
            .replaceAll(tag -> Matcher.quoteReplacement("`` " + tag.group(1) + " ``"))
            .replaceFirst("^<p>", "")
            .replaceFirst("</p>$", "");
    return JAVADOC_TAG
        .matcher(text)
        .replaceFirst(
            tag ->
                Matcher.quoteReplacement(
                    tag.group(1) != null
                        ? "- `" + tag.group(1) + "`:"
                        : "- *" + tag.group(2) + "*:"));
  }

  /** Changed lines lie in a file of their own, at their old line numbers and columns. */
  private List<Span> rewritten(UnaryOperator<String> change) {
    List<String> texts = lines.stream().map(line -> change.apply(line.text())).toList();
    if (texts.equals(lines.stream().map(Span::text).toList())) {
      return lines;
    }
    SourceFile file = whole.file();
    StringBuilder text = new StringBuilder("\n".repeat(lines.get(0).line() - 1));
    int[] starts = new int[lines.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] =
          text.append(file.text(), file.startOfLine(lines.get(i).line()), lines.get(i).start())
              .length();
      text.append(texts.get(i)).append('\n');
    }
    SourceFile changed = new SourceFile(file.path(), file.name(), text.toString());
    return IntStream.range(0, starts.length)
        .mapToObj(i -> changed.span(starts[i], starts[i] + texts.get(i).length()))
        .toList();
  }
}
