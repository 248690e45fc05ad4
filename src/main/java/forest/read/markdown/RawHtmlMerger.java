package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.read.html.HtmlReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Tag;

/**
 * A sequence of content and pieces of raw HTML. Tags pair up across the content between them, so
 * all of it is parsed as HTML, with a comment in place of each node.
 */
final class RawHtmlMerger {
  private static final Pattern TAG_NAME = Pattern.compile("</?([A-Za-z][\\w-]*)");
  private static final Content BREAK = Content.Element.html("br", List.of());
  private static final Content NEW_LINE = new Content.Text("\n");

  private final List<Content> nodes = new ArrayList<>();

  /** The HTML that stands before the node of each index. */
  private final Map<Integer, StringBuilder> html = new HashMap<>();

  private boolean breakIsDue;
  private boolean isForeign;

  void add(Content node) {
    if (breakIsDue && !(node instanceof Content.Text text && text.text().isEmpty())) {
      settleBreak(isDisplayed(node));
    }
    nodes.add(node);
  }

  /** A break is not shown beside a displayed formula, which has a line to itself already. */
  void addBreak(boolean shows) {
    if (shows && !breakIsDue) {
      breakIsDue =
          html.containsKey(nodes.size()) || (!nodes.isEmpty() && !isDisplayed(lastSolid()));
    }
    if (!breakIsDue) {
      nodes.add(NEW_LINE);
    }
  }

  void addHtml(String markup) {
    settleBreak(isForeign);
    html.computeIfAbsent(nodes.size(), index -> new StringBuilder()).append(markup);
  }

  /** A tag that HTML does not have, as in {@code List<T>}, is text. */
  void addTag(String tag) {
    Matcher found = TAG_NAME.matcher(tag);
    String name = found.lookingAt() ? found.group(1).toLowerCase(Locale.ROOT) : "";
    if (name.isEmpty()
        || isForeign
        || name.equals("svg")
        || name.equals("math")
        || name.contains("-")
        || Tag.isKnownTag(name)) {
      addHtml(tag);
    } else {
      add(new Content.Text(tag));
    }
    if (name.equals("svg") || name.equals("math")) {
      isForeign = !tag.startsWith("</");
    }
  }

  void changeLast(UnaryOperator<Content> change) {
    if (nodes.isEmpty()
        || html.containsKey(nodes.size())
        || Sections.isHeading(nodes.get(nodes.size() - 1))) {
      nodes.add(Content.Element.html("span", List.of()));
    }
    nodes.set(nodes.size() - 1, change.apply(nodes.get(nodes.size() - 1)));
  }

  /** {@code arrange} is given the children of each raw element, and then the whole. */
  List<Content> content(Origin origin, UnaryOperator<List<Content>> arrange) {
    if (html.isEmpty()) {
      return arrange.apply(nodes);
    }
    StringBuilder all = new StringBuilder();
    for (int i = 0; i <= nodes.size(); i++) {
      all.append(html.containsKey(i) ? html.get(i) : "");
      if (i < nodes.size()) {
        all.append(
            nodes.get(i) instanceof Content.Text text
                ? Entities.escape(text.text())
                : "<!--" + HtmlReader.PLACEHOLDER + i + "-->");
      }
    }
    return HtmlReader.readMixed(
        Jsoup.parseBodyFragment(all.toString()).body(), nodes, References.inHtml(origin), arrange);
  }

  private void settleBreak(boolean isNeedless) {
    if (breakIsDue) {
      nodes.addAll(isNeedless ? List.of(NEW_LINE) : List.of(BREAK, NEW_LINE));
      breakIsDue = false;
    }
  }

  private Content lastSolid() {
    int last = nodes.size() - 1;
    return nodes.get(last > 0 && Elements.isSpace(nodes.get(last)) ? last - 1 : last);
  }

  private static boolean isDisplayed(Content node) {
    return node instanceof Content.Equation
        || (node instanceof Content.Formula formula && formula.display());
  }
}
