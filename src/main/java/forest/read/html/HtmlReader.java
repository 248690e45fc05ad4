package forest.read.html;

import forest.model.Content;
import forest.model.XmlName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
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
  /** Gives what stands for a URL that names a file of the forest; null for any other URL. */
  public interface LocalUrls {
    /** {@code isIdentifier} says that the link stands in code that Agda wrote. */
    @Nullable Content link(String url, boolean isIdentifier, Supplier<List<Content>> text);

    @Nullable Content file(String url);
  }

  /** Starts a comment that stands for the finished node whose index follows. */
  public static final String PLACEHOLDER = "forest-node:";

  private static final Pattern INDEX = Pattern.compile(PLACEHOLDER + "(\\d{1,9})");
  private static final Pattern IN_RAW_TEXT = Pattern.compile("<!--" + INDEX + "-->");
  private static final Pattern NAME = Pattern.compile("(?!xmlns)[A-Za-z_][\\w.-]*");
  private static final Set<String> FILE_ATTRIBUTES = Set.of("src", "poster", "data");

  private final List<Content> finished;
  private final @Nullable LocalUrls localUrls;
  private final UnaryOperator<List<Content>> arrange;
  private final Function<Element, @Nullable List<Content>> special;

  /**
   * For HTML that has other content mixed in.
   *
   * @param finished the nodes that the placeholders stand for
   * @param arrange is given the children of each element, and then the whole
   */
  public static List<Content> readMixed(
      Element parent,
      List<Content> finished,
      LocalUrls localUrls,
      UnaryOperator<List<Content>> arrange) {
    return new HtmlReader(finished, localUrls, arrange, element -> null).children(parent);
  }

  private HtmlReader(
      List<Content> finished,
      @Nullable LocalUrls localUrls,
      UnaryOperator<List<Content>> arrange,
      Function<Element, @Nullable List<Content>> special) {
    this.special = special;
    this.finished = finished;
    this.localUrls = localUrls;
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

  private List<Content> children(Element parent) {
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
    Content link =
        localUrls != null && element.nameIs("a")
            ? localUrls.link(
                element.attr("href").strip(),
                element.closest("pre.Agda") != null,
                () -> children(element))
            : null;
    if (link != null) {
      // Other links may lead to this one, and its class may give it a colour.
      Content.Element span = Content.Element.html("span", List.of(link));
      span = element.hasAttr("id") ? span.with("id", element.id()) : span;
      span =
          element.hasAttr("class") && element.closest("pre") != null
              ? span.with("class", element.className())
              : span;
      return span.attributes().isEmpty() ? link : span;
    }
    Map<String, Content.Attribute> attributes = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      String key = attribute.getKey().equals("xlink:href") ? "href" : attribute.getKey();
      String value = attribute.getValue();
      if (NAME.matcher(key).matches()) {
        Content file =
            localUrls != null && FILE_ATTRIBUTES.contains(key)
                ? localUrls.file(value.strip())
                : null;
        attributes.putIfAbsent(
            key,
            new Content.Attribute(
                XmlName.plain(key), file != null ? List.of(file) : Content.text(value)));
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
}
