package forest.read.markdown;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.model.Content;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/** The state of reading one text. */
final class MarkdownContext {
  /**
   * {@code startsWithTitle} says that all the content is under the only heading of the top level.
   */
  record Body(List<Content> content, boolean startsWithTitle) {}

  final ForestConfig config;
  final boolean isNote;
  final Consumer<Diagnostic> report;
  final List<String> tags = new ArrayList<>(0);
  final LocalMacros macros = new LocalMacros();
  final Footnotes footnotes = new Footnotes();
  private final Map<String, Integer> anchors = new HashMap<>(Map.of("top", 1));

  MarkdownContext(ForestConfig config, boolean isNote, Consumer<Diagnostic> report) {
    this.config = config;
    this.isNote = isNote;
    this.report = report;
  }

  Body body(MarkdownText source) {
    List<Diagnostic> refusals = new ArrayList<>(0);
    Comments.Uncommented parsed =
        new MarkdownLimits(refusals::add).parse(source, report).orElse(null);
    if (parsed == null) {
      refusals.forEach(report);
      return new Body(
          refusals.stream().<Content>map(Content.Failure::of).toList(),
          /* startsWithTitle= */ false);
    }
    if (parsed.text().text().contains("[^")) {
      findFootnotes(parsed.document());
    }
    int topHeadings = 0;
    int firstLevel = 0;
    for (Node node = parsed.document().getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Heading heading) {
        firstLevel = firstLevel == 0 ? heading.getLevel() : firstLevel;
        topHeadings += heading.getLevel() == 1 ? 1 : 0;
      }
    }
    List<Content> content = new Blocks(this, parsed.text()).children(parsed.document());
    return new Body(
        content,
        firstLevel == 1
            && topHeadings == 1
            && content.size() == 1
            && Sections.isHeading(content.get(0)));
  }

  /** An id for a heading that no other in this text has. */
  String anchorFor(String heading) {
    String wanted = Slugs.anchor(heading);
    String anchor = wanted;
    while (anchors.putIfAbsent(anchor, 1) != null) {
      anchor = wanted + "-" + (anchors.merge(wanted, 1, Integer::sum) - 1);
    }
    return anchor;
  }

  private void findFootnotes(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof FootnoteDefinition definition) {
        footnotes.define(definition);
      }
      findFootnotes(node);
    }
  }
}
