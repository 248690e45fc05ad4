package forest.read.tree.syntax;

import forest.diagnostic.Span;
import forest.read.tree.syntax.Code.Delimiter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Collects what stands between two braces, pairing brackets as they close. A bracket starts as text
 * and stays so unless its partner comes, which keeps parsing linear.
 */
final class SequenceBuilder {
  private record Opener(Delimiter delimiter, int index) {}

  private final List<Code> nodes = new ArrayList<>(4);
  private final List<Opener> openers = new ArrayList<>(0);
  private int openSquares;
  private int openParens;

  void add(Code node) {
    nodes.add(node);
  }

  void open(Delimiter delimiter, Span span) {
    openers.add(new Opener(delimiter, nodes.size()));
    count(delimiter, 1);
    nodes.add(new Code.Text(span, delimiter.open()));
  }

  void close(Delimiter delimiter, Span span) {
    if ((delimiter == Delimiter.SQUARES ? openSquares : openParens) == 0) {
      nodes.add(new Code.Text(span, delimiter.close()));
      return;
    }
    Opener opener;
    do {
      opener = openers.remove(openers.size() - 1);
      count(opener.delimiter(), -1);
    } while (opener.delimiter() != delimiter);
    Span whole = nodes.get(opener.index()).span().through(span);
    List<Code> body = withLinks(nodes.subList(opener.index() + 1, nodes.size()));
    nodes.subList(opener.index(), nodes.size()).clear();
    nodes.add(new Code.Group(whole, delimiter, body));
  }

  /** The nodes so far, before links are recognised. */
  List<Code> nodes() {
    return nodes;
  }

  /** Replaces {@code [text](target)} and {@code [[target]]} by links, the former first. */
  static List<Code> withLinks(List<Code> nodes) {
    if (nodes.size() == 1 && !isGroup(nodes.get(0), Delimiter.SQUARES)) {
      return List.of(nodes.get(0));
    }
    List<Code> result = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      Code node = nodes.get(i);
      if (node instanceof Code.Group group && group.delimiter() == Delimiter.SQUARES) {
        if (i + 1 < nodes.size() && isGroup(nodes.get(i + 1), Delimiter.PARENS)) {
          Code.Group target = (Code.Group) nodes.get(++i);
          node = new Code.Link(group.span().through(target.span()), group.body(), target);
        } else if (group.body().size() == 1 && isGroup(group.body().get(0), Delimiter.SQUARES)) {
          node = new Code.Link(group.span(), null, (Code.Group) group.body().get(0));
        }
      }
      result.add(node);
    }
    return Collections.unmodifiableList(result);
  }

  private static boolean isGroup(Code node, Delimiter delimiter) {
    return node instanceof Code.Group group && group.delimiter() == delimiter;
  }

  private void count(Delimiter delimiter, int change) {
    if (delimiter == Delimiter.SQUARES) {
      openSquares += change;
    } else {
      openParens += change;
    }
  }
}
