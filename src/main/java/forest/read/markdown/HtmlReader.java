package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.model.Content;
import forest.model.Pending;
import forest.model.XmlName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Turns parsed HTML into content. Comments, and names that XML forbids, are left out. */
public final class HtmlReader {
  /** Starts a comment that stands for the finished node whose index follows. */
  static final String PLACEHOLDER = "forest-node:";

  private static final Pattern INDEX = Pattern.compile(PLACEHOLDER + "(\\d{1,9})");
  private static final Pattern IN_RAW_TEXT = Pattern.compile("<!--" + INDEX + "-->");
  private static final Pattern NAME = Pattern.compile("(?!xmlns)[A-Za-z_][\\w.-]*");
  private static final Set<String> FILE_ATTRIBUTES = Set.of("src", "poster", "data");

  private final List<Content> finished;
  private final @Nullable Origin origin;
  private final UnaryOperator<List<Content>> arrange;
  private final Function<Element, @Nullable List<Content>> special;

  /** With an origin, relative URLs become references to notes and attachments. */
  HtmlReader(
      List<Content> finished, @Nullable Origin origin, UnaryOperator<List<Content>> arrange) {
    this(finished, origin, arrange, element -> null);
  }

  private HtmlReader(
      List<Content> finished,
      @Nullable Origin origin,
      UnaryOperator<List<Content>> arrange,
      Function<Element, @Nullable List<Content>> special) {
    this.special = special;
    this.finished = finished;
    this.origin = origin;
    this.arrange = arrange;
  }

  /**
   * Some nodes, with their URLs as they are. {@code special} may give what stands for an element,
   * or null to read it as usual.
   */
  public static List<Content> read(
      List<Node> nodes, Function<Element, @Nullable List<Content>> special) {
    return new HtmlReader(List.of(), null, UnaryOperator.identity(), special).nodes(nodes);
  }

  List<Content> children(Element parent) {
    return nodes(parent.childNodes());
  }

  private List<Content> nodes(List<Node> nodes) {
    List<Content> out = new ArrayList<>();
    for (Node node : nodes) {
      if (node instanceof TextNode text) {
        addText(text.getWholeText(), out);
      } else if (node instanceof DataNode data) {
        addText(data.getWholeData(), out);
      } else if (node instanceof Comment comment) {
        Matcher index = INDEX.matcher(comment.getData());
        out.addAll(index.matches() ? finishedAt(index) : List.of());
      } else if (node instanceof Element element) {
        List<Content> given = special.apply(element);
        out.addAll(
            given != null
                ? given
                : NAME.matcher(element.tagName()).matches()
                    ? List.of(element(element))
                    : children(element));
      }
    }
    return List.copyOf(arrange.apply(out));
  }

  /** In an element that holds only text, a placeholder is no comment. */
  private void addText(String text, List<Content> out) {
    int start = 0;
    for (Matcher index = IN_RAW_TEXT.matcher(text); index.find(); start = index.end()) {
      out.addAll(Content.text(text.substring(start, index.start())));
      out.addAll(finishedAt(index));
    }
    out.addAll(Content.text(text.substring(start)));
  }

  private List<Content> finishedAt(Matcher index) {
    int at = Integer.parseInt(index.group(1));
    return at < finished.size() ? List.of(finished.get(at)) : List.of();
  }

  private Content element(Element element) {
    String href = element.attr("href").strip();
    if (origin != null && element.nameIs("a") && isLocal(href)) {
      return References.local(Pending.NoteLink.Form.PATH, href, false, children(element), origin);
    }
    Map<String, Content.Attribute> attributes = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      String key = attribute.getKey().equals("xlink:href") ? "href" : attribute.getKey();
      String value = attribute.getValue();
      if (NAME.matcher(key).matches()) {
        attributes.putIfAbsent(
            key,
            new Content.Attribute(
                XmlName.plain(key),
                origin != null && FILE_ATTRIBUTES.contains(key) && isLocal(value.strip())
                    ? List.of(
                        References.local(
                            Pending.NoteLink.Form.ATTRIBUTE,
                            value.strip(),
                            true,
                            List.of(),
                            origin))
                    : Content.text(value)));
      }
    }
    XmlName name =
        switch (element.tag().namespace()) {
          case XmlName.SVG -> new XmlName("svg", element.tagName(), XmlName.SVG);
          case XmlName.MATHML -> new XmlName("mml", element.tagName(), XmlName.MATHML);
          default -> XmlName.html(element.normalName());
        };
    return new Content.Element(name, List.copyOf(attributes.values()), children(element));
  }

  private static boolean isLocal(String url) {
    return !url.isEmpty() && !url.startsWith("#") && !References.isUrl(url);
  }
}
