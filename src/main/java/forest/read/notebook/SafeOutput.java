package forest.read.notebook;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.Origin;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.XmlName;
import forest.read.html.HtmlReader;
import forest.read.html.Sanitizer;
import forest.read.markdown.Elements;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;

/** Keeps of a program's markup only what shows without scripts and style sheets. */
record SafeOutput(Pictures pictures, Origin origin) {
  /**
   * Jupyter typesets these in the cells of a table too. A price has none of the signs that this
   * asks for.
   */
  private static final Pattern FORMULA =
      Pattern.compile("\\$(?=[^$]*[\\\\^_])([^$\\s](?:[^$]*[^$\\s])?)\\$|\\\\\\((.+?)\\\\\\)");

  private static final Set<String> LAYOUT = Set.of("class", "id", "style", "border");

  List<Content> ofHtml(Element body) {
    body.select(
            "script, style, noscript, template, button, input, select, [hidden], [style~=display:\\s*none]")
        .forEach(Node::remove);
    body.select("pre").forEach(pre -> pre.text(TerminalText.of(pre.wholeText())));
    return of(
        HtmlReader.read(
            body.childNodes(),
            element -> {
              if (element.nameIs("svg")) {
                return List.of(
                    Content.Element.html("img", List.of())
                        .with("src", pictures.publishSvg(asXml(element))));
              }
              return element.is("td, th") && element.childrenSize() == 0 ? cell(element) : null;
            }));
  }

  List<Content> of(List<Content> content) {
    return Elements.trimmed(
        Rewriter.of(
                node ->
                    node instanceof Content.Element element
                        ? cleaned(element)
                        : node instanceof Content.Link link && !isHarmless(link.target().text())
                            ? Objects.requireNonNullElse(link.text(), List.of())
                            : List.of(node))
            .content(content));
  }

  private static boolean isHarmless(String url) {
    return !Addresses.hasScheme(url) || new Sanitizer().admitsLink(url);
  }

  private static String asXml(Element svg) {
    requireNonNull(svg.ownerDocument())
        .outputSettings()
        .prettyPrint(false)
        .syntax(org.jsoup.nodes.Document.OutputSettings.Syntax.xml);
    return svg.outerHtml();
  }

  /** Null for a cell without formulas. */
  private @Nullable List<Content> cell(Element cell) {
    String text = cell.wholeText();
    List<Content> parts = new ArrayList<>();
    int at = 0;
    for (Matcher formula = FORMULA.matcher(text); formula.find(); at = formula.end()) {
      parts.addAll(Content.text(text.substring(at, formula.start())));
      parts.add(
          new Content.Formula(
              Objects.requireNonNullElse(formula.group(1), formula.group(2)),
              /* display= */ false,
              origin));
    }
    parts.addAll(Content.text(text.substring(at)));
    Content.Element plain =
        (Content.Element) HtmlReader.read(List.of(cell.shallowClone()), element -> null).get(0);
    return at == 0 ? null : List.of(new Content.Element(plain.name(), plain.attributes(), parts));
  }

  private List<Content> cleaned(Content.Element element) {
    Sanitizer sanitizer = new Sanitizer();
    String name = element.name().local();
    boolean isMath = element.name().namespace().equals(XmlName.MATHML);
    if (!sanitizer.admitsElement(name, isMath, !element.name().isHtml())) {
      return Sanitizer.holdsCode(name) ? List.of() : element.children();
    }
    List<Content.Attribute> kept = new ArrayList<>();
    for (Content.Attribute attribute : element.attributes()) {
      String key = attribute.name().local();
      String value = PlainText.of(attribute.value());
      Optional<String> picture =
          name.equals("img") && key.equals("src")
              ? pictures
                  .publishDataUrl(value)
                  .or(() -> Optional.of(value).filter(pictures::isPublished))
              : Optional.empty();
      if (picture.isPresent()) {
        kept.add(new Content.Attribute(attribute.name(), Content.text(picture.get())));
      } else if (!LAYOUT.contains(key) && sanitizer.admitsAttribute(name, key, value)) {
        kept.add(attribute);
      }
    }
    Content.Element safe = new Content.Element(element.name(), kept, element.children());
    return name.matches("img|audio|video") && safe.attribute("src").isEmpty()
        ? List.of()
        : List.of(safe);
  }
}
