package forest.write.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Meta;
import forest.model.Tree;
import forest.write.RenderContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Builds a line of tab-separated fields from what a reader sees of a tree. White space and control
 * characters become single spaces, and math shows as its source between two marks.
 */
public final class TreeText {
  private static final int LONGEST_OPENING = 160;

  /**
   * Control characters, so that no author's text has them. {@code theme/js/tex.js} knows them too.
   */
  private static final char MATH_START = 2;

  private static final char MATH_END = 3;
  private static final Set<String> UNSEEN = Set.of("script", "style", "template");
  private static final Set<String> INSIDE_WORDS =
      Set.of(
          "a", "abbr", "b", "code", "em", "i", "mark", "s", "small", "span", "strong", "sub", "sup",
          "u");
  private static final List<String> SHOWN_METAS =
      List.of(
          "position", "institution", "venue", "source", "doi", "orcid", "external", "description");

  private final RenderContext context;
  private final List<Content.Figure> figures = new ArrayList<>(0);
  private int enough = Integer.MAX_VALUE;
  private char[] chars = new char[512];
  private int length;
  private long words;

  TreeText(RenderContext context) {
    this.context = context;
  }

  /** The first sentences of a tree's own body. */
  public static String opening(RenderContext context, Tree tree) {
    TreeText text = new TreeText(context);
    text.enough = LONGEST_OPENING + 1;
    text.add(tree.body());
    return text.shortened().replace(MATH_START, '$').replace(MATH_END, '$').strip();
  }

  private String shortened() {
    if (length <= LONGEST_OPENING) {
      return new String(chars, 0, length);
    }
    int end = LONGEST_OPENING - 1;
    while (end > LONGEST_OPENING - 30 && chars[end] != ' ') {
      end--;
    }
    return new String(chars, 0, Character.isLowSurrogate(chars[end]) ? end - 1 : end) + "…";
  }

  void clear() {
    length = 0;
  }

  char[] chars() {
    return chars;
  }

  int length() {
    return length;
  }

  /** The words of prose in all the bodies added so far; an ideograph counts as one. */
  long words() {
    return words;
  }

  /** Its words are not counted. */
  void addField(List<Content> content) {
    long before = words;
    add(content);
    words = before;
    endField();
  }

  void addField(String text) {
    append(text, false);
    endField();
  }

  /**
   * Adds a field with the body, then what the heading says of the tree, then the figures' sources.
   */
  void addBody(Tree tree) {
    figures.clear();
    add(tree.body());
    if (context.forest().backMatter().isReference(tree)) {
      tree.front()
          .attributions()
          .forEach(person -> append(" · " + context.plain(context.nameOf(person)), false));
    }
    for (Meta meta : tree.front().metas()) {
      if (SHOWN_METAS.contains(meta.key())) {
        append(" · " + context.plain(meta.value()), false);
      }
    }
    for (Content.Figure figure : figures) {
      append(" · " + figure.source().body(), false);
    }
    endField();
  }

  byte[] toLine() {
    return toLine(length);
  }

  /** The fields as a line of UTF-8, cut after {@code longest} characters. */
  byte[] toLine(int longest) {
    int end = Math.min(length, longest) - 1;
    end -= Character.isLowSurrogate(chars[end]) ? 1 : 0;
    chars[end] = '\n';
    // Most lines are ASCII, for which one loop does what a string would take three for.
    byte[] ascii = new byte[end + 1];
    char[] line = chars;
    int bits = 0;
    for (int i = 0; i < ascii.length; i++) {
      bits |= line[i];
      ascii[i] = (byte) line[i];
    }
    return bits < 0x80 ? ascii : new String(line, 0, end + 1).getBytes(UTF_8);
  }

  private void add(List<Content> content) {
    for (int i = 0; i < content.size() && length < enough; i++) {
      Content node = content.get(i);
      if (node instanceof Content.Text text) {
        append(text.text(), true);
      } else if (node instanceof Content.Formula formula) {
        addFormula(formula);
      } else if (node instanceof Content.Element element) {
        addElement(element);
      } else {
        addOther(node);
      }
    }
  }

  private void addFormula(Content.Formula formula) {
    if (formula.display()) {
      append(" ", false);
    }
    put(MATH_START);
    append(formula.tex(), false);
    dropSpace();
    put(MATH_END);
    if (formula.display()) {
      append(" ", false);
    }
  }

  private void addElement(Content.Element element) {
    String name = element.name().local();
    if (INSIDE_WORDS.contains(name)) {
      add(element.children());
    } else if (!UNSEEN.contains(name)) {
      addApart(element.children());
    }
  }

  private void addOther(Content node) {
    if (node instanceof Content.Link link && link.text() != null) {
      add(link.text());
    } else if (node instanceof Content.Link || node instanceof Content.Ref) {
      append(context.plain(List.of(node)), true);
    } else if (node instanceof Content.Subtree subtree && !subtree.tree().isNamed()) {
      FrontMatter front = subtree.tree().front();
      addApart(Objects.requireNonNullElse(front.taxon(), List.of()));
      addApart(Objects.requireNonNullElse(front.title(), List.of()));
      addApart(subtree.tree().body());
    } else if (node instanceof Content.Figure figure) {
      figures.add(figure);
    } else if (node.isBlock() || node.asText().isEmpty()) {
      addApart(textOf(node));
    } else {
      add(node.asText());
    }
  }

  private static List<Content> textOf(Content node) {
    List<Content> text = node.asText();
    return !text.isEmpty() || node instanceof Content.Nested
        ? text
        : node.parts().stream().flatMap(List::stream).toList();
  }

  private void addApart(List<Content> content) {
    append(" ", false);
    add(content);
    append(" ", false);
  }

  private void endField() {
    dropSpace();
    put('\t');
  }

  private void dropSpace() {
    length -= length > 0 && chars[length - 1] == ' ' ? 1 : 0;
  }

  private void put(char c) {
    if (length == chars.length) {
      chars = Arrays.copyOf(chars, 2 * length);
    }
    chars[length++] = c;
  }

  private void append(String text, boolean prose) {
    int end = length + text.length();
    if (end >= chars.length) {
      chars = Arrays.copyOf(chars, 2 * end);
    }
    char[] buffer = chars;
    text.getChars(0, text.length(), buffer, length);
    int kept = length;
    int started = 0;
    boolean afterSpace = kept == 0 || (buffer[kept - 1] <= ' ' && buffer[kept - 1] != MATH_END);
    for (int i = length; i < end; i++) {
      char c = buffer[i];
      if (c > ' ' && c < 0x7F) {
        started += afterSpace && (c >= '0' || c == '(' || c == '"') ? 1 : 0;
      } else if (c > 0xA0) {
        started += (afterSpace && Character.isLetter(c)) || Words.isUnspaced(c) ? 1 : 0;
      } else {
        if (!afterSpace) {
          buffer[kept++] = ' ';
        }
        afterSpace = true;
        continue;
      }
      buffer[kept++] = c;
      afterSpace = false;
    }
    length = kept;
    words += prose ? started : 0;
  }
}
