package forest.lsp;

import forest.config.SiteUrl;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.graph.Destination;
import forest.ide.index.AddressUse;
import forest.ide.index.Mentions;
import forest.ide.index.NameUse;
import forest.ide.index.Nodes;
import forest.ide.index.Slot;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.ide.index.Vocabulary;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.Declaration;
import forest.model.Mention;
import forest.model.Tree;
import forest.read.tree.syntax.Code;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.Location;

/** Definitions, references and links. */
final class Navigation {
  private static final Pattern WEB_ADDRESS = Pattern.compile("(?i)(https?://|mailto:)\\S+");

  private Navigation() {}

  static List<Location> definition(View view, int offset) {
    SourceIndex index = view.index();
    return index
        .addressAt(offset)
        .flatMap(use -> placeOf(view.snapshot(), use))
        .or(() -> index.nameAt(offset).map(use -> use.symbol().declaration()))
        .or(() -> index.slotAt(offset).flatMap(slot -> placeOf(view.snapshot(), slot)))
        .or(
            () ->
                linkAt(view, offset)
                    .map(found -> placeOf(found.tree(), found.fragment().replaceFirst("^#", ""))))
        .map(view.client()::location)
        .stream()
        .toList();
  }

  /** Where the cursor is on no name, those of the tree that it is in. */
  static List<Location> references(View view, int offset, boolean withDeclaration) {
    Snapshot snapshot = view.snapshot();
    Span declaration =
        view.index().nameAt(offset).map(use -> use.symbol().declaration()).orElse(null);
    Stream<Span> places =
        declaration != null
            ? snapshot.usesOf(declaration).stream()
                .filter(use -> withDeclaration || !use.isDeclaration())
                .map(NameUse::span)
            : view
                .index()
                .addressAt(offset)
                .map(AddressUse::address)
                .or(() -> enclosingAddress(view, offset))
                .stream()
                .flatMap(address -> usesOf(snapshot, address, withDeclaration));
    return places.distinct().map(view.client()::location).toList();
  }

  static List<DocumentLink> links(View view) {
    Map<Span, String> targets = new TreeMap<>(Comparator.comparingInt(Span::start));
    for (Slot slot : view.index().slots()) {
      Optional<String> web =
          slot.literal()
              .filter(
                  text -> slot.kind() == Slot.Kind.ADDRESS && WEB_ADDRESS.matcher(text).matches());
      web.or(() -> assetOf(view.snapshot(), slot).map(view.client()::uriOf))
          .ifPresent(target -> targets.put(Nodes.trimmed(slot.span()), target));
    }
    for (AddressUse use : view.index().addresses()) {
      placeOf(view.snapshot(), use)
          .filter(place -> use.form() != AddressUse.Form.DECLARATION)
          .ifPresent(
              place ->
                  targets.put(
                      use.span(),
                      view.client().uriOf(place.file().path())
                          + (place.line() > 1 ? "#L" + place.line() : "")));
    }
    return targets.entrySet().stream()
        .map(link -> new DocumentLink(view.range(link.getKey()), link.getValue()))
        .toList();
  }

  /** The address of the innermost named tree around an offset. */
  static Optional<String> enclosingAddress(View view, int offset) {
    return view.index().all(Code.Subtree.class).stream()
        .filter(subtree -> Nodes.touches(subtree.span(), offset))
        .flatMap(subtree -> Stream.ofNullable(subtree.address()))
        .map(Code.Name::text)
        .reduce((outer, inner) -> inner)
        .or(() -> view.tree().map(Tree::address));
  }

  /**
   * Where the link around a cursor leads, for a cursor on its text, its anchor or a computed
   * target.
   */
  static Optional<Destination.ToTree> linkAt(View view, int offset) {
    return view.snapshot().document(view.file().path()).stream()
        .flatMap(document -> Mentions.in(document).stream())
        .filter(
            mention ->
                Nodes.encloses(mention.origin().inTree(), view.file().span(offset, offset))
                    && !isImplied(mention))
        .map(mention -> view.snapshot().forest().index().resolve(mention.target()))
        .filter(Destination.ToTree.class::isInstance)
        .map(Destination.ToTree.class::cast)
        .findFirst();
  }

  /** A subtree has the tree around it for its parent without naming it. */
  private static boolean isImplied(Mention mention) {
    return mention
        .origin()
        .span()
        .file()
        .text()
        .startsWith("\\subtree", mention.origin().span().start());
  }

  /** The first line of a tree's source. */
  static Span startOf(Tree tree) {
    Span span = tree.origin().inTree();
    return span.file().span(span.start(), Math.min(span.end(), span.file().endOfLine(span.line())));
  }

  private static Stream<Span> usesOf(Snapshot snapshot, String address, boolean withDeclaration) {
    List<Span> written =
        snapshot.usesOf(address).stream()
            .filter(use -> use.form() != AddressUse.Form.DECLARATION)
            .map(AddressUse::span)
            .toList();
    Map<SourceFile, List<Span>> byFile =
        written.stream().collect(Collectors.groupingBy(Span::file));
    // A use that a macro computes shows at the call, unless the address stands on that line.
    Stream<Span> computed =
        snapshot.documents().stream()
            .flatMap(document -> Mentions.in(document).stream())
            .filter(
                mention ->
                    snapshot.means(mention, address)
                        && SourceKind.TREE.matches(mention.origin().inTree().file().path())
                        && !isImplied(mention))
            .map(mention -> mention.origin().inTree())
            .filter(
                call ->
                    byFile.getOrDefault(call.file(), List.of()).stream()
                        .noneMatch(use -> use.line() == call.line() || Nodes.encloses(call, use)));
    return Stream.of(
            snapshot
                .tree(address)
                .filter(tree -> withDeclaration)
                .map(Navigation::startOf)
                .stream(),
            written.stream(),
            computed)
        .flatMap(places -> places);
  }

  private static Optional<Span> placeOf(Snapshot snapshot, AddressUse use) {
    return snapshot.tree(use.address()).map(tree -> placeOf(tree, use.anchor()));
  }

  private static Span placeOf(Tree tree, String anchor) {
    return anchor.isEmpty() ? startOf(tree) : anchorIn(tree, anchor).orElseGet(() -> startOf(tree));
  }

  private static Optional<Span> anchorIn(Tree tree, String typed) {
    String anchor = SiteUrl.decode(typed);
    SourceFile file = tree.origin().inTree().file();
    return tree.inventory().all(Content.Subtree.class).stream()
        .map(Content.Subtree::tree)
        .filter(section -> anchor.equals(section.front().anchor()))
        .findFirst()
        .map(Navigation::startOf)
        .or(
            () ->
                Pattern.compile(
                        "(?m)(?<=^|\\s)"
                            + Pattern.quote(anchor)
                            + "$|\\[id]\\{"
                            + Pattern.quote(anchor)
                            + "}")
                    .matcher(file.text())
                    .results()
                    .findFirst()
                    .map(found -> file.span(found.start(), found.end())));
  }

  private static Optional<Span> placeOf(Snapshot snapshot, Slot slot) {
    if (slot.kind() == Slot.Kind.DECLARATION) {
      return slot.literal()
          .flatMap(
              name ->
                  snapshot.forest().crossReferences().declarations().find(name).stream()
                      .findFirst())
          .map(Declaration::span);
    }
    if (slot.kind() == Slot.Kind.TERM) {
      return Vocabulary.definitionOf(snapshot, slot)
          .map(definition -> definition.origin().inTree());
    }
    return assetOf(snapshot, slot).map(path -> new SourceFile(path, "", "").start());
  }

  private static Optional<Path> assetOf(Snapshot snapshot, Slot slot) {
    return slot.literal()
        .filter(path -> slot.kind() == Slot.Kind.ASSET)
        .map(path -> snapshot.config().root().resolve(path).normalize())
        .filter(path -> snapshot.storage().stat(path).isPresent());
  }
}
