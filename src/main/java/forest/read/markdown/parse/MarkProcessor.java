package forest.read.markdown.parse;

import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.node.SourceSpans;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;

/** {@code ==marked text==}. */
final class MarkProcessor implements DelimiterProcessor {
  @Override
  public char getOpeningCharacter() {
    return '=';
  }

  @Override
  public char getClosingCharacter() {
    return '=';
  }

  @Override
  public int getMinLength() {
    return 2;
  }

  @Override
  public int process(DelimiterRun opening, DelimiterRun closing) {
    if (opening.length() != 2 || closing.length() != 2) {
      return 0;
    }
    Node mark = new Syntax.Mark();
    SourceSpans spans = new SourceSpans();
    spans.addAllFrom(opening.getOpeners(2));
    for (Node node : Nodes.between(opening.getOpener(), closing.getCloser())) {
      mark.appendChild(node);
      spans.addAll(node.getSourceSpans());
    }
    spans.addAllFrom(closing.getClosers(2));
    mark.setSourceSpans(spans.getSourceSpans());
    opening.getOpener().insertAfter(mark);
    return 2;
  }
}
