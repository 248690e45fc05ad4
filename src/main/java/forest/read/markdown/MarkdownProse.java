package forest.read.markdown;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.read.markdown.parse.Attributes;
import forest.read.markdown.parse.Parsers;
import forest.read.markdown.parse.Syntax;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Finds the words that an author wrote for readers: no math, code, markup, comment or address. */
public final class MarkdownProse {
  private static final Pattern TAG = Pattern.compile("<(/?)([A-Za-z][\\w-]*+)([^>]*+)>");
  private static final Pattern LITERAL =
      Pattern.compile("(?i)code|pre|kbd|samp|tt|var|script|style|math|svg");
  private static final Pattern WORDED =
      Pattern.compile("(?s)(?:deftech|tech|webonly|printonly)(?:\\[[^]]*+])?\\{(.*)}");
  private static final int DEEPEST = 4;

  /** Takes the prose in reading order. */
  public interface Sink {
    /** A range of a text. */
    void words(MarkdownText text, int start, int end);

    /** Something in the line that is no word, such as a formula. */
    void symbol();

    /** No phrase runs on past this point. */
    void endPassage();

    /** A fence of tree language. */
    void treeCode(Span code);
  }

  private final MarkdownText source;
  private final Sink sink;
  private final int depth;
  private int openLiterals;

  private MarkdownProse(MarkdownText source, Sink sink, int depth) {
    this.source = source;
    this.sink = sink;
    this.depth = depth;
  }

  /** The title, the description and the body. */
  public static void ofNote(SourceFile note, Sink sink) {
    NoteHeader header = NoteHeader.of(note);
    Stream.of("title", "description", "abstract")
        .flatMap(key -> header.property(key).stream())
        .flatMap(property -> property.values().stream())
        .filter(value -> value.span().text().contains(value.text()))
        .forEach(value -> of(value.asMarkdown(), sink));
    of(MarkdownText.of(note.span(header.end, note.text().length())), sink);
  }

  /** Markdown that stands in a tree, at the indentation of the text around it. */
  public static void ofVerbatim(Span text, Sink sink) {
    of(MarkdownText.of(text).dedented(), sink);
  }

  public static void of(MarkdownText text, Sink sink) {
    new MarkdownLimits(problem -> {})
        .parse(text, problem -> {})
        .ifPresent(parsed -> new MarkdownProse(parsed.text(), sink, 0).children(parsed.document()));
  }

  private void children(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof org.commonmark.node.Block) {
        block(node);
      } else {
        inline(node);
      }
    }
  }

  private void block(Node node) {
    sink.endPassage();
    openLiterals = 0;
    if (node instanceof FencedCodeBlock fence
        && Fences.languageOf(fence).equals(Fence.TREE_LANGUAGE)) {
      Span whole = source.origin(Syntax.start(node), Syntax.end(node)).span();
      if (SourceKind.NOTE.matches(whole.file().path())) {
        sink.treeCode(Fence.of(fence, whole).body());
      }
    } else if (node instanceof HtmlBlock) {
      phrase(Syntax.start(node), Syntax.end(node));
    } else if (node instanceof Syntax.Callout callout) {
      children(callout.title());
      sink.endPassage();
    }
    if (!(node instanceof Syntax.Directive directive && isOtherLanguage(directive.attributes()))) {
      children(node);
    }
    sink.endPassage();
  }

  private void inline(Node node) {
    if (node instanceof HtmlInline html) {
      tag(html.getLiteral());
    } else if (openLiterals > 0
        || node instanceof Code
        || node instanceof FootnoteReference
        || (node instanceof Syntax.Span span && isOtherLanguage(span.attributes()))) {
      sink.symbol();
    } else if (node instanceof Text text) {
      if (!text.getLiteral().isEmpty() && !node.getSourceSpans().isEmpty()) {
        sink.words(source, Syntax.start(node), Syntax.end(node));
      }
    } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      int end =
          Math.max(
              0,
              source
                  .text()
                  .indexOf(
                      '\n', Syntax.start(node.getPrevious() == null ? node : node.getPrevious())));
      sink.words(source, end, end + 1);
    } else if (node instanceof Syntax.Token token) {
      token(token);
    } else if (node instanceof Image
        || node instanceof InlineFootnote
        || node instanceof Syntax.Cell) {
      sink.endPassage();

      children(node);
      sink.endPassage();
    } else {
      children(node);
    }
  }

  private void token(Syntax.Token token) {
    String text = token.text();
    Matcher worded = WORDED.matcher(text);
    int own =
        token.kind() == Syntax.Kind.WIKI_LINK
            ? text.indexOf('|') + 1
            : token.kind() == Syntax.Kind.COMMAND && worded.matches() ? worded.start(1) : 0;
    int start = own == 0 ? -1 : source.text().indexOf(text, Syntax.start(token));
    if (start >= 0) {
      phrase(start + own, start + text.length() - (token.kind() == Syntax.Kind.COMMAND ? 1 : 0));
    } else if (token.kind() != Syntax.Kind.COMMENT && token.kind() != Syntax.Kind.STYLE_TAG) {
      sink.symbol();
    }
  }

  private void tag(String html) {
    Matcher tag = TAG.matcher(html);
    if (tag.matches() && LITERAL.matcher(tag.group(2)).matches() && !html.endsWith("/>")) {
      openLiterals = Math.max(0, openLiterals + (tag.group(1).isEmpty() ? 1 : -1));
    }
    if (!html.matches("(?i)</?(em|i|b|strong|u|mark)>")) {
      sink.endPassage();
    }
  }

  /** A range that the parser has not looked into. */
  private void phrase(int start, int end) {
    MarkdownText text = source.slice(start, end);
    MarkdownProse inner = new MarkdownProse(text, sink, depth + 1);
    for (Node paragraph = Parsers.phrases(text.text()).getFirstChild();
        paragraph != null && depth < DEEPEST;
        paragraph = paragraph.getNext()) {
      inner.children(paragraph);
    }
  }

  private static boolean isOtherLanguage(Attributes attributes) {
    return !attributes.value("lang").isEmpty();
  }
}
