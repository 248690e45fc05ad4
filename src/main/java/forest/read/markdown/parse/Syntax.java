package forest.read.markdown.parse;

import java.util.List;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;

/** The nodes that the extensions add to CommonMark's. */
public final class Syntax {
  private Syntax() {}

  /** Where a node starts in the text that was parsed. */
  public static int start(Node node) {
    List<SourceSpan> spans = node.getSourceSpans();
    return !spans.isEmpty()
        ? spans.get(0).getInputIndex()
        : node.getParent() == null ? 0 : start(node.getParent());
  }

  public static int end(Node node) {
    List<SourceSpan> spans = node.getSourceSpans();
    return spans.isEmpty()
        ? start(node)
        : spans.get(spans.size() - 1).getInputIndex() + spans.get(spans.size() - 1).getLength();
  }

  /** The kinds of inline node that hold one piece of text. */
  public enum Kind {
    INLINE_MATH,
    DISPLAY_MATH,
    /** A {@code $$} without a partner. */
    STRAY_DOLLARS,
    COMMENT,
    /** The opening of a comment or a to-do that its paragraph does not close. */
    COMMENT_MARK,
    TAG,
    BLOCK_ID,
    /** A command of the tree language that prose needs too, as typed from its name on. */
    COMMAND,
    /** Spans the inner brackets; the text after it starts with the outer closing one. */
    WIKI_LINK,
    WIKI_EMBED,
    CITATION
  }

  /** An inline node; its text is without its delimiters. */
  public static final class Token extends CustomNode {
    private final Kind kind;
    private final String text;

    Token(Kind kind, String text) {
      this.kind = kind;
      this.text = text;
    }

    public Kind kind() {
      return kind;
    }

    public String text() {
      return text;
    }
  }

  /** {@code ==text==}. */
  public static final class Mark extends CustomNode {}

  /** Lines of a paragraph that are kept together because a displayed formula spans them. */
  public static final class MathLines extends CustomBlock {}

  /** A callout or an Admonition fence. Its children are its body. */
  public static final class Callout extends CustomBlock {
    private final String type;
    private final Node title = new Paragraph();
    boolean folded;

    Callout(String type) {
      this.type = type;
    }

    public String type() {
      return type;
    }

    /** A node whose children are the title. */
    public Node title() {
      return title;
    }

    public boolean isFolded() {
      return folded;
    }
  }
}
