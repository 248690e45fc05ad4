package forest.layout;

import forest.model.Content;
import forest.model.ContentVisitor;
import forest.model.Pending;
import forest.model.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks what a reader sees of a tree's own body, without its named sections. The search index, a
 * page's description and the count of words all read it.
 */
public abstract class VisibleText implements ContentVisitor {
  private boolean inProse = true;

  /** Takes some text. Code, to-dos and what the forest supplies, like a taxon, are not prose. */
  protected abstract void text(String text, boolean isProse);

  /** Takes a link or a reference that shows its target's title or number. */
  protected abstract void lookedUp(Content node);

  /** Marks a place where one word cannot run on into the next. */
  protected abstract void gap();

  /** Whether the walk can stop. */
  protected boolean hasEnough() {
    return false;
  }

  protected final void add(List<Content> content) {
    for (int i = 0; i < content.size() && !hasEnough(); i++) {
      content.get(i).accept(this);
    }
  }

  private void addApart(@Nullable List<Content> content) {
    gap();
    if (content != null) {
      add(content);
      gap();
    }
  }

  private void outsideProse(Runnable walk) {
    boolean before = inProse;
    inProse = false;
    walk.run();
    inProse = before;
  }

  @Override
  public void visit(Content.Text text) {
    text(text.text(), inProse);
  }

  @Override
  public void visit(Content.Element element) {
    String name = element.name().local();
    if (HtmlTags.staysInsideWords(name)) {
      add(element.children());
    } else if (name.equals("pre")) {
      outsideProse(() -> addApart(element.children()));
    } else if (!HtmlTags.isUnseen(name)) {
      addApart(element.children());
    }
  }

  @Override
  public void visit(Content.Link link) {
    if (link.text() == null) {
      lookedUp(link);
    } else {
      add(link.text());
    }
  }

  @Override
  public void visit(Content.Ref ref) {
    lookedUp(ref);
  }

  @Override
  public void visit(Content.Transclusion transclusion) {
    gap();
  }

  @Override
  public void visit(Content.Subtree subtree) {
    Tree section = subtree.tree();
    gap();
    if (!section.isNamed()) {
      outsideProse(() -> addApart(section.front().taxon()));
      addApart(section.front().title());
      addApart(section.body());
    }
  }

  @Override
  public void visit(Content.Listing listing) {
    gap();
  }

  @Override
  public void visit(Content.Asset asset) {
    gap();
  }

  @Override
  public void visit(Content.CodeBlock block) {
    outsideProse(() -> addApart(Content.text(block.code())));
  }

  @Override
  public void visit(Content.Footnote footnote) {
    addApart(footnote.body());
  }

  @Override
  public void visit(Content.Equation equation) {
    visit(equation.formula());
  }

  @Override
  public void visit(Content.EquationRef ref) {
    text(ref.unresolved(), false);
  }

  @Override
  public void visit(Content.Citation citation) {
    visit(citation.asElement());
  }

  @Override
  public void visit(Content.TodoMark todo) {
    outsideProse(() -> visit(todo.asElement()));
  }

  @Override
  public void visit(Content.Failure failure) {
    gap();
  }

  @Override
  public void visit(Pending pending) {
    throw pending.unlinked();
  }
}
