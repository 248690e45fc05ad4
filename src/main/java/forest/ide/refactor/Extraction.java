package forest.ide.refactor;

import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.ide.create.NewTree;
import forest.ide.index.Nodes;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.io.SourceKind;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.Document;
import forest.model.Mention;
import forest.model.PlainText;
import forest.model.Tree;
import forest.read.tree.eval.TreeReader;
import forest.read.tree.syntax.Code;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves a subtree to a file of its own, and transcludes that in its place. */
public final class Extraction {
  private final Snapshot snapshot;
  private final SourceFile file;
  private final SourceIndex index;
  private final Code.Subtree subtree;
  private final Document document;

  private Extraction(Snapshot snapshot, Code.Subtree subtree, Document document) {
    this.snapshot = snapshot;
    this.subtree = subtree;
    this.document = document;
    file = subtree.span().file();
    index = snapshot.index(file);
  }

  /** The innermost subtree around a cursor in a tree file. */
  public static Optional<Extraction> at(Snapshot snapshot, SourceFile file, int offset) {
    return snapshot
        .document(file.path())
        .filter(document -> SourceKind.TREE.matches(file.path()))
        .flatMap(
            document ->
                snapshot.index(file).all(Code.Subtree.class).stream()
                    .filter(subtree -> Nodes.touches(subtree.span(), offset))
                    .reduce((outer, inner) -> inner)
                    .map(subtree -> new Extraction(snapshot, subtree, document)));
  }

  /** The change, or a {@link Refusal} if the subtree would not read the same on its own. */
  public Change plan() {
    Tree tree =
        evaluated(document.trees().get(0))
            .orElseThrow(() -> refusal("this subtree is part of a macro", "move it by hand"));
    String address =
        (tree.isNamed() ? Optional.of(tree.address()) : NewTrees.nextAddress(snapshot, file))
            .orElse("");
    Path path =
        NewTrees.pathFor(snapshot, file, address, false)
            .orElseThrow(
                () ->
                    refusal(
                        "no new file can have the address `" + address + "`",
                        "rename the subtree first"));
    Edit transclusion =
        new Edit(subtree.span(), "\\transclude{" + address.replace("%", "\\%") + "}");
    String head = imports() + inherited(tree);
    String body = Heading.bodyOf(subtree).text();
    // Taking the indentation off would change a verbatim, or preformatted text.
    boolean keepsLayout =
        index.all(Code.Verbatim.class).stream()
                .anyMatch(
                    verbatim ->
                        Nodes.encloses(subtree.span(), verbatim.span())
                            && verbatim.text().contains("\n"))
            || body.contains("\\pre{");
    String text =
        head
            + (keepsLayout ? body.replaceFirst("^\\s*\n", "") : dedented(body)).stripTrailing()
            + "\n";
    requireSameContent(
        tree,
        read(address, path, text),
        read(
            document.trees().get(0).address(),
            file.path(),
            Edit.apply(file, List.of(transclusion))));
    return new Change(
        List.of(transclusion),
        Map.of(path, NewTrees.privacyMeta(NewTrees.privacyAt(snapshot, subtree.span())) + text),
        Map.of());
  }

  private static String dedented(String body) {
    int firstBreak = body.indexOf('\n');
    String rest =
        firstBreak < 0 ? "" : body.substring(firstBreak + 1).stripTrailing().stripIndent();
    return ((firstBreak < 0 ? body : body.substring(0, firstBreak)) + "\n" + rest).strip();
  }

  private Optional<Tree> evaluated(Tree outer) {
    return outer.inventory().all(Content.Subtree.class).stream()
        .map(Content.Subtree::tree)
        .map(
            inner ->
                inner.origin().equals(Origin.of(subtree.span()))
                    ? Optional.of(inner)
                    : inner.isNamed() ? evaluated(inner) : Optional.<Tree>empty())
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The file's imports, and the file itself if the subtree uses its macros. */
  private String imports() {
    List<Code> outer = new ArrayList<>(index.code().get(0).nodes());
    index.all(Code.Subtree.class).stream()
        .filter(
            other ->
                !other.span().equals(subtree.span())
                    && Nodes.encloses(other.span(), subtree.span()))
        .forEach(other -> outer.addAll(other.body()));
    List<String> addresses =
        new ArrayList<>(
            outer.stream()
                .filter(Code.Import.class::isInstance)
                .map(node -> ((Code.Import) node).address().span().text())
                .toList());
    boolean usesOwnMacros =
        index.names().stream()
            .filter(use -> Nodes.encloses(subtree.span(), use.span()))
            .map(use -> use.symbol().declaration())
            .anyMatch(
                declaration ->
                    declaration != null
                        && declaration.file().equals(file)
                        && !Nodes.encloses(subtree.span(), declaration));
    if (usesOwnMacros) {
      addresses.add(document.trees().get(0).address().replace("%", "\\%"));
    }
    return addresses.stream()
            .distinct()
            .map(address -> "\\import{" + address + "}\n")
            .collect(Collectors.joining())
        + outer.stream()
            .filter(
                node -> node instanceof Code.Open && node.span().start() < subtree.span().start())
            .map(node -> node.span().text() + "\n")
            .collect(Collectors.joining());
  }

  /** The parent, authors and dates that a subtree has from the tree around it. */
  private String inherited(Tree tree) {
    StringBuilder out = new StringBuilder();
    Mention parent = tree.front().parent();
    if (parent != null && parent.origin().equals(tree.origin())) {
      out.append("\\parent{").append(NewTree.asText(parent.target())).append("}\n");
    }
    for (Attribution author : tree.front().attributions()) {
      if (!Nodes.encloses(subtree.span(), author.origin().inTree())) {
        out.append(
                author.target() == null
                    ? author.origin().span().text()
                    : "\\author{" + NewTree.asText(author.target()) + "}")
            .append('\n');
      }
    }
    int ownDates =
        read("", file.path(), imports() + Heading.bodyOf(subtree).text())
            .trees()
            .get(0)
            .front()
            .dates()
            .size();
    tree.front().dates().stream()
        .limit(Math.max(0, tree.front().dates().size() - ownDates))
        .forEach(date -> out.append("\\date{").append(date.iso()).append("}\n"));
    return out.toString();
  }

  private Document read(String address, Path path, String text) {
    return new TreeReader(snapshot.config(), snapshot.libraries())
        .read(address, new SourceFile(path, file.name(), text))
        .document();
  }

  private void requireSameContent(Tree old, Document moved, Document rest) {
    if (moved.diagnostics().size() + rest.diagnostics().size() > document.diagnostics().size()
        || !shape(old, null).equals(shape(moved.trees().get(0), null))) {
      throw refusal(
          "this subtree depends on names or bindings around it",
          "move what it needs into it, or into an imported file");
    }
    if (!shape(document.trees().get(0), old).equals(shape(rest.trees().get(0), old))) {
      throw refusal(
          "the rest of the file uses what this subtree defines",
          "move those definitions out of it");
    }
  }

  /** What a tree shows, apart from white space, transclusions and one subtree. */
  private static String shape(Tree tree, @Nullable Tree without) {
    StringBuilder out = new StringBuilder();
    Stream.concat(tree.front().parts().stream(), Stream.of(tree.body()))
        .forEach(
            part ->
                out.append(
                    PlainText.of(
                        part,
                        node -> {
                          if (node instanceof Content.Subtree inner) {
                            return inner.tree().equals(without) ? "" : shape(inner.tree(), without);
                          }
                          return node instanceof Content.Link link
                              ? link.target().text() + PlainText.of(List.of(link))
                              : node instanceof Content.Figure figure
                                  ? figure.source().toString()
                                  : null;
                        })));
    return out.toString().replaceAll("\\s+", "");
  }

  private Refusal refusal(String message, String hint) {
    return new Refusal(Refusal.reason(subtree.span(), message, hint));
  }
}
