package forest.read.markdown;

import forest.model.Content;
import forest.model.Content.Element;
import forest.model.PlainText;
import forest.model.XmlName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small operations on content that the readers share. */
public final class Elements {
  private Elements() {}

  public static boolean is(Content node, String name) {
    return node instanceof Element element && element.name().local().equals(name);
  }

  public static Element span(String className, List<Content> children) {
    return Element.html("span", children).with("class", className);
  }

  static Element with(Element element, String attribute, List<Content> value) {
    return new Element(
        element.name(),
        Stream.concat(
                element.attributes().stream(),
                Stream.of(new Content.Attribute(XmlName.plain(attribute), value)))
            .toList(),
        element.children());
  }

  /** With some attributes in place of its own; classes are added. */
  public static Element with(Element element, Map<String, String> attributes) {
    Map<String, String> wanted = new TreeMap<>(attributes);
    element
        .attribute("class")
        .ifPresent(
            own -> wanted.computeIfPresent("class", (key, more) -> PlainText.of(own) + " " + more));
    Element result =
        new Element(
            element.name(),
            element.attributes().stream()
                .filter(own -> !wanted.containsKey(own.name().local()))
                .toList(),
            element.children());
    for (Map.Entry<String, String> attribute : wanted.entrySet()) {
      result = result.with(attribute.getKey(), attribute.getValue());
    }
    return result;
  }

  /** The text of a lone plain paragraph; any other content as it is. */
  static List<Content> unwrapped(List<Content> blocks) {
    return blocks.size() == 1
            && blocks.get(0) instanceof Element only
            && is(only, "p")
            && only.attributes().isEmpty()
        ? only.children()
        : blocks;
  }

  /** Joins neighbouring texts, and drops white space and line breaks at both ends. */
  public static List<Content> trimmed(List<Content> content) {
    List<Content> joined = joined(content);
    int start = 0;
    int end = joined.size();
    while (start < end && isSpace(joined.get(start))) {
      start++;
    }
    while (end > start && isSpace(joined.get(end - 1))) {
      end--;
    }
    if (start < end && joined.get(start) instanceof Content.Text first) {
      joined.set(start, new Content.Text(first.text().stripLeading()));
    }
    if (start < end && joined.get(end - 1) instanceof Content.Text last) {
      joined.set(end - 1, new Content.Text(last.text().stripTrailing()));
    }
    return List.copyOf(joined.subList(start, end));
  }

  static boolean isSpace(Content node) {
    return is(node, "br") || (node instanceof Content.Text text && text.text().isBlank());
  }

  public static List<Content> joined(List<Content> content) {
    List<Content> joined = new ArrayList<>(content.size());
    StringBuilder run = new StringBuilder();
    for (Content node : content) {
      if (node instanceof Content.Text text) {
        run.append(text.text());
      } else {
        joined.addAll(Content.text(run.toString()));
        run.setLength(0);
        joined.add(node);
      }
    }
    joined.addAll(Content.text(run.toString()));
    return joined;
  }
}
