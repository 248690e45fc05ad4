package forest.read.markdown;

import forest.model.Content;
import forest.model.SectionOptions;
import forest.model.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Gives each heading the blocks that follow it, up to the next heading of its level or a higher
 * one.
 */
final class Sections {
  static final SectionOptions HEADING =
      new SectionOptions(null, null, null, false, false, null, null);

  private record Open(int level, Tree heading, List<Content> body) {}

  /** The level of each heading that has no body yet. */
  private final IdentityHashMap<Content, Integer> levels = new IdentityHashMap<>();

  static boolean isHeading(Content node) {
    return node instanceof Content.Subtree section
        && section.tree().front().anchor() != null
        && section.options().equals(HEADING);
  }

  Content heading(int level, Tree heading) {
    Content section = new Content.Subtree(heading, HEADING);
    levels.put(section, level);
    return section;
  }

  List<Content> nest(List<Content> blocks) {
    if (levels.isEmpty()) {
      return blocks;
    }
    List<Content> top = new ArrayList<>();
    Deque<Open> open = new ArrayDeque<>();
    for (Content block : blocks) {
      Integer level = levels.remove(block);
      if (level == null) {
        (open.isEmpty() ? top : open.element().body()).add(block);
      } else {
        close(level, open, top);
        Tree heading = ((Content.Subtree) block).tree();
        open.push(new Open(level, heading, new ArrayList<>(heading.body())));
      }
    }
    close(1, open, top);
    return top;
  }

  private static void close(int level, Deque<Open> open, List<Content> top) {
    while (!open.isEmpty() && open.element().level() >= level) {
      Open section = open.pop();
      (open.isEmpty() ? top : open.element().body())
          .add(
              new Content.Subtree(
                  section.heading().with(section.heading().front(), section.body()), HEADING));
    }
  }
}
