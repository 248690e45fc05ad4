package forest.layout;

import forest.model.Content;
import forest.model.SectionOptions;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One tree at one place on a page. */
public final class Section {
  /** Whether the body is shown and, if not, why. */
  public enum Kind {
    /** The page's own tree, or a transclusion or a subtree with its body. */
    WHOLE,
    /** A query result: only a heading that links to its page. */
    LISTED,
    /** A tree inside itself. */
    CYCLE,
    /** Part of a page that exceeds the limits. */
    CUT
  }

  private final Tree tree;
  private final Kind kind;
  private final @Nullable Section parent;
  private final Content.@Nullable Nested source;
  private final int depth;
  final List<Section> children = new ArrayList<>(0);
  String id = "";
  String number = "";

  Section(Tree tree, Kind kind, @Nullable Section parent, Content.@Nullable Nested source) {
    this.tree = tree;
    this.kind = kind;
    this.parent = parent;
    this.source = source;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  public Tree tree() {
    return tree;
  }

  public Kind kind() {
    return kind;
  }

  /** Null for the page's own tree. */
  public @Nullable Section parent() {
    return parent;
  }

  /** The node of the parent's body that made this section; null for the page's own tree. */
  public Content.@Nullable Nested source() {
    return source;
  }

  public SectionOptions options() {
    return source == null ? SectionOptions.DEFAULT : source.options();
  }

  /** 0 for the page's own tree. */
  int depth() {
    return depth;
  }

  public List<Section> children() {
    return Collections.unmodifiableList(children);
  }

  /** Unique on the page, and free of spaces. */
  public String id() {
    return id;
  }

  /** The number that its heading shows; empty if none. */
  public String number() {
    return number;
  }
}
