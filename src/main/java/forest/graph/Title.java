package forest.graph;

import forest.model.Content;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A title as it is shown.
 *
 * @param parent a link that reads as the parent's whole title; null if no parent is shown
 */
public record Title(Content.@Nullable Link parent, List<Content> own) {
  private static final Content SEPARATOR = new Content.Text(" › ");

  public static Title alone(List<Content> own) {
    return new Title(null, own);
  }

  /** What goes before the own title; empty if no parent is shown. */
  public List<Content> ancestors() {
    return parent == null ? List.of() : List.of(parent, SEPARATOR);
  }

  List<Content> whole() {
    return parent == null ? own : Stream.concat(ancestors().stream(), own.stream()).toList();
  }
}
