package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.graph.Forest;
import forest.ide.index.AddressUse;
import forest.ide.index.Snapshot;
import forest.model.Tree;
import forest.read.tree.eval.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Says what an address or a command stands for. */
final class Hovers {
  private static final int LONGEST_HINT = 50;
  private static final int LONGEST_DEFINITION = 2000;

  /** A formula, which is left as it is for the eye, or a character that Markdown would act on. */
  private static final Pattern SPECIAL = Pattern.compile("\\$[^$`]+\\$|[\\\\`*_\\[\\]<>&#~|]");

  private final View view;
  private final boolean inMarkdown;

  private Hovers(View view) {
    this.view = view;
    inMarkdown = view.client().can().hoversInMarkdown();
  }

  static Optional<Hover> at(View view, int offset) {
    return new Hovers(view).at(offset);
  }

  private Optional<Hover> at(int offset) {
    Snapshot snapshot = view.snapshot();
    return view.index()
        .addressAt(offset)
        .flatMap(
            use ->
                snapshot
                    .tree(use.address())
                    .map(tree -> hover(use.span(), describe(snapshot.forest(), tree))))
        .or(
            () ->
                view.index()
                    .nameAt(offset)
                    .flatMap(use -> describe(use.symbol()).map(text -> hover(use.span(), text))))
        .or(
            () ->
                Navigation.linkAt(view, offset)
                    .map(
                        found ->
                            hover(
                                view.file().span(offset, offset),
                                describe(snapshot.forest(), found.tree()))));
  }

  /** The titles of the trees that a range names, where they say more than the name does. */
  static List<InlayHint> hints(View view, Range range) {
    Span shown = view.file().span(view.offset(range.getStart()), view.offset(range.getEnd()));
    List<InlayHint> hints = new ArrayList<>();
    for (AddressUse use : view.index().addresses()) {
      String title =
          view.snapshot()
              .tree(use.address())
              .filter(tree -> tree.front().title() != null)
              .map(tree -> TreeLabels.title(view.snapshot().forest(), tree))
              .orElse("");
      if (!title.isEmpty()
          && !title.equalsIgnoreCase(use.span().text())
          && use.form() != AddressUse.Form.DECLARATION
          && use.span().end() >= shown.start()
          && use.span().start() <= shown.end()) {
        String text = view.file().text();
        int end = use.span().end();
        int closer =
            text.startsWith("]]", end)
                ? 2
                : text.startsWith("}", end) || text.startsWith(")", end) ? 1 : 0;
        InlayHint hint =
            new InlayHint(
                view.position(end + closer),
                Either.forLeft(TreeLabels.shortened(title, LONGEST_HINT)));
        hint.setPaddingLeft(true);
        hints.add(hint);
      }
    }
    return hints;
  }

  private String describe(Forest forest, Tree tree) {
    String bold = inMarkdown ? "**" : "";
    return (bold
            + escaped(TreeLabels.heading(forest, tree))
            + bold
            + "\n\n"
            + escaped(TreeLabels.opening(forest, tree)))
        .strip();
  }

  private Optional<String> describe(Symbol symbol) {
    Span declaration = symbol.declaration();
    String place =
        declaration == null
            ? ""
            : escaped(declaration.file().name()) + ", line " + declaration.line();
    String call = "\\" + symbol.name();
    return switch (symbol.kind()) {
      case MACRO ->
          Optional.of(code(withComments(requireNonNull(symbol.definition()).span())) + place);
      case PARAMETER -> Optional.of(code(call) + "A parameter; " + place);
      case FLUID ->
          Optional.of(
              code(call)
                  + (declaration == null ? "A built-in fluid key" : "A fluid key; " + place));
      case BUILTIN -> Optional.of(code(call + "{…}".repeat(symbol.arity())) + "Built in");
      case UNKNOWN -> Optional.empty();
    };
  }

  /** A definition, after the lines of comment directly above it. */
  private static String withComments(Span definition) {
    SourceFile file = definition.file();
    int first = definition.line();
    while (first > 1
        && file.text()
            .substring(file.startOfLine(first - 1), file.endOfLine(first - 1))
            .stripLeading()
            .startsWith("%")) {
      first--;
    }
    return file.text().substring(file.startOfLine(first), file.startOfLine(definition.line()))
        + TreeLabels.shortened(definition.text(), LONGEST_DEFINITION);
  }

  private String code(String source) {
    if (!inMarkdown) {
      return source + "\n\n";
    }
    String fence = "```";
    while (source.contains(fence)) {
      fence += "`";
    }
    return fence + "forester\n" + source + "\n" + fence + "\n";
  }

  private String escaped(String text) {
    if (!inMarkdown) {
      return text;
    }
    return SPECIAL
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group().length() == 1
                        ? "\\" + found.group()
                        : "`" + found.group().substring(1, found.group().length() - 1) + "`"));
  }

  private Hover hover(Span span, String text) {
    return new Hover(
        new MarkupContent(inMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
        view.range(span));
  }
}
