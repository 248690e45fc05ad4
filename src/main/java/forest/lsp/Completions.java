package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.base.Accents;
import forest.config.SiteUrl;
import forest.diagnostic.SourceFile;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.ide.index.TreeSearch;
import forest.ide.index.Typing;
import forest.ide.index.Vocabulary;
import forest.io.SourceKind;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Tree;
import forest.read.markdown.Slugs;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parser;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Offers what may stand at the cursor. */
final class Completions {
  /** A longer list is cut, and marked so that the editor asks again at the next letter. */
  private static final int MOST_ITEMS = 200;

  private final View view;
  private final Snapshot snapshot;
  private final Typing typing;
  private final TreeSearch search;
  private final String typed;
  private final Range range;
  private final boolean inMarkdown;

  private Completions(View view, Typing typing, TreeSearch search) {
    this.view = view;
    this.typing = typing;
    this.search = search;
    snapshot = view.snapshot();
    typed = typing.typed().text();
    range = view.range(typing.word());
    inMarkdown = view.index().isMarkdownAt(typing.typed().end());
  }

  static CompletionList at(View view, int cursor, TreeSearch search) {
    return Typing.at(view.index(), cursor)
        .map(typing -> new Completions(view, typing, search).list())
        .orElseGet(() -> new CompletionList(List.of()));
  }

  private CompletionList list() {
    List<CompletionItem> items = items().toList();
    for (int i = 0; i < items.size(); i++) {
      items.get(i).setSortText(Integer.toString(100_000 + i));
    }
    return new CompletionList(true, items);
  }

  private Stream<CompletionItem> items() {
    return switch (typing.kind()) {
      case COMMAND -> commands();
      case ADDRESS -> trees(tree -> true, Tree::address);
      case IMPORT ->
          trees(
              tree ->
                  snapshot
                      .fileOf(tree.address())
                      .filter(
                          file ->
                              SourceKind.TREE.matches(file.path())
                                  && !file.path().equals(view.file().path()))
                      .isPresent(),
              Tree::address);
      case NOTE -> trees(tree -> true, this::wikiName);
      case EMBED ->
          Stream.concat(
              trees(tree -> true, this::wikiName),
              words(
                  Vocabulary.assets(snapshot).stream()
                      .map(path -> path.substring(path.lastIndexOf('/') + 1)),
                  CompletionItemKind.File));
      case PATH ->
          Stream.concat(
              trees(tree -> true, this::pathOf),
              words(
                  Vocabulary.assets(snapshot).stream()
                      .map(path -> relative(snapshot.config().root().resolve(path))),
                  CompletionItemKind.File));
      case HEADING -> words(headings(), CompletionItemKind.Reference);
      case CITATION -> works();
      case DECLARATION -> declarations();
      case TERM -> words(Vocabulary.terms(snapshot), CompletionItemKind.Text);
      case EQUATION ->
          words(
              snapshot.forest().crossReferences().equations().local().keySet().stream().sorted(),
              CompletionItemKind.Reference);
      case TAXON -> words(Vocabulary.taxa(snapshot).stream(), CompletionItemKind.EnumMember);
      case TAG -> words(Vocabulary.tags(snapshot).stream(), CompletionItemKind.EnumMember);
      case ASSET -> words(Vocabulary.assets(snapshot).stream(), CompletionItemKind.File);
    };
  }

  private Stream<CompletionItem> commands() {
    // With a letter at the cursor, a lone backslash escapes no brace and a keyword starts no form.
    SourceFile file = view.file();
    int cursor = typing.typed().end();
    SourceFile whole =
        new SourceFile(
            file.path(),
            file.name(),
            file.text().substring(0, typing.typed().start()) + "x" + file.text().substring(cursor));
    Stream<CompletionItem> names =
        new SourceIndex(snapshot, whole)
            .scopeAt(typing.typed().start()).stream()
                .filter(symbol -> matches(symbol.name()))
                .sorted(
                    Comparator.comparing((Symbol symbol) -> !symbol.name().startsWith(typed))
                        .thenComparing(symbol -> symbol.declaration() == null))
                .map(this::command);
    return Stream.concat(
        names,
        Parser.keywords().stream()
            .sorted()
            .filter(this::matches)
            .map(keyword -> item(keyword, keyword, CompletionItemKind.Keyword)));
  }

  private CompletionItem command(Symbol symbol) {
    boolean isValue = symbol.kind() == Symbol.Kind.PARAMETER || symbol.kind() == Symbol.Kind.FLUID;
    CompletionItem item =
        item(
            symbol.name(),
            symbol.name(),
            isValue ? CompletionItemKind.Variable : CompletionItemKind.Function);
    Code.Definition definition = symbol.definition();
    item.setDetail(
        "\\"
            + symbol.name()
            + (definition == null
                ? "{…}".repeat(symbol.arity())
                : definition.parameters().stream()
                    .map(parameter -> "{" + parameter.name().text() + "}")
                    .collect(Collectors.joining())));
    if (definition != null) {
      item.setDocumentation(TreeLabels.shortened(definition.span().text(), 300));
    }
    return item;
  }

  private Stream<CompletionItem> trees(Predicate<Tree> wanted, Function<Tree, String> spelling) {
    List<Tree> candidates = snapshot.forest().trees().stream().filter(wanted).toList();
    return search.find(candidates, typed, MOST_ITEMS).stream()
        .map(
            tree ->
                tree(
                    tree,
                    tree.isForeign() ? snapshot.forest().index().url(tree) : spelling.apply(tree)));
  }

  private Stream<CompletionItem> works() {
    Map<Tree, String> keys = Vocabulary.citable(snapshot);
    return search.find(keys.keySet(), typed, MOST_ITEMS).stream()
        .map(work -> tree(work, requireNonNull(keys.get(work))));
  }

  /** The names that start as typed come first, be it in their last part. */
  private Stream<CompletionItem> declarations() {
    return snapshot.forest().crossReferences().declarations().all().stream()
        .filter(declaration -> matches(declaration.name()))
        .sorted(
            Comparator.comparing(declaration -> !("." + declaration.name()).contains("." + typed)))
        .limit(MOST_ITEMS)
        .map(
            declaration -> {
              CompletionItem item =
                  item(declaration.name(), declaration.name(), CompletionItemKind.Function);
              item.setDetail(declaration.kind() + " " + declaration.statement());
              item.setFilterText((typed + " " + declaration.name()).strip());
              return item;
            });
  }

  private CompletionItem tree(Tree tree, String text) {
    String title = TreeLabels.title(snapshot.forest(), tree);
    CompletionItem item =
        item(
            title.equals(text) ? text : title + " (" + text + ")",
            text,
            CompletionItemKind.Reference);
    item.setDetail(TreeLabels.heading(snapshot.forest(), tree));
    // Editors filter again, most of them by prefix, and would drop a match on later words.
    item.setFilterText((typed + " " + title + " " + text).strip());
    return item;
  }

  /** A note goes by its file name, unless its address had to differ from that of a namesake. */
  private String wikiName(Tree tree) {
    return snapshot
        .fileNameOf(tree.address())
        .filter(
            name -> Slugs.addressOf(name).equals(tree.address()) && !name.matches(".*[#|\\[\\]].*"))
        .orElse(tree.address());
  }

  private String pathOf(Tree tree) {
    return snapshot
        .fileOf(tree.address())
        .map(SourceFile::path)
        .filter(SourceKind.NOTE::matches)
        .map(this::relative)
        .orElseGet(() -> SiteUrl.encode(tree.address()));
  }

  private String relative(Path target) {
    return SiteUrl.encode(
        TextDecoder.nameOf(requireNonNull(view.file().path().getParent()), target));
  }

  private Stream<String> headings() {
    Optional<Tree> owner =
        typing.owner().isEmpty()
            ? view.tree()
            : snapshot
                .tree(Slugs.addressOf(typing.owner()))
                .or(
                    () ->
                        search.find(snapshot.forest().trees(), typing.owner(), 1).stream()
                            .findFirst());
    return owner.stream()
        .flatMap(tree -> tree.inventory().all(Content.Subtree.class).stream())
        .map(section -> Navigation.startOf(section.tree()).text())
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+\\s*|\\s+#*$", ""));
  }

  /** The forest holds the word under the cursor too, half typed as it is. */
  private Stream<CompletionItem> words(Stream<String> words, CompletionItemKind kind) {
    String own = typing.word().text();
    return words
        .filter(word -> !word.equals(own) && matches(word))
        .distinct()
        .limit(MOST_ITEMS)
        .map(word -> item(word, word, kind));
  }

  private boolean matches(String word) {
    return Accents.fold(word).contains(Accents.fold(typed));
  }

  private CompletionItem item(String label, String text, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(view.client().can().knows(kind) ? kind : CompletionItemKind.Value);
    item.setTextEdit(
        Either.forLeft(new TextEdit(range, inMarkdown ? text : text.replace("%", "\\%"))));
    return item;
  }
}
