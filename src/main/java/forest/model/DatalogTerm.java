package forest.model;

import java.util.List;

/** An argument of a datalog relation. */
public sealed interface DatalogTerm {
  record Variable(String name) implements DatalogTerm {}

  /** A tree, an asset or a URL, named as a link names it. */
  record Location(Target target) implements DatalogTerm {}

  /** A piece of content; equal content has an equal key, and plain text is its own key. */
  record Literal(String key) implements DatalogTerm {
    public static Literal of(List<Content> content) {
      if (content.size() == 1 && content.get(0) instanceof Content.Text text) {
        return new Literal(text.text());
      }
      StringBuilder key = new StringBuilder();
      append(content, key);
      return new Literal(key.toString());
    }

    // No source text holds a NUL, so markup cannot be mistaken for text.
    private static void append(List<Content> content, StringBuilder key) {
      for (Content node : content) {
        if (node instanceof Content.Text text) {
          key.append(text.text());
          continue;
        }
        key.append("\0<").append(node.getClass().getSimpleName()).append(label(node));
        for (List<Content> part : node.parts()) {
          append(part, key.append("\0,"));
        }
        key.append("\0>");
      }
    }

    private static String label(Content node) {
      if (node instanceof Content.Element element) {
        return element.name().namespace()
            + " "
            + element.name().local()
            + element.attributes().stream().map(a -> a.name().local()).toList();
      }
      if (node instanceof Content.Formula formula) {
        return formula.display() + formula.tex();
      }
      if (node instanceof Content.Figure figure) {
        return figure.source().hash();
      }
      return node instanceof Content.Link link ? link.target().text() : PlainText.of(List.of(node));
    }
  }
}
