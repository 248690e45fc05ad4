package forest.ide.index;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Optional;

/**
 * A place in tree language whose text names something.
 *
 * @param span the text between the delimiters
 */
public record Slot(Kind kind, Span span, List<Code> body) {
  /** What the text names. */
  public enum Kind {
    ADDRESS,
    CITATION,
    TERM,
    EQUATION,
    TAXON,
    TAG,
    ASSET,
    DECLARATION
  }

  /** The trimmed text, unless a macro computes it. */
  public Optional<String> literal() {
    return Nodes.literal(body).map(text -> Strings.nfc(Strings.trim(text)));
  }
}
