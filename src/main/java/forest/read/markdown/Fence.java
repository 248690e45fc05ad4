package forest.read.markdown;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;

/**
 * A fenced block of a note, where the parser finds it.
 *
 * @param body the lines between the two fences
 */
public record Fence(String language, Span whole, Span body) {
  static final String TREE_LANGUAGE = "forest";

  public static List<Fence> in(SourceFile note) {
    List<Fence> fences = new ArrayList<>();
    if (note.text().contains("```") || note.text().contains("~~~")) {
      MarkdownText text = MarkdownText.of(note.span(NoteHeader.of(note).end, note.text().length()));
      new MarkdownLimits(problem -> {})
          .parse(text, problem -> {})
          .ifPresent(parsed -> collect(parsed.document(), parsed.text(), fences));
    }
    return fences;
  }

  public boolean holdsTreeLanguage() {
    return language.equals(TREE_LANGUAGE);
  }

  private static void collect(Node parent, MarkdownText text, List<Fence> fences) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof FencedCodeBlock fence) {
        fences.add(of(fence, text.origin(Syntax.start(node), Syntax.end(node)).span()));
      }
      collect(node, text, fences);
    }
  }

  static Fence of(FencedCodeBlock fence, Span whole) {
    SourceFile file = whole.file();
    int start = file.startOfLine(whole.line() + 1);
    boolean isClosed = fence.getClosingFenceLength() != null;
    // An open fence runs to the end of the note, or of the quotation or the item that holds it.
    int end =
        isClosed
            ? file.startOfLine(file.lineAt(whole.end()))
            : fence.getParent().getParent() == null ? file.text().length() : whole.end();
    return new Fence(Fences.languageOf(fence), whole, file.span(start, Math.max(start, end)));
  }
}
