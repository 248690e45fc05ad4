package forest.read.markdown;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Content;
import forest.tex.LocalMacros;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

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
  final Map<String, Label> labels = new HashMap<>(0);
  final LocalMacros macros = new LocalMacros();
  final Footnotes footnotes = new Footnotes();

  /** The level of each heading, for a reader whose sections go on past the end of one text. */
  final Map<Origin, Integer> headingLevels = new HashMap<>(0);

  boolean breaksLines;

  /** Whether the code of cells is hidden unless they say otherwise. */
  boolean hidesCode;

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
    return unique(Slugs.anchor(heading));
  }

  /** The id for a label that the author gave. */
  String idFor(String label, Origin origin) {
    String id = unique(Slugs.plain(label).replaceAll("[\\s#^]", "-"));
    if (labels.putIfAbsent(Label.keyOf(label), new Label(id, /* isEquation= */ false)) != null) {
      report.accept(
          Problem.DUPLICATE_LABEL
              .at(origin, "this note has the label `" + label + "` twice")
              .hint("references lead to the first; give this one another label"));
    }
    return id;
  }

  /** Reads something. If it is not shown, its macros last, and its tags and labels do not. */
  List<Content> read(Supplier<List<Content>> reader, boolean isShown) {
    int known = tags.size();
    Set<String> named = isShown ? labels.keySet() : Set.copyOf(labels.keySet());
    List<Content> content = reader.get();
    if (!isShown) {
      tags.subList(known, tags.size()).clear();
      labels.keySet().retainAll(named);
    }
    return isShown ? content : List.of();
  }

  /** The labels of a heading that has become the title name the whole note. */
  void giveLabelsToNote(@Nullable String anchor) {
    labels.replaceAll(
        (key, label) -> label.id().equals(anchor) ? new Label("", /* isEquation= */ false) : label);
  }

  void reportUnsupported(Origin origin, String message, String hint) {
    report.accept(Problem.UNSUPPORTED_MARKUP.at(origin, message).hint(hint));
  }

  private String unique(String wanted) {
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
