package forest.write.html;

import forest.layout.HtmlTags;
import forest.model.Content;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Which HTML elements may hold which. */
final class HtmlRules {
  static final Set<String> VOID =
      HtmlTags.names("area base br col embed hr img input link meta source track wbr");
  static final Set<String> RAW_TEXT = HtmlTags.names("script style");

  /**
   * Elements that hold only running text, and give way to a {@code div} that looks alike if they
   * hold more.
   */
  static final Set<String> TEXT_ONLY =
      HtmlTags.names(
          "abbr b bdi bdo cite code data dfn em i kbd mark p pre q s samp small span strong sub sup time u var");

  /** Elements that must stay what they are, so that blocks inside them give way instead. */
  static final Set<String> FLATTENING =
      HtmlTags.names("a button h1 h2 h3 h4 h5 h6 label legend summary");

  /** Elements whose text is not prose, and keeps its quotes as they are typed. */
  static final Set<String> LITERAL = HtmlTags.names("code kbd pre samp textarea tt var");

  static final Set<String> LISTS = HtmlTags.names("ol ul menu");

  private static final int LONGEST_SCRAP = 200;

  private HtmlRules() {}

  /** The lower-case name of an HTML element; empty for any other node. */
  static String nameOf(Content node) {
    return node instanceof Content.Element element && element.name().isHtml()
        ? element.name().local().toLowerCase(Locale.ROOT)
        : "";
  }

  static boolean holdsBlocks(List<Content> content) {
    for (int i = 0; i < content.size(); i++) {
      Content node = content.get(i);
      Content.Element element = node.asElement();
      if (element != null) {
        String name = nameOf(element);
        if (HtmlTags.isBlock(name)
            || (!FLATTENING.contains(name) && holdsBlocks(element.children()))) {
          return true;
        }
      } else if (node.isBlock()
          || (node instanceof Content.Figure figure && !standsInLine(figure, content))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a figure is a scrap of TeX among words, such as a logo, and not a diagram to display.
   */
  static boolean standsInLine(Content.Figure figure, List<Content> siblings) {
    String source = figure.source().body();
    return figure.source().renderer().equals("latex")
        && source.length() < LONGEST_SCRAP
        && !source.contains("\\begin")
        && !source.contains("\\[")
        && siblings.stream()
            .anyMatch(node -> node instanceof Content.Text && !HtmlTags.isBlank(node));
  }

  /** Whether a script may read the element's own text, as one does the source of a diagram. */
  static boolean mayHoldData(Content.Element element) {
    String name = nameOf(element);
    boolean isMarked = !element.attributes().isEmpty() && element.attribute("data-alt").isEmpty();
    return name.contains("-")
        || name.equals("template")
        || (isMarked && (name.equals("div") || name.equals("span")));
  }
}
