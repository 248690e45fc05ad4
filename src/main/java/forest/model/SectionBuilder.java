package forest.model;

import forest.diagnostic.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Gives each heading the content that follows it, up to the next heading of its level or a higher
 * one.
 */
public final class SectionBuilder {
  private record Open(int level, Content.Subtree heading, List<Content> body) {}

  private final List<Content> top = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();

  public void add(List<Content> content) {
    (open.isEmpty() ? top : open.element().body()).addAll(content);
  }

  /** Opens a section whose body starts with what {@code heading} holds. Level 1 is the highest. */
  public void heading(int level, Content.Subtree heading) {
    closeDownTo(level);
    open.push(new Open(level, heading, new ArrayList<>(heading.tree().body())));
  }

  public void heading(int level, FrontMatter front, Origin origin) {
    heading(
        level,
        new Content.Subtree(new Tree(null, front, List.of(), origin), SectionOptions.DEFAULT));
  }

  public List<Content> build() {
    closeDownTo(0);
    return List.copyOf(top);
  }

  private void closeDownTo(int level) {
    while (!open.isEmpty() && open.element().level() >= level) {
      Open section = open.pop();
      Tree tree = section.heading().tree();
      add(
          List.of(
              new Content.Subtree(
                  tree.with(tree.front(), section.body()), section.heading().options())));
    }
  }
}
