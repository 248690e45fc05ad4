package forest.read.markdown;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** The places in a tree that a link can name after {@code #}. */
public final class Anchors {
  /**
   * A heading, or a block with an id. The whole tree has the empty id.
   *
   * @param text a heading's plain text, or else the id
   * @param depth the number of headings that it stands under
   */
  public record Anchor(String id, String text, Kind kind, int depth, Span span) {
    boolean isHeading() {
      return kind == Kind.HEADING;
    }
  }

  /** What carries an anchor. */
  public enum Kind {
    HEADING,
    CALLOUT,
    BLOCK
  }

  private static final Pattern MARKUP = Pattern.compile("[$*`]|\\[\\[|]]");

  private static final int LONGEST_HEADING = 500;

  private final List<Anchor> all = new ArrayList<>(0);
  private final Anchor whole;

  /** The indexes of the anchors by each of their spellings, from the most exact to the loosest. */
  private final List<Map<String, List<Integer>>> bySpelling =
      List.of(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());

  public Anchors(Tree tree) {
    whole =
        new Anchor(
            "",
            PlainText.of(Objects.requireNonNullElse(tree.front().title(), List.of())),
            Kind.HEADING,
            0,
            tree.origin().inTree());
    collect(tree.body(), 0, whole.span());
    for (int i = 0; i < all.size(); i++) {
      Anchor anchor = all.get(i);
      List<String> spellings = spellings(anchor.text(), Slugs.folded(anchor.id()));
      for (int kind = 0; kind < (anchor.isHeading() ? spellings.size() : 2); kind++) {
        bySpelling.get(kind).computeIfAbsent(spellings.get(kind), key -> new ArrayList<>(1)).add(i);
      }
      // Obsidian makes a link from a heading as it is typed, with the targets of the links in it.
      if (anchor.isHeading() && anchor.span().end() - anchor.span().start() < LONGEST_HEADING) {
        bySpelling
            .get(bySpelling.size() - 1)
            .computeIfAbsent(Slugs.letters(anchor.span().text()), key -> new ArrayList<>(1))
            .add(i);
      }
    }
  }

  public List<String> ids() {
    return all.stream().map(Anchor::id).toList();
  }

  List<Anchor> all() {
    return Collections.unmodifiableList(all);
  }

  /**
   * What {@code Heading}, {@code Outer#Inner} or {@code ^block} names. A title names the whole
   * tree.
   */
  public Optional<Anchor> find(String fragment) {
    int found = -1;
    for (String step : fragment.split("#", -1)) {
      int next = step.isBlank() ? found : findUnder(found, step);
      boolean isTitle =
          found < 0
              && (step.isBlank()
                  || (!step.startsWith("^")
                      && Slugs.letters(step).equals(Slugs.letters(whole.text()))));
      if (next < 0 && !isTitle) {
        // A heading may hold a `#` of its own.
        found = findUnder(-1, fragment);
        return found < 0 ? Optional.empty() : Optional.of(all.get(found));
      }
      found = next;
    }
    return Optional.of(found < 0 ? whole : all.get(found));
  }

  private int findUnder(int outer, String step) {
    int end = outer < 0 ? all.size() : outer + 1;
    while (end < all.size() && all.get(end).depth() > all.get(outer).depth()) {
      end++;
    }
    List<String> spellings = spellings(step, Slugs.folded(step));
    for (int kind = 0; kind < (step.startsWith("^") ? 2 : spellings.size()); kind++) {
      for (int index : bySpelling.get(kind).getOrDefault(spellings.get(kind), List.of())) {
        if (index > outer && index < end) {
          return index;
        }
      }
    }
    return -1;
  }

  private static List<String> spellings(String text, String id) {
    String bare = Slugs.plain(MARKUP.matcher(text).replaceAll(""));
    return List.of(bare, id, Slugs.folded(bare), Slugs.letters(bare));
  }

  private void collect(List<Content> content, int depth, Span around) {
    for (Content node : content) {
      if (node instanceof Content.Subtree section) {
        Tree tree = section.tree();
        String anchor = tree.front().anchor();
        boolean isHeading =
            anchor != null && !anchor.startsWith("^") && tree.front().taxon() == null;
        if (anchor != null) {
          String text =
              isHeading
                  ? PlainText.of(Objects.requireNonNullElse(tree.front().title(), List.of()))
                  : anchor;
          all.add(
              new Anchor(
                  anchor,
                  text,
                  isHeading
                      ? Kind.HEADING
                      : section.options().isInToc() ? Kind.CALLOUT : Kind.BLOCK,
                  depth,
                  isHeading ? tree.origin().inTree() : placeOf(anchor, tree.origin().inTree())));
        }
        collect(tree.body(), isHeading ? depth + 1 : depth, tree.origin().inTree());
      } else if (node instanceof Content.Element element) {
        element
            .attribute("id")
            .map(PlainText::of)
            .filter(id -> !id.isEmpty())
            .ifPresent(id -> all.add(new Anchor(id, id, Kind.BLOCK, depth, placeOf(id, around))));
        collect(element.children(), depth, around);
      }
    }
  }

  /** Elements have no origin, so an id is sought in the text, onward from the last anchor. */
  private Span placeOf(String id, Span around) {
    String text = around.file().text();
    Span last = all.isEmpty() ? around : all.get(all.size() - 1).span();
    int from =
        last.file().equals(around.file()) ? Math.max(last.start(), around.start()) : around.start();
    for (int at = text.indexOf('^', from);
        id.startsWith("^") && at >= 0;
        at = text.indexOf('^', at + 1)) {
      int end = at + id.length();
      if (text.regionMatches(true, at, id, 0, id.length())
          && (end == text.length() || Strings.isSpace(text.charAt(end)))) {
        return around.file().span(at, end);
      }
    }
    return around;
  }
}
