package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.create.NewTree;
import forest.ide.index.AddressUse;
import forest.ide.index.Nodes;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.io.SourceKind;
import forest.link.Edition;
import forest.link.PrivateTrees;
import forest.model.Content;
import forest.model.Tree;
import forest.read.markdown.NoteHeader;
import forest.read.tree.syntax.Code;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The changes that add a tree to the forest. Each is empty where it cannot be made. */
public final class NewTrees {
  private final Snapshot snapshot;
  private final SourceFile file;
  private final LocalDate today;

  /** {@code file} is the one being edited. New trees are of its kind, and go beside it. */
  public NewTrees(Snapshot snapshot, SourceFile file, LocalDate today) {
    this.snapshot = snapshot;
    this.file = file;
    this.today = today;
  }

  /** Creates the tree that a use names. */
  public Optional<Change> missing(AddressUse use) {
    boolean isNote = use.form() == AddressUse.Form.WIKI && SourceKind.NOTE.matches(file.path());
    if (use.form() == AddressUse.Form.DECLARATION || snapshot.tree(use.address()).isPresent()) {
      return Optional.empty();
    }
    return pathFor(snapshot, file, use.address(), isNote)
        .map(
            path -> new Change(List.of(), Map.of(path, blank(isNote, Optional.empty())), Map.of()));
  }

  /** Creates a tree at the next free address, and transcludes it near a cursor. */
  public Optional<Change> transcluded(int offset) {
    boolean isNote = SourceKind.NOTE.matches(file.path());
    return nextAddress(snapshot, file)
        .flatMap(
            address ->
                pathFor(snapshot, file, address, isNote)
                    .map(
                        path ->
                            new Change(
                                List.of(
                                    placed(
                                        offset,
                                        isNote
                                            ? "![[" + address + "]]"
                                            : "\\transclude{" + address + "}")),
                                Map.of(
                                    path,
                                    blank(isNote, privacyAt(snapshot, file.span(offset, offset)))),
                                Map.of())));
  }

  static Optional<String> nextAddress(Snapshot snapshot, SourceFile file) {
    return snapshot
        .document(file.path())
        .flatMap(document -> NewAddress.next(snapshot, document.trees().get(0).address()));
  }

  static Optional<Path> pathFor(
      Snapshot snapshot, SourceFile neighbour, String address, boolean isNote) {
    List<Path> folders = isNote ? snapshot.config().notes().folders() : snapshot.config().trees();
    if (NewAddress.fault(address, true).isPresent() || folders.isEmpty()) {
      return Optional.empty();
    }
    String name = address + (isNote ? SourceKind.NOTE : SourceKind.TREE).extension();
    Path path =
        folders.stream().anyMatch(neighbour.path()::startsWith)
            ? neighbour.path().resolveSibling(name)
            : folders.get(0).resolve(name);
    return snapshot.storage().stat(path).isPresent() ? Optional.empty() : Optional.of(path);
  }

  /** The {@code private} flag that a tree written at some place would be under. */
  static Optional<String> privacyAt(Snapshot snapshot, Span place) {
    List<Tree> trees = snapshot.document(place.file().path()).orElseThrow().trees();
    Stream<Tree> sections =
        trees.stream()
            .flatMap(tree -> tree.inventory().all(Content.Subtree.class).stream())
            .map(Content.Subtree::tree);
    List<Tree> around =
        Stream.concat(
                Stream.of(trees.get(0)),
                sections.filter(
                    tree ->
                        Nodes.encloses(tree.origin().span(), place)
                            && !tree.origin().span().equals(place)))
            .toList();
    // A new tree has no mark of its own, so it needs no flag for lacking one.
    Predicate<Edition> withholds =
        edition -> {
          PrivateTrees withheld = snapshot.withheldFrom(edition);
          return around.stream()
              .anyMatch(
                  tree ->
                      withheld
                          .reasonFor(tree)
                          .filter(reason -> reason != PrivateTrees.Reason.UNMARKED)
                          .isPresent());
        };
    return !withholds.test(Edition.PUBLISHED)
        ? Optional.empty()
        : Optional.of(withholds.test(Edition.forWeb(/* drafts= */ true)) ? "true" : "draft");
  }

  static String privacyMeta(Optional<String> flag) {
    return flag.map(value -> "\\meta{private}{" + value + "}\n").orElse("");
  }

  private String blank(boolean isNote, Optional<String> privacy) {
    return isNote
        ? "---\ndate: "
            + today
            + "\n"
            + privacy
                .map(flag -> flag.equals("draft") ? "draft: true\n" : "publish: false\n")
                .orElse("")
            + "---\n"
        : NewTree.text(today, null, privacyMeta(privacy));
  }

  /** On the cursor's line if that is blank; else after the block that the cursor is in. */
  private Edit placed(int offset, String transclusion) {
    int line = file.lineAt(offset);
    if (file.text().substring(file.startOfLine(line), file.endOfLine(line)).isBlank()) {
      return Edit.insertion(file, file.endOfLine(line), transclusion);
    }
    if (SourceKind.NOTE.matches(file.path())) {
      int from = Math.max(offset, NoteHeader.of(file).entries().map(Span::end).orElse(0));
      int gap = file.text().indexOf("\n\n", from);
      return Edit.insertion(
          file, gap < 0 ? file.text().stripTrailing().length() : gap, "\n\n" + transclusion);
    }
    SourceIndex index = snapshot.index(file);
    List<Code> nodes =
        index.all(Code.Subtree.class).stream()
            .filter(subtree -> Nodes.touches(Heading.bodyOf(subtree), offset))
            .reduce((outer, inner) -> inner)
            .map(Code.Subtree::body)
            .orElse(index.code().get(0).nodes());
    Span last = null;
    for (Code node : nodes) {
      if (node.span().start() > offset
          && !(node instanceof Code.Group || node instanceof Code.Verbatim)) {
        break;
      }
      last = node.span();
    }
    return last == null
        ? Edit.insertion(file, offset, transclusion)
        : Heading.after(last, last.line(), transclusion);
  }
}
