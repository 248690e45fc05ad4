package forest.link;

import forest.model.Content;
import forest.model.ContentVisitor;
import forest.model.Pending;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says, for each kind of content, what is left of a node that names something private. */
final class Redaction implements ContentVisitor {
  private final PrivacyPass privacy;
  private @Nullable List<Content> replacement;

  private Redaction(PrivacyPass privacy) {
    this.privacy = privacy;
  }

  /** Empty if the node can stay. Its parts are looked at by themselves. */
  static Optional<List<Content>> of(Content node, PrivacyPass privacy) {
    Redaction redaction = new Redaction(privacy);
    node.accept(redaction);
    return Optional.ofNullable(redaction.replacement);
  }

  @Override
  public void visit(Content.Link link) {
    if (privacy.isHidden(link.treeTarget())) {
      replacement = link.text() == null ? Content.text(link.target().typed()) : link.text();
    }
  }

  @Override
  public void visit(Content.Ref ref) {
    if (privacy.isHidden(ref.target())) {
      replacement = Content.text(ref.typed());
    }
  }

  @Override
  public void visit(Content.Transclusion transclusion) {
    if (privacy.isHidden(transclusion.target())) {
      replacement = List.of();
    }
  }

  @Override
  public void visit(Content.Subtree subtree) {
    if (privacy.isHidden(subtree.tree())) {
      replacement = List.of();
    }
  }

  @Override
  public void visit(Content.CodeBlock block) {
    if (block.marks().stream().anyMatch(mark -> privacy.isHidden(mark.target()))) {
      replacement = List.of(block.withTargets(target -> privacy.isHidden(target) ? "" : target));
    }
  }

  @Override
  public void visit(Content.EquationRef ref) {
    if (privacy.isHiddenLabel(ref.label())) {
      replacement = Content.text(ref.unresolved());
    }
  }

  @Override
  public void visit(Pending pending) {
    if (pending instanceof Pending.Cite cite
        && cite.keys().stream().anyMatch(privacy::isHiddenKey)) {
      replacement = withoutHiddenKeys(cite);
    }
  }

  private List<Content> withoutHiddenKeys(Pending.Cite cite) {
    List<String> published = cite.keys().stream().filter(key -> !privacy.isHiddenKey(key)).toList();
    List<Content> result =
        new ArrayList<>(
            Content.text(
                cite.keys().stream().filter(privacy::isHiddenKey).collect(Collectors.joining(", "))
                    + (published.isEmpty() && cite.body().isEmpty() ? "" : ", ")));
    result.addAll(
        published.isEmpty()
            ? cite.body()
            : List.of(new Pending.Cite(published, cite.body(), cite.origin())));
    return result;
  }

  /** A query is answered from the published trees alone. */
  @Override
  public void visit(Content.Listing listing) {}

  /** Citations are made after this pass. */
  @Override
  public void visit(Content.Citation citation) {}

  // The other kinds name no tree.

  @Override
  public void visit(Content.Text text) {}

  @Override
  public void visit(Content.Element element) {}

  @Override
  public void visit(Content.Formula formula) {}

  @Override
  public void visit(Content.Figure figure) {}

  @Override
  public void visit(Content.Asset asset) {}

  @Override
  public void visit(Content.Footnote footnote) {}

  @Override
  public void visit(Content.Equation equation) {}

  @Override
  public void visit(Content.TodoMark todo) {}

  @Override
  public void visit(Content.Failure failure) {}
}
