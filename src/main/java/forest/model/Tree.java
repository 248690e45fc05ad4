package forest.model;

import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a forest, with or without an address. Trees are immutable and are compared by
 * identity.
 */
public final class Tree {
  private final @Nullable String address;
  private final @Nullable ForeignHome home;
  private final FrontMatter front;
  private final List<Content> body;
  private final Origin origin;
  private final Inventory inventory;
  private final @Nullable Path noteFile;

  public Tree(@Nullable String address, FrontMatter front, List<Content> body, Origin origin) {
    this(address, null, front, body, origin);
  }

  public Tree(
      @Nullable String address,
      @Nullable ForeignHome home,
      FrontMatter front,
      List<Content> body,
      Origin origin) {
    this(address, home, front, body, origin, null);
  }

  private Tree(
      @Nullable String address,
      @Nullable ForeignHome home,
      FrontMatter front,
      List<Content> body,
      Origin origin,
      @Nullable Inventory sameContent) {
    this.address = address;
    this.home = home;
    this.front = front;
    this.body = List.copyOf(body);
    this.origin = origin;
    inventory = sameContent != null ? sameContent : new Inventory(front, this.body);
    Span span = origin.span();
    noteFile =
        address != null
                && home == null
                && span.end() == 0
                && SourceKind.NOTE.matches(span.file().path())
            ? span.file().path()
            : null;
  }

  /** Whether the tree has an address, and so a page. */
  public boolean isNamed() {
    return address != null;
  }

  /** The address in the tree's own forest; empty for an unnamed section. */
  public String address() {
    return address == null ? "" : address;
  }

  /** Null for a tree of this forest. */
  public @Nullable ForeignHome home() {
    return home;
  }

  public boolean isForeign() {
    return home != null;
  }

  public FrontMatter front() {
    return front;
  }

  public List<Content> body() {
    return body;
  }

  public Origin origin() {
    return origin;
  }

  /** The Markdown file of which this is the whole, if there is one. */
  public Optional<Path> noteFile() {
    return Optional.ofNullable(noteFile);
  }

  public Inventory inventory() {
    return inventory;
  }

  public Tree with(FrontMatter otherFront, List<Content> otherBody) {
    return new Tree(address, home, otherFront, otherBody, origin);
  }

  public Tree unnamed() {
    return at(null);
  }

  /** The same under another address. */
  public Tree at(@Nullable String other) {
    return new Tree(other, home, front, body, origin, inventory);
  }

  @Override
  public String toString() {
    return "[" + address() + "]";
  }
}
