package forest.read.markdown;

import forest.model.Content;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.commonmark.ext.footnotes.FootnoteDefinition;

/** The footnotes of one text. Each is read once, however often it is cited. */
final class Footnotes {
  private final Map<String, FootnoteDefinition> definitions = new HashMap<>();
  private final Map<String, Content> finished = new HashMap<>();
  private final Set<String> begun = new HashSet<>();
  private int depth;

  /** Forgets the footnotes so far, since each cell of a notebook has its own. */
  void clear() {
    definitions.clear();
    finished.clear();
    begun.clear();
  }

  void define(FootnoteDefinition definition) {
    definitions.putIfAbsent(Slugs.folded(definition.getLabel()), definition);
  }

  /**
   * Within a footnote only a new one can be cited, or footnotes could hold each other without end.
   */
  Content cite(String label, Function<FootnoteDefinition, Content> read) {
    String key = Slugs.folded(label);
    FootnoteDefinition definition = definitions.get(key);
    if (definition != null && depth < 10 && begun.add(key)) {
      depth++;
      Content footnote = read.apply(definition);
      depth--;
      finished.put(key, footnote);
      return footnote;
    }
    Content known = depth == 0 ? finished.get(key) : null;
    return known != null ? known : new Content.Text("[^" + label + "]");
  }
}
