package forest.ide.index;

import forest.diagnostic.Span;

/**
 * A place where the source names a tree, which need not exist.
 *
 * @param span the name alone, without a folder, an extension or an anchor
 * @param anchor what follows the {@code #} of the target; empty if nothing does
 */
public record AddressUse(Span span, String address, String anchor, Form form) {
  /** How the name is written, and so how another would have to be. */
  public enum Form {
    /** An argument or a link target in tree language. */
    TARGET,
    /** The address in an import, which names a file. */
    IMPORT,
    /** The address that a subtree takes. */
    DECLARATION,
    /** Part of a URL, or of the path in a Markdown link. */
    ENCODED,
    /** The name in a Markdown wiki link. */
    WIKI,
    /** A value in the front matter of a note. */
    YAML
  }
}
