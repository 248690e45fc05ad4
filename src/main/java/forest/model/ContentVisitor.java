package forest.model;

/**
 * Handles every kind of content. It has no defaults, so that a new kind does not compile until each
 * writer, the visible text, the keys and the privacy pass say what they do with it.
 */
public interface ContentVisitor {
  void visit(Content.Text text);

  void visit(Content.Element element);

  void visit(Content.Formula formula);

  void visit(Content.Link link);

  void visit(Content.Ref ref);

  void visit(Content.Transclusion transclusion);

  void visit(Content.Subtree subtree);

  void visit(Content.Listing listing);

  void visit(Content.Figure figure);

  void visit(Content.Asset asset);

  void visit(Content.CodeBlock block);

  void visit(Content.Footnote footnote);

  void visit(Content.Equation equation);

  void visit(Content.EquationRef ref);

  void visit(Content.Citation citation);

  void visit(Content.TodoMark todo);

  void visit(Content.Failure failure);

  void visit(Pending pending);
}
