package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.model.Content.Element;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.markdown.parse.Attributes;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.jspecify.annotations.Nullable;

/** Turns the blocks of one parsed text into content. */
final class Blocks {
  private static final Pattern LITERAL_HTML =
      Pattern.compile("(?i)<(pre|code|script|style|textarea|svg|!--)");

  private static final Pattern TASK = Pattern.compile("\\[([^\\[\\]])](?:\\h++|$)");
  private static final Pattern GRID_TABLE =
      Pattern.compile("\\+[-=:]{3,}+(?:\\+[-=:]++)*+\\+\\h*+\\n");
  private static final Pattern COLUMN_RULES = Pattern.compile("-{3,}+(?: ++-{3,}+)++\\h*+");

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
      if (node instanceof Syntax.Table table) {
        Tables.gatherCaption(table);
      }
    }
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (isTerm(node)) {
        node = addDescriptions(node, out);
      } else if (isProse(node)) {
        List<Node> lines = new ArrayList<>(List.of(node));
        while (continues(node)) {
          node = node.getNext();
          lines.add(node);
        }
        addProse(lines, tight, out);
      } else if (node instanceof HtmlBlock html) {
        addHtml(html, out);
      } else if (node instanceof FencedCodeBlock fence
          && Fences.languageOf(fence).equals("=html")) {
        out.addHtml(fence.getLiteral());
      } else {
        block(node).forEach(out::add);
      }
    }
    return out.content(inlines.origin(parent), sections::nest);
  }

  private boolean isTerm(@Nullable Node node) {
    return node instanceof Paragraph
        && node.getNext() instanceof Syntax.Description
        && node.getSourceSpans().size() == 1;
  }

  /**
   * Adds the terms that follow each other from here on, and returns the last block of their list.
   */
  private Node addDescriptions(Node first, RawHtmlMerger out) {
    List<Content> parts = new ArrayList<>();
    Node last = first;
    for (Node node = first;
        node instanceof Syntax.Description || isTerm(node);
        node = last.getNext()) {
      last = node;
      parts.add(
          node instanceof Paragraph
              ? Element.html("dt", inlines.prose(List.of(node)))
              : Element.html("dd", Elements.unwrapped(children(node))));
    }
    out.add(Element.html("dl", parts));
    return last;
  }

  /** The label of a line {@code (name)=} before a block; empty if it has none. */
  private static String labelBefore(Node node) {
    return node.getPrevious() instanceof Syntax.LabelLine line ? line.label() : "";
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
    Node first = lines.get(0);
    Optional<Content> whole =
        lines.size() == 1 ? figure(first).or(() -> gridTable(first)) : Optional.empty();
    if (whole.isPresent()) {
      out.add(whole.get());
      return;
    }
    List<Content> text = new ArrayList<>(takeTaskBox(first));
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

  /** An image with a label, alone in its paragraph. Its description is the caption. */
  private Optional<Content> figure(Node paragraph) {
    if (!(paragraph.getFirstChild() instanceof Image image
            && image.getNext() instanceof Syntax.Token token
            && token.getNext() == null)
        || token.attributes().id().isEmpty()) {
      return Optional.empty();
    }
    Origin origin = inlines.origin(paragraph);
    List<Content> caption = inlines.prose(List.of(image));
    Content picture =
        References.ofPath(
            image.getDestination(),
            /* embeds= */ true,
            Content.text(PlainText.of(caption)),
            image.getTitle(),
            inlines.origin(image));
    return Optional.of(
        Callouts.captioned(
            Taxon.FIGURE,
            caption,
            List.of(
                Element.html(
                    "p",
                    List.of(
                        Styling.apply(picture, token.attributes().withId(""), context, origin)))),
            token.attributes().id(),
            context,
            origin));
  }

  private Optional<Content> gridTable(Node paragraph) {
    int start = Syntax.start(paragraph);
    String typed =
        source.text().startsWith("+", start)
            ? source.text().substring(start, Syntax.end(paragraph))
            : "";
    if (!GRID_TABLE.matcher(typed).lookingAt() || Syntax.mayHide(typed)) {
      return Optional.empty();
    }
    context.reportUnsupported(
        inlines.origin(paragraph),
        "a grid table is not supported, so it shows as code",
        "write it as a table with bars");
    return Optional.of(new Content.CodeBlock("", typed, inlines.origin(paragraph)));
  }

  /** The box for the mark that starts a task; nothing for any other paragraph. */
  private List<Content> takeTaskBox(Node paragraph) {
    if (!isTask(paragraph)) {
      return List.of();
    }
    Text text = (Text) paragraph.getFirstChild();
    String mark = text.getLiteral().substring(1, text.getLiteral().indexOf(']'));
    text.setLiteral(TASK.matcher(text.getLiteral()).replaceFirst(""));
    Element box = Element.html("input", List.of()).with("type", "checkbox").with("disabled", "");
    return List.of(
        mark.isBlank()
            ? box.with("aria-label", "To do")
            : mark.equalsIgnoreCase("x")
                ? box.with("aria-label", "Done").with("checked", "")
                : box.with("aria-label", mark).with("checked", "").with("data-task", mark),
        new Content.Text(" "));
  }

  private boolean isTask(@Nullable Node paragraph) {
    return paragraph instanceof Paragraph
        && paragraph.getParent() instanceof ListItem
        && paragraph.getPrevious() == null
        && paragraph.getFirstChild() instanceof Text text
        && TASK.matcher(text.getLiteral()).lookingAt()
        && source.text().startsWith("[", Syntax.start(paragraph));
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

  private List<Content> block(Node node) {
    Origin origin = inlines.origin(node);
    if (node instanceof Heading heading) {
      return List.of(heading(heading, origin));
    } else if (node instanceof Syntax.Directive directive) {
      return new Directives(context, this, inlines).read(directive, labelBefore(node));
    } else if (node instanceof Syntax.Callout callout) {
      Optional<String> id = BlockIds.take(callout);
      return List.of(
          Callouts.section(
              callout.type(),
              inlines.prose(List.of(callout.title())),
              children(callout),
              id.orElse(null),
              Callouts.optionsFor(callout.type(), callout.isFolded()),
              origin));
    } else if (node instanceof BlockQuote) {
      return List.of(container("blockquote", node));
    } else if (node instanceof ListBlock list) {
      return List.of(list(list));
    } else if (node instanceof FencedCodeBlock fence) {
      return Fences.content(fence, source, context, inlines, origin);
    } else if (node instanceof IndentedCodeBlock code) {
      return List.of(new Content.CodeBlock("", code.getLiteral().stripTrailing(), origin));
    } else if (node instanceof Syntax.Table table) {
      return List.of(new Tables(context, inlines).read(table, labelBefore(node)));
    } else if (node instanceof Syntax.Description) {
      return withColon(children(node));
    } else if (node instanceof Syntax.LabelLine line
        && !line.label().isEmpty()
        && !(node.getNext() instanceof Heading
            || node.getNext() instanceof Syntax.Directive
            || node.getNext() instanceof Syntax.Table)) {
      return List.of(
          Element.html("div", List.of()).with("id", context.idFor(line.label(), origin)));
    } else if (node instanceof ThematicBreak rule) {
      if (COLUMN_RULES.matcher(rule.getLiteral().strip()).matches()) {
        context.reportUnsupported(
            origin,
            "a table whose columns are ruled with dashes is not supported, so it shows as text",
            "write it as a table with bars");
      }
      return List.of(Element.html("hr", List.of()));
    }
    // Definitions of links and footnotes show where they are used.
    return List.of();
  }

  /** A colon that follows no term is text. */
  private static List<Content> withColon(List<Content> blocks) {
    List<Content> shown = new ArrayList<>(blocks);
    List<Content> first =
        !shown.isEmpty() && Elements.is(shown.get(0), "p")
            ? ((Element) shown.remove(0)).children()
            : List.of();
    shown.add(
        0, Element.html("p", Stream.concat(Content.text(": ").stream(), first.stream()).toList()));
    return shown;
  }

  private static boolean isQuoted(Node node) {
    Node parent = node.getParent();
    return parent != null
        && (parent instanceof BlockQuote
            || (parent instanceof Syntax.Callout && !(parent instanceof Syntax.Directive))
            || isQuoted(parent));
  }

  private Content heading(Heading heading, Origin origin) {
    Attributes attributes = BlockIds.takeAttributes(heading);
    String label = attributes.id().isEmpty() ? labelBefore(heading) : attributes.id();
    List<Content> title = inlines.prose(List.of(heading));
    FrontMatter front =
        new FrontMatter.Builder()
            .title(title)
            .anchor(
                label.isEmpty()
                    ? context.anchorFor(PlainText.of(title))
                    : context.idFor(label, origin))
            .build();
    List<Content> marks =
        BlockIds.in(List.of(heading)).stream()
            .map(id -> BlockIds.marked(Element.html("span", List.of()), id))
            .toList();
    context.headingLevels.put(origin, heading.getLevel());
    return sections.heading(
        heading.getLevel(),
        new Tree(null, front, marks, origin),
        !isQuoted(heading) && !attributes.classes().contains("unlisted"));
  }

  private Element container(String name, Node node) {
    Optional<String> id = BlockIds.take(node);
    Element element = Element.html(name, children(node));
    return id.map(anchor -> element.with("id", anchor)).orElse(element);
  }

  private Element list(ListBlock list) {
    List<Content> items = new ArrayList<>();
    for (Node node = list.getFirstChild(); node != null; node = node.getNext()) {
      boolean isTask = isTask(node.getFirstChild());
      Element item = container("li", node);
      items.add(isTask ? item.with("class", "task") : item);
    }
    if (!(list instanceof OrderedList ordered)) {
      return Element.html("ul", items);
    }
    int start = Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1);
    return start == 1
        ? Element.html("ol", items)
        : Element.html("ol", items).with("start", Integer.toString(start));
  }
}
