package forest.lsp;

import forest.base.Accents;
import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.graph.Forest;
import forest.ide.index.Nodes;
import forest.ide.index.Snapshot;
import forest.ide.index.TreeSearch;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.Tree;
import forest.read.tree.syntax.Code;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The outline of a file, and the search for trees and macros. */
final class Symbols {
  /** A part of a file that the outline shows. */
  record Part(String name, String detail, SymbolKind kind, Span span) {}

  private static final int MOST_RESULTS = 500;

  private Symbols() {}

  static List<Either<SymbolInformation, DocumentSymbol>> inFile(View view) {
    List<Part> parts = partsOf(view);
    if (!view.client().can().nestsSymbols()) {
      return parts.stream()
          .map(part -> Either.<SymbolInformation, DocumentSymbol>forLeft(flat(view, part)))
          .toList();
    }
    List<DocumentSymbol> top = new ArrayList<>();
    Deque<Map.Entry<Span, DocumentSymbol>> open = new ArrayDeque<>();
    for (Part part : parts) {
      while (!open.isEmpty() && !Nodes.encloses(open.element().getKey(), part.span())) {
        open.pop();
      }
      Range range = view.range(part.span());
      DocumentSymbol symbol =
          new DocumentSymbol(
              part.name(),
              part.kind(),
              range,
              new Range(range.getStart(), range.getStart()),
              part.detail(),
              new ArrayList<>());
      (open.isEmpty() ? top : open.element().getValue().getChildren()).add(symbol);
      open.push(Map.entry(part.span(), symbol));
    }
    return top.stream().map(Either::<SymbolInformation, DocumentSymbol>forRight).toList();
  }

  /**
   * Trees by their words, then macros by name; a query that starts with a backslash finds macros
   * alone.
   */
  static Stream<WorkspaceSymbol> matching(
      Client client, Snapshot snapshot, String query, TreeSearch search) {
    Forest forest = snapshot.forest();
    Stream<WorkspaceSymbol> trees =
        search.find(forest.trees(), query, MOST_RESULTS).stream()
            .filter(tree -> !tree.isForeign())
            .map(
                tree ->
                    new WorkspaceSymbol(
                        TreeLabels.title(forest, tree) + " (" + tree.address() + ")",
                        SymbolKind.File,
                        Either.forLeft(client.location(Navigation.startOf(tree))),
                        TreeLabels.taxon(forest, tree)));
    String wanted = Accents.fold(query.strip());
    Stream<WorkspaceSymbol> macros =
        snapshot.filesWith(text -> text.contains("\\def\\")).stream()
            .flatMap(file -> snapshot.index(file).all(Code.Definition.class).stream())
            .filter(
                definition ->
                    definition.exported()
                        && Accents.fold("\\" + definition.name().text()).contains(wanted))
            .limit(MOST_RESULTS)
            .map(
                definition ->
                    new WorkspaceSymbol(
                        "\\" + definition.name().text(),
                        SymbolKind.Function,
                        Either.forLeft(client.location(definition.name().span()))));
    return Stream.concat(trees, macros);
  }

  /** In the order of the text, outer parts first. */
  static List<Part> partsOf(View view) {
    List<Part> parts = new ArrayList<>();
    SourceFile file = view.file();
    view.tree()
        .ifPresent(
            tree -> {
              parts.add(part(view, tree, SymbolKind.File, file.span(0, file.text().length())));
              addSections(view, tree, file.text().length(), parts);
            });
    view.index()
        .all(Code.Definition.class)
        .forEach(
            macro ->
                parts.add(
                    new Part("\\" + macro.name().text(), "", SymbolKind.Function, macro.span())));
    view.index()
        .all(Code.Alloc.class)
        .forEach(
            key ->
                parts.add(new Part("\\" + key.name().text(), "", SymbolKind.Variable, key.span())));
    view.index()
        .all(Code.Namespace.class)
        .forEach(
            space ->
                parts.add(
                    new Part("\\" + space.name().text(), "", SymbolKind.Namespace, space.span())));
    parts.sort(
        Comparator.comparingInt((Part part) -> part.span().start())
            .thenComparingInt(part -> -part.span().end()));
    return parts;
  }

  private static void addSections(View view, Tree tree, int end, List<Part> parts) {
    List<Content.Nested> sections =
        tree.inventory().sections().stream()
            .filter(section -> section.origin().inTree().file().equals(view.file()))
            .toList();
    for (int i = 0; i < sections.size(); i++) {
      Span span = sections.get(i).origin().inTree();
      if (sections.get(i) instanceof Content.Subtree subtree) {
        if (isHeading(span)) {
          // The section of a Markdown heading runs to the next heading beside it.
          int next =
              sections.subList(i + 1, sections.size()).stream()
                  .filter(Content.Subtree.class::isInstance)
                  .map(other -> other.origin().inTree())
                  .filter(Symbols::isHeading)
                  .mapToInt(other -> other.start() - 1)
                  .findFirst()
                  .orElse(end);
          span = view.file().span(span.start(), Math.max(span.end(), next));
        }
        parts.add(part(view, subtree.tree(), SymbolKind.Module, span));
        addSections(view, subtree.tree(), span.end(), parts);
      } else if (sections.get(i) instanceof Content.Transclusion shown) {
        Span place = span;
        parts.add(
            view.snapshot()
                .forest()
                .index()
                .tree(shown.target())
                .map(target -> part(view, target, SymbolKind.Field, place))
                .orElseGet(
                    () ->
                        new Part(
                            shown.target().isBlank() ? "?" : shown.target(),
                            "",
                            SymbolKind.Field,
                            place)));
      }
    }
  }

  private static boolean isHeading(Span section) {
    return SourceKind.NOTE.matches(section.file().path())
        && !section.text().stripLeading().matches("(?s)(>|\\[!|```|~~~|\\\\).*");
  }

  private static Part part(View view, Tree tree, SymbolKind kind, Span span) {
    Forest forest = view.snapshot().forest();
    String title =
        Strings.collapse(
            forest.titles().plain(Objects.requireNonNullElse(tree.front().title(), List.of())));
    String taxon = TreeLabels.taxon(forest, tree);
    String name =
        Stream.of(title, tree.address(), taxon)
            .filter(text -> !text.isBlank())
            .findFirst()
            .orElse("Section");
    return new Part(name, (taxon + " " + tree.address()).strip(), kind, span);
  }

  @SuppressWarnings("deprecation") // The only form that an editor without nesting takes.
  private static SymbolInformation flat(View view, Part part) {
    return new SymbolInformation(part.name(), part.kind(), view.client().location(part.span()));
  }
}
