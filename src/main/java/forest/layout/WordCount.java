package forest.layout;

import forest.link.CrossReferences;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Counts the words of a tree's own prose: its title, body, footnotes and unnamed subtrees. */
public final class WordCount {
  /** Chinese and Japanese put no spaces between words, so each character counts as one. */
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]|[\\pL\\pN][\\pL\\pN\\pM'’.\\-&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]*+");

  private static final Set<String> NOT_PROSE = Set.of("pre", "script", "style");
  private static final Set<String> WITHIN_WORDS =
      Set.of("em", "strong", "i", "b", "span", "sub", "sup", "code", "dfn", "a", "mark");

  private final StringBuilder prose = new StringBuilder();

  private WordCount() {}

  public static long of(Tree tree) {
    WordCount count = new WordCount();
    count.add(tree);
    return WORD.matcher(count.prose).results().count();
  }

  private void add(Tree tree) {
    Objects.requireNonNullElse(tree.front().title(), List.<Content>of()).forEach(this::add);
    prose.append(' ');
    tree.body().forEach(this::add);
  }

  private void add(Content node) {
    if (node instanceof Content.Text text) {
      prose.append(text.text());
      return;
    }
    String name = node instanceof Content.Element element ? element.name().local() : "";
    String boundary = WITHIN_WORDS.contains(name) || node instanceof Content.Link ? "" : " ";
    prose.append(boundary);
    if (node instanceof Content.Element element) {
      if (!NOT_PROSE.contains(name)
          && !PlainText.of(element.attribute("class").orElse(List.of()))
              .equals(CrossReferences.TODO_CLASS)) {
        element.children().forEach(this::add);
      }
    } else if (node instanceof Content.Subtree subtree && !subtree.tree().isNamed()) {
      add(subtree.tree());
    } else {
      node.parts().forEach(part -> part.forEach(this::add));
    }
    prose.append(boundary);
  }
}
