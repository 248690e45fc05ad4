package forest.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Content without its markup: math gives its source, and a link its text. */
public final class PlainText implements ContentVisitor {
  /**
   * Gives the text of the nodes that depend on the rest of the forest; null leaves it to the
   * default.
   */
  public interface Lookup {
    @Nullable String textOf(Content node);
  }

  private final Lookup lookup;
  private final StringBuilder out = new StringBuilder();

  private PlainText(Lookup lookup) {
    this.lookup = lookup;
  }

  /** The text as far as the content alone tells it: a link without text gives its target. */
  public static String of(List<Content> content) {
    return of(content, node -> null);
  }

  public static String of(List<Content> content, Lookup lookup) {
    if (content.size() == 1 && content.get(0) instanceof Content.Text text) {
      return text.text();
    }
    PlainText plain = new PlainText(lookup);
    plain.append(content);
    return plain.out.toString();
  }

  private void append(List<Content> content) {
    for (Content node : content) {
      String known = node instanceof Content.Text ? null : lookup.textOf(node);
      if (known != null) {
        out.append(known);
      } else {
        node.accept(this);
      }
    }
  }

  @Override
  public void visit(Content.Text text) {
    out.append(text.text());
  }

  @Override
  public void visit(Content.Element element) {
    append(element.children());
  }

  @Override
  public void visit(Content.Formula formula) {
    out.append(formula.tex());
  }

  @Override
  public void visit(Content.Link link) {
    append(link.text() == null ? Content.text(link.target().text()) : link.text());
  }

  @Override
  public void visit(Content.Ref ref) {
    out.append(ref.target());
  }

  @Override
  public void visit(Content.Transclusion transclusion) {}

  @Override
  public void visit(Content.Subtree subtree) {}

  @Override
  public void visit(Content.Listing listing) {}

  @Override
  public void visit(Content.Figure figure) {}

  @Override
  public void visit(Content.Asset asset) {
    out.append(asset.path());
  }

  @Override
  public void visit(Content.CodeBlock block) {
    out.append(block.code());
  }

  @Override
  public void visit(Content.Footnote footnote) {}

  @Override
  public void visit(Content.Equation equation) {
    append(List.of(equation.formula()));
  }

  @Override
  public void visit(Content.EquationRef ref) {
    out.append(ref.unresolved());
  }

  @Override
  public void visit(Content.Citation citation) {
    visit(citation.asElement());
  }

  @Override
  public void visit(Content.TodoMark todo) {
    visit(todo.asElement());
  }

  @Override
  public void visit(Content.Failure failure) {}

  @Override
  public void visit(Pending pending) {
    append(pending.asText());
  }
}
