package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.read.markdown.Fence;
import forest.read.tree.syntax.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.SymbolKind;

/** The ranges of lines that an editor can fold. */
final class Folds {
  private Folds() {}

  static List<FoldingRange> of(View view) {
    Map<Integer, FoldingRange> byStart = new TreeMap<>();
    List<Span> spans =
        new ArrayList<>(
            view.index().all(Code.class).stream()
                .filter(node -> !(node instanceof Code.Text || node instanceof Code.Invalid))
                .map(Code::span)
                .toList());
    if (SourceKind.NOTE.matches(view.file().path())) {
      Symbols.partsOf(view).stream()
          .filter(part -> part.kind() == SymbolKind.Module)
          .forEach(part -> spans.add(part.span()));
      Fence.in(view.file()).forEach(fence -> spans.add(fence.whole()));
      view.index().header().ifPresent(header -> spans.add(view.file().span(0, header.end() + 1)));
    }
    for (Span span : spans) {
      add(byStart, new FoldingRange(span.line() - 1, lastLine(span) - 1));
    }
    FoldingRange run = null;
    for (Span comment : Tokens.comments(view.index())) {
      int line = comment.line() - 1;
      if (!view.file()
          .text()
          .substring(view.file().startOfLine(comment.line()), comment.start())
          .isBlank()) {
        continue;
      }
      run =
          new FoldingRange(
              run != null && run.getEndLine() == line - 1 ? run.getStartLine() : line, line);
      run.setKind(FoldingRangeKind.Comment);
      add(byStart, run);
    }
    return List.copyOf(byStart.values());
  }

  /** A line that only closes the group stays in sight. */
  private static int lastLine(Span span) {
    SourceFile file = span.file();
    int line = file.lineAt(span.start() + span.text().stripTrailing().length());
    return file.text().substring(file.startOfLine(line), span.end()).strip().equals("}")
        ? line - 1
        : line;
  }

  /** Editors fold once from a line, so the longest range wins. */
  private static void add(Map<Integer, FoldingRange> byStart, FoldingRange range) {
    if (range.getEndLine() > range.getStartLine()) {
      byStart.merge(
          range.getStartLine(), range, (a, b) -> a.getEndLine() >= b.getEndLine() ? a : b);
    }
  }
}
