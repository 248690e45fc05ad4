package forest.write.html;

import forest.layout.HtmlTags;
import forest.model.Content;
import forest.model.XmlName;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.HtmlContent.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes an author's elements as valid HTML, however they are nested. */
final class HtmlElements {
  private static final Pattern ENDS_RAW_TEXT = Pattern.compile("(?i)<(?=/script|/style|!--)");

  private static final Pattern LABEL =
      Pattern.compile("list-style(?:-type)?\\s*:\\s*([\"'])(.*?)\\1");

  private final RenderContext context;
  private final HtmlContent content;
  private final Fragment.Sink<Placement> sink;
  private final Markup out;

  HtmlElements(RenderContext context, HtmlContent content, Fragment.Sink<Placement> sink) {
    this.context = context;
    this.content = content;
    this.sink = sink;
    out = sink.out();
  }

  void write(Content.Element element, Flow flow) {
    String name = HtmlRules.nameOf(element);
    if (name.isEmpty()) {
      writeForeign(element, flow);
    } else if (flow != Flow.BLOCKS && HtmlTags.isBlock(name)) {
      writeAs("span", element, flow);
    } else if (name.equals("a")) {
      if (flow == Flow.LINK) {
        content.write(element.children(), flow);
      } else {
        writeAs(name, element, Flow.LINK);
      }
    } else if (name.equals("pre") && !HtmlRules.holdsBlocks(element.children())) {
      open(name, element);
      content.write(withoutOpeningBreak(element.children()), flow);
      out.close(name);
    } else if (HtmlRules.TEXT_ONLY.contains(name)) {
      boolean overfull = flow == Flow.BLOCKS && HtmlRules.holdsBlocks(element.children());
      writeAs(overfull ? "div" : name, element, flow);
    } else if (HtmlRules.VOID.contains(name)) {
      open(name, element);
      content.write(element.children(), flow);
    } else if (HtmlRules.RAW_TEXT.contains(name)) {
      open(name, element)
          .raw(ENDS_RAW_TEXT.matcher(context.plain(element.children())).replaceAll("<\\\\"))
          .close(name);
    } else if (HtmlRules.LISTS.contains(name)) {
      writeList(name, element);
    } else if (name.equals("figure")) {
      writeFigure(element);
    } else {
      String shown =
          name.equals("figcaption") || name.equals("center") ? "div" : element.name().local();
      writeAs(
          shown,
          element,
          flow == Flow.BLOCKS && HtmlRules.FLATTENING.contains(name) ? Flow.TEXT : flow);
    }
    for (Content.Attribute attribute : element.attributes()) {
      attribute
          .value()
          .forEach(
              node -> {
                if (context.orFailure(node) instanceof Content.Failure failure) {
                  content.writeFailure(failure);
                }
              });
    }
  }

  /**
   * Gives the items that start at {@code from} the list that they lack. Returns the index of the
   * last.
   */
  int writeStrayItems(List<Content> siblings, int from) {
    int last = from;
    for (int i = from;
        i < siblings.size() && (isItem(siblings.get(i)) || HtmlTags.isBlank(siblings.get(i)));
        i++) {
      last = isItem(siblings.get(i)) ? i : last;
    }
    writeList("ul", Content.Element.html("ul", siblings.subList(from, last + 1)));
    return last;
  }

  static boolean isItem(Content node) {
    return node instanceof Content.Element element
        && element.name().isHtml()
        && element.name().local().equalsIgnoreCase("li");
  }

  /**
   * HTML drops a line break that opens a {@code pre}; authors expect that of a {@code code} in it
   * too.
   */
  private static List<Content> withoutOpeningBreak(List<Content> children) {
    if (children.size() == 1
        && children.get(0) instanceof Content.Element code
        && HtmlRules.nameOf(code).equals("code")
        && !code.children().isEmpty()
        && code.children().get(0) instanceof Content.Text first
        && first.text().startsWith("\n")) {
      List<Content> lines = new ArrayList<>(code.children());
      lines.set(0, new Content.Text(first.text().substring(1)));
      return List.of(new Content.Element(code.name(), code.attributes(), lines));
    }
    return children;
  }

  /**
   * A list whose items have labels of their own says how long they are, so that the style sheet can
   * make room.
   */
  private Content.Element withLabelWidth(Content.Element list) {
    int longest = 0;
    for (Content item : list.children()) {
      if (item instanceof Content.Element element && !element.attributes().isEmpty()) {
        Matcher label = LABEL.matcher(element.attribute("style").map(context::plain).orElse(""));
        longest = Math.max(longest, label.find() ? label.group(2).length() : 0);
      }
    }
    return longest == 0 || list.attribute("style").isPresent()
        ? list
        : list.with("style", "--label: " + longest);
  }

  private void writeList(String name, Content.Element list) {
    open(name, withLabelWidth(list));
    List<Content> children = list.children();
    for (int i = 0; i < children.size(); i++) {
      if (isItem(children.get(i))) {
        writeAs("li", (Content.Element) children.get(i), Flow.BLOCKS);
      } else if (!HtmlTags.isBlank(children.get(i))) {
        int from = i;
        while (i + 1 < children.size() && !isItem(children.get(i + 1))) {
          i++;
        }
        out.open("li", "unmarked");
        content.write(children.subList(from, i + 1), Flow.BLOCKS);
        out.close("li");
      }
    }
    out.close(name);
  }

  /** A figure may have one caption, as its first or its last child. */
  private void writeFigure(Content.Element figure) {
    List<Content> children = figure.children();
    int[] solid =
        IntStream.range(0, children.size())
            .filter(i -> !HtmlTags.isBlank(children.get(i)))
            .toArray();
    int caption =
        solid.length == 0
            ? -1
            : IntStream.of(solid[solid.length - 1], solid[0])
                .filter(i -> HtmlRules.nameOf(children.get(i)).equals("figcaption"))
                .findFirst()
                .orElse(-1);
    open("figure", figure);
    if (caption >= 0) {
      content.write(children.subList(0, caption), Flow.BLOCKS);
      writeAs("figcaption", (Content.Element) children.get(caption), Flow.BLOCKS);
    }
    content.write(children.subList(caption + 1, children.size()), Flow.BLOCKS);
    out.close("figure");
  }

  /**
   * HTML knows SVG and MathML by their bare names; of any other vocabulary only the content can
   * show.
   */
  private void writeForeign(Content.Element element, Flow flow) {
    if (element.name().namespace().equals(XmlName.MATHML)
        || element.name().namespace().equals(XmlName.SVG)) {
      writeAs(element.name().local(), element, flow);
    } else {
      content.write(element.children(), flow);
    }
  }

  private void writeAs(String name, Content.Element element, Flow flow) {
    open(name, element);
    content.write(element.children(), flow);
    out.close(name);
  }

  /**
   * An element that stands in for another gets the class {@code as-NAME}, and only global
   * attributes.
   */
  private Markup open(String name, Content.Element element) {
    boolean standsIn = !name.equalsIgnoreCase(element.name().local());
    out.tag(name);
    String classes = standsIn ? "as-" + element.name().local().toLowerCase(Locale.ROOT) : null;
    for (Content.Attribute attribute : element.attributes()) {
      String key = attribute.name().qualified();
      String value = context.valueOf(attribute);
      if (key.equals("class")) {
        classes = classes == null ? value : classes + " " + value;
      } else if (key.equals("id")) {
        sink.hole((page, place) -> page.attribute("id", place.outline().uniqueId(value)));
      } else if (!standsIn || key.matches("style|title|lang|dir|data-.*")) {
        out.attribute(key, value);
      }
    }
    if (name.equals("img") && element.attribute("alt").isEmpty()) {
      out.attribute("alt", Objects.requireNonNullElse(content.alternative(), ""));
    }
    return out.attribute("class", classes).enter();
  }
}
