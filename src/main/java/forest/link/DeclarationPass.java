package forest.link;

import forest.base.Memo;
import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.Declaration;
import forest.model.Document;
import forest.model.Meta;
import forest.model.MetaKey;
import forest.model.Pending;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Turns the names of declarations into links, and leads the links in Agda code to their anchors.
 */
final class DeclarationPass {
  private static final int MOST_SUGGESTIONS = 100;

  private record Linked(Document document, List<Diagnostic> problems) {}

  private final Memo<Document, Linked> linked = Memo.byIdentity();
  private List<Document> modules = List.of();

  private DeclarationIndex index = new DeclarationIndex(List.of());
  private boolean hasLean;
  private int suggestions;

  DeclarationIndex index() {
    return index;
  }

  /**
   * {@code everything} has the private documents too. To name what only they declare is no mistake.
   */
  List<Document> apply(
      List<Document> documents, List<Document> everything, Consumer<Diagnostic> report) {
    List<Document> current =
        documents.stream()
            .filter(
                document ->
                    !document.declarations().isEmpty()
                        || Documents.holds(document, DeclarationPass::hasMarks))
            .sorted(Comparator.comparing(document -> document.trees().get(0).address()))
            .toList();
    if (!current.equals(modules)) {
      modules = current;
      index = new DeclarationIndex(current);
      hasLean = index.all().stream().anyMatch(declaration -> declaration.language().equals("lean"));
      linked.clear();
    }
    suggestions = 0;
    List<Document> concerned = documents.stream().filter(this::concerns).toList();
    // A document with a problem is done again, since private documents have a say in that.
    List<Linked> results =
        concerned.stream()
            .map(
                document ->
                    linked.get(
                        document,
                        known -> known.problems().isEmpty(),
                        unlinked -> new Linking(everything).of(unlinked)))
            .toList();
    linked.endRound();
    results.forEach(
        result -> result.problems().stream().filter(Diagnostic::isProblem).forEach(report));
    return Documents.replacing(
        documents, concerned, results.stream().map(Linked::document).toList());
  }

  private static boolean hasMarks(Content node) {
    return node instanceof Content.CodeBlock block && !block.marks().isEmpty();
  }

  private boolean concerns(Document document) {
    return Documents.holds(
            document,
            node ->
                node instanceof Pending.Decl || node instanceof Pending.CodeName || hasMarks(node))
        || (hasLean
            && document.trees().stream()
                .anyMatch(
                    tree ->
                        !tree.isForeign()
                            && tree.inventory().fronts().stream()
                                .anyMatch(front -> front.meta(MetaKey.LEAN).isPresent())));
  }

  private final class Linking extends Rewriter {
    private final List<Document> everything;
    private final List<Diagnostic> problems = new ArrayList<>(0);

    Linking(List<Document> everything) {
      this.everything = everything;
    }

    Linked of(Document document) {
      return new Linked(document(document), problems);
    }

    @Override
    protected List<Content> replace(Content node) {
      if (node instanceof Pending.Decl decl) {
        return link(decl).orElseGet(decl::asText);
      }
      if (node instanceof Pending.CodeName code) {

        return index.find(code).map(found -> linkTo(found, code)).orElseGet(code::asText);
      }
      if (node instanceof Content.CodeBlock block && hasMarks(block)) {
        return List.of(block.withTargets(index::lead));
      }
      return List.of(node);
    }

    /** A blueprint's names keep their links to its documentation where no module here has them. */
    @Override
    protected Tree replaceTree(Tree original, Tree rewritten) {
      if (!hasLean || rewritten.front().meta(MetaKey.LEAN).isEmpty()) {
        return rewritten;
      }
      List<Meta> metas = new ArrayList<>(rewritten.front().metas());
      for (int i = 0; i < metas.size(); i++) {
        List<Content> typed = original.front().metas().get(i).value();
        if (metas.get(i).key().equals(MetaKey.LEAN.key())
            && typed.stream().noneMatch(Pending.Decl.class::isInstance)) {
          List<Content> names =
              Pending.Decl.listed(PlainText.of(typed), placeOf(PlainText.of(typed), original));
          List<Content> value =
              names.size() == 1
                  ? link((Pending.Decl) names.get(0)).orElse(metas.get(i).value())
                  : content(names);
          metas.set(i, new Meta(MetaKey.LEAN.key(), value));
        }
      }
      return rewritten.with(rewritten.front().withMetas(metas), rewritten.body());
    }

    private Optional<List<Content>> link(Pending.Decl decl) {
      String name = Strings.nfc(decl.name());
      List<Declaration> found = index.find(name);
      if (found.size() == 1) {
        return Optional.of(linkTo(found.get(0), decl));
      }
      if (found.isEmpty()) {
        boolean isWithheld =
            everything.stream()
                .flatMap(document -> document.declarations().stream())
                .anyMatch(declaration -> declaration.isCalled(name));
        Diagnostic unknown =
            Problem.UNKNOWN_DECLARATION.inTree(
                decl.origin(), "no published module declares `" + name + "`");
        problems.add(
            isWithheld
                ? unknown.withSeverity(Severity.INFO)
                : unknown.hint(
                    (suggestions++ < MOST_SUGGESTIONS
                            ? index.nearest(name)
                            : Optional.<String>empty())
                        .map(near -> "the nearest name is `" + near + "`")
                        .orElse(
                            "it shows as plain code; its module must be in a `[[literate]]` folder")));
      } else {
        problems.add(
            Problem.AMBIGUOUS_LINK
                .inTree(
                    decl.origin(),
                    "`"
                        + name
                        + "` may mean "
                        + Strings.firstFew(
                            found.stream().map(Declaration::qualifiedName).toList(), 3))
                .hint("it shows as plain code; write one of these names"));
      }
      return Optional.empty();
    }
  }

  /** A meta has no place of its own, so its text is sought in its tree. */
  private static Origin placeOf(String name, Tree tree) {
    Span start = tree.origin().inTree();
    int at = start.file().text().indexOf(name, start.start());
    return Origin.of(at < 0 ? start : start.file().span(at, at + name.length()));
  }

  private static List<Content> linkTo(Declaration declaration, Pending name) {
    return List.of(new Content.Link(Target.of(declaration.target()), name.asText(), name.origin()));
  }
}
