package forest.model;

import forest.diagnostic.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Nests a run of headings and content into sections. */
public final class SectionBuilder {
  private record Open(int level, FrontMatter front, Origin origin, List<Content> body) {}

  private final List<Content> top = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();

  public void add(List<Content> content) {
    (open.isEmpty() ? top : open.element().body()).addAll(content);
  }

  public void heading(int level, FrontMatter front, Origin origin) {
    closeDownTo(level);
    open.push(new Open(level, front, origin, new ArrayList<>()));
  }

  public List<Content> build() {
    closeDownTo(0);
    return List.copyOf(top);
  }

  private void closeDownTo(int level) {
    while (!open.isEmpty() && open.element().level() >= level) {
      Open section = open.pop();
      add(
          List.of(
              new Content.Subtree(
                  new Tree(null, section.front(), section.body(), section.origin()),
                  SectionOptions.DEFAULT)));
    }
  }
}
