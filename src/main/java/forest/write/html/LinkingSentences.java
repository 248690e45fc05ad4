package forest.write.html;

import forest.base.Strings;
import forest.layout.HtmlTags;
import forest.layout.VisibleText;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import forest.write.RenderContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the sentence in which a tree first links to each other tree. It reads published content, so
 * it can show nothing private.
 */
final class LinkingSentences extends VisibleText {
  /** In characters, on each side of the link. */
  private static final int REACH = 140;

  private static final int LONGEST_WORD = 25;

  private static final Set<String> ABBREVIATIONS =
      HtmlTags.names("cf al pp vs resp Thm Def Prop Fig Eq");

  private final RenderContext context;
  private final Map<Tree, List<Content>> sentences = new HashMap<>();
  private final List<Content> run = new ArrayList<>();
  private boolean runHasLinks;

  private LinkingSentences(RenderContext context) {
    this.context = context;
  }

  /** By the tree that is linked to. The link is marked. */
  static Map<Tree, List<Content>> of(Tree source, RenderContext context) {
    LinkingSentences finder = new LinkingSentences(context);
    finder.add(source.body());
    finder.gap();
    return finder.sentences;
  }

  @Override
  protected void text(String text, boolean isProse) {
    int last = run.size() - 1;
    if (last >= 0 && run.get(last) instanceof Content.Text before) {
      run.set(last, new Content.Text(before.text() + text));
    } else {
      run.add(new Content.Text(text));
    }
  }

  @Override
  protected void lookedUp(Content node) {
    run.add(node);
    runHasLinks = true;
  }

  @Override
  protected void gap() {
    for (int i = 0; runHasLinks && i < run.size(); i++) {
      if (run.get(i) instanceof Content.TreeReference link) {
        int at = i;
        context
            .index()
            .tree(link.treeTarget())
            .ifPresent(tree -> sentences.computeIfAbsent(tree, unseen -> sentenceAround(at)));
      }
    }
    run.clear();
    runHasLinks = false;
  }

  @Override
  public void visit(Content.Link link) {
    lookedUp(link);
  }

  @Override
  public void visit(Content.Element element) {
    boolean isCode =
        HtmlRules.nameOf(element).equals("code")
            && element.children().stream().allMatch(Content.Text.class::isInstance);
    if (isCode) {
      run.add(element);
    } else {
      super.visit(element);
    }
  }

  /** A display would be too large here. */
  @Override
  public void visit(Content.Formula formula) {
    if (formula.display()) {
      text(" … ", true);
    } else {
      run.add(formula);
    }
  }

  @Override
  public void visit(Content.Figure figure) {
    text(" … ", true);
  }

  @Override
  public void visit(Content.EquationRef ref) {
    run.add(ref);
  }

  /** A footnote has sentences of its own, and the one that it stands in goes on. */
  @Override
  public void visit(Content.Footnote footnote) {
    LinkingSentences inner = new LinkingSentences(context);
    inner.add(footnote.body());
    inner.gap();
    inner.sentences.forEach(sentences::putIfAbsent);
  }

  /** Empty if the link stands alone, as in a list of links. */
  private List<Content> sentenceAround(int link) {
    List<Content> before = side(link, -1);
    List<Content> after = side(link, 1);
    Collections.reverse(before);
    boolean isAlone = isBlank(before) && isBlank(after);
    before.add(Content.Element.html("mark", List.of(run.get(link))));
    before.addAll(after);
    return isAlone ? List.of() : before;
  }

  private static boolean isBlank(List<Content> side) {
    for (Content node : side) {
      if (!HtmlTags.isBlank(node)) {
        return false;
      }
    }
    return true;
  }

  /** The nodes from a link outwards, up to the end of its sentence or of the reach. */
  private List<Content> side(int link, int direction) {
    List<Content> found = new ArrayList<>();
    int room = REACH;
    for (int i = link + direction; i >= 0 && i < run.size(); i += direction) {
      Content node = run.get(i);
      if (node instanceof Content.Text piece) {
        String text = piece.text();
        Optional<String> cut = direction < 0 ? tail(text, room) : head(text, room);
        found.add(cut.<Content>map(Content.Text::new).orElse(piece));
        if (cut.isPresent()) {
          break;
        }
        room -= text.length();
      } else {
        room -=
            (node instanceof Content.Formula formula ? formula.tex() : PlainText.of(List.of(node)))
                .length();
        found.add(room < 0 ? new Content.Text("…") : node);
        if (room < 0) {
          break;
        }
      }
    }
    return found;
  }

  /** The start of a text, if the sentence or the room ends in it. */
  private static Optional<String> head(String text, int room) {
    for (int at = 0; at < text.length(); at++) {
      int end = endOfSentence(text, at);
      if (end > 0) {
        return Optional.of(text.substring(0, end));
      }
      if (at >= room && canCutBefore(text, at, at - room)) {
        return Optional.of(text.substring(0, at) + "…");
      }
    }
    return Optional.empty();
  }

  private static Optional<String> tail(String text, int room) {
    for (int at = text.length() - 1; at >= 0; at--) {
      int end = endOfSentence(text, at);
      if (end > 0) {
        return Optional.of(text.substring(end));
      }
      int excess = text.length() - at - room;
      if (excess > 0 && canCutBefore(text, at, excess)) {
        return Optional.of("…" + text.substring(at).stripLeading());
      }
    }
    return Optional.empty();
  }

  /** Between words, unless there has been no space for long. */
  private static boolean canCutBefore(String text, int at, int excess) {
    return Strings.isSpace(text.charAt(at))
        || (excess > LONGEST_WORD && !Character.isLowSurrogate(text.charAt(at)));
  }

  /** Where the sentence ends that a character closes; 0 if it closes none. */
  private static int endOfSentence(String text, int at) {
    char mark = text.charAt(at);
    if (mark != '.' && mark != '!' && mark != '?') {
      return mark == '。' || mark == '！' || mark == '？' ? at + 1 : 0;
    }
    int end = at + 1 < text.length() && "\"”’)".indexOf(text.charAt(at + 1)) >= 0 ? at + 2 : at + 1;
    int next = end;
    while (next < text.length() && Strings.isSpace(text.charAt(next))) {
      next++;
    }
    int word = at;
    while (word > 0 && Character.isLetter(text.charAt(word - 1))) {
      word--;
    }
    boolean goesOn =
        next < text.length()
            && (next == end
                || Character.isLowerCase(text.charAt(next))
                || Character.isDigit(text.charAt(next)));
    return goesOn || at - word == 1 || ABBREVIATIONS.contains(text.substring(word, at)) ? 0 : end;
  }
}
