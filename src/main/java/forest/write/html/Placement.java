package forest.write.html;

import forest.layout.Outline;
import forest.layout.Section;
import forest.model.Content;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One section of a page while its body is written: what the holes of a fragment are filled for. */
public final class Placement {
  private record Scripts(Set<String> routes) {}

  private final Outline outline;
  private final Section section;
  private final int headingLevel;
  private int nextChild;

  /** {@code headingLevel} is that of the nearest heading above the body. */
  public Placement(Outline outline, Section section, int headingLevel) {
    this.outline = outline;
    this.section = section;
    this.headingLevel = headingLevel;
  }

  Outline outline() {
    return outline;
  }

  Section section() {
    return section;
  }

  int headingLevel() {
    return headingLevel;
  }

  /** Asks for a script at the end of the page, however often it is asked for. */
  void needScript(String route) {
    neededScripts().add(route);
  }

  Set<String> neededScripts() {
    return outline.derived(Scripts.class, page -> new Scripts(new LinkedHashSet<>())).routes();
  }

  /** The next sections that a node made. A section that no hole asked for is passed over. */
  List<Section> take(Content.Nested node, int count) {
    List<Section> children = section.children();
    while (children.get(nextChild).source() != node) {
      nextChild++;
    }
    nextChild += count;
    return children.subList(nextChild - count, nextChild);
  }
}
