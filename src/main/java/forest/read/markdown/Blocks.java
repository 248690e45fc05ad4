package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.model.Content.Element;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Tree;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;
import org.jspecify.annotations.Nullable;

/** Turns the blocks of one parsed text into content. */
final class Blocks {
  private static final Pattern LITERAL_HTML =
      Pattern.compile("(?i)<(pre|code|script|style|textarea|svg|!--)");

  private final MarkdownContext context;
  private final MarkdownText source;
  private final Inlines inlines;
  private final Sections sections = new Sections();

  Blocks(MarkdownContext context, MarkdownText source) {
    this.context = context;
    this.source = source;
    inlines = new Inlines(context, source, this);
  }

  List<Content> children(Node parent) {
    RawHtmlMerger out = new RawHtmlMerger();
    boolean tight = parent.getParent() instanceof ListBlock list && list.isTight();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (isProse(node)) {
        List<Node> lines = new ArrayList<>(List.of(node));
        while (continues(node)) {
          node = node.getNext();
          lines.add(node);
        }
        addProse(lines, tight, out);
      } else if (node instanceof HtmlBlock html) {
        addHtml(html, out);
      } else {
        block(node).ifPresent(out::add);
      }
    }
    return out.content(inlines.origin(parent), sections::nest);
  }

  private static boolean isProse(@Nullable Node node) {
    return node instanceof Paragraph || node instanceof Syntax.MathLines;
  }

  /** A displayed formula belongs to the paragraph that it touches. */
  private boolean continues(Node node) {
    Node next = node.getNext();
    if (!isProse(next) || (node instanceof Paragraph && next instanceof Paragraph)) {
      return false;
    }
    int end = Syntax.end(node);
    return source
            .text()
            .substring(end, Math.max(end, Syntax.start(next)))
            .chars()
            .filter(c -> c == '\n')
            .count()
        <= 1;
  }

  private void addProse(List<Node> lines, boolean tight, RawHtmlMerger out) {
    List<Content> text = new ArrayList<>();
    if (lines.get(0).getPrevious() instanceof TaskListItemMarker task) {
      Element box =
          Element.html("input", List.of())
              .with("type", "checkbox")
              .with("disabled", "")
              .with("aria-label", task.isChecked() ? "Done" : "To do");
      text.addAll(List.of(task.isChecked() ? box.with("checked", "") : box, new Content.Text(" ")));
    }
    text.addAll(inlines.prose(lines));
    List<String> ids = BlockIds.in(lines);
    if (text.isEmpty()) {
      ids.forEach(id -> out.changeLast(block -> BlockIds.marked(block, id)));
    } else if (tight && ids.isEmpty()) {
      text.forEach(out::add);
    } else {
      Content paragraph = Element.html(tight ? "span" : "p", List.copyOf(text));
      for (String id : ids) {
        paragraph = BlockIds.marked(paragraph, id);
      }
      out.add(paragraph);
    }
  }

  /**
   * CommonMark leaves a block of HTML alone, but formulas and wikilinks in one are meant as such.
   */
  private void addHtml(HtmlBlock html, RawHtmlMerger out) {
    String literal = html.getLiteral();
    if ((literal.contains("$") || literal.contains("[["))
        && !LITERAL_HTML.matcher(literal).find()) {
      inlines.addWithinHtml(html, out);
    } else {
      out.addHtml(literal + "\n");
    }
  }

  private Optional<Content> block(Node node) {
    Origin origin = inlines.origin(node);
    if (node instanceof Heading heading) {
      return Optional.of(heading(heading, origin));
    } else if (node instanceof Syntax.Callout callout) {
      Optional<String> id = BlockIds.take(callout);
      return Optional.of(
          Callouts.section(
              callout,
              inlines.prose(List.of(callout.title())),
              children(callout),
              id.orElse(null),
              origin));
    } else if (node instanceof BlockQuote) {
      return Optional.of(container("blockquote", node));
    } else if (node instanceof ListBlock list) {
      return Optional.of(list(list));
    } else if (node instanceof FencedCodeBlock fence) {
      return Optional.of(Fences.content(fence, source, context, origin));
    } else if (node instanceof IndentedCodeBlock code) {
      return Optional.of(new Content.CodeBlock("", code.getLiteral().stripTrailing(), origin));
    } else if (node instanceof TableBlock) {
      return Optional.of(tablePart(node));
    }
    // Definitions of links and footnotes show where they are used.
    return node instanceof ThematicBreak
        ? Optional.of(Element.html("hr", List.of()))
        : Optional.empty();
  }

  private Content heading(Heading heading, Origin origin) {
    List<Content> title = inlines.prose(List.of(heading));
    FrontMatter front =
        new FrontMatter.Builder()
            .title(title)
            .anchor(context.anchorFor(PlainText.of(title)))
            .build();
    List<Content> marks =
        BlockIds.in(List.of(heading)).stream()
            .map(id -> BlockIds.marked(Element.html("span", List.of()), id))
            .toList();
    return sections.heading(heading.getLevel(), new Tree(null, front, marks, origin));
  }

  private Element container(String name, Node node) {
    Optional<String> id = BlockIds.take(node);
    Element element = Element.html(name, children(node));
    return id.map(anchor -> element.with("id", anchor)).orElse(element);
  }

  private Element list(ListBlock list) {
    List<Content> items = new ArrayList<>();
    for (Node node = list.getFirstChild(); node != null; node = node.getNext()) {
      Element item = container("li", node);
      items.add(
          node.getFirstChild() instanceof TaskListItemMarker ? item.with("class", "task") : item);
    }
    if (!(list instanceof OrderedList ordered)) {
      return Element.html("ul", items);
    }
    int start = Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1);
    return start == 1
        ? Element.html("ol", items)
        : Element.html("ol", items).with("start", Integer.toString(start));
  }

  private Element tablePart(Node part) {
    if (part instanceof TableCell cell) {
      Element element = Element.html(cell.isHeader() ? "th" : "td", inlines.prose(List.of(cell)));
      return cell.getAlignment() == null
          ? element
          : element.with(
              "style", "text-align:" + cell.getAlignment().name().toLowerCase(Locale.ROOT));
    }
    List<Content> parts = new ArrayList<>();
    for (Node node = part.getFirstChild(); node != null; node = node.getNext()) {
      parts.add(tablePart(node));
    }
    return Element.html(
        part instanceof TableRow
            ? "tr"
            : part instanceof TableHead ? "thead" : part instanceof TableBody ? "tbody" : "table",
        parts);
  }
}
