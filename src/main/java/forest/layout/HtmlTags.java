package forest.layout;

import forest.model.Content;
import java.util.Set;

/** What the names of HTML elements mean, for the writers of all formats. */
public final class HtmlTags {
  private static final Set<String> BLOCKS =
      names(
          "address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form "
              + "h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table tbody td tfoot th thead tr ul");
  private static final Set<String> INSIDE_WORDS =
      names("a abbr b code dfn em i mark s small span strong sub sup u");
  private static final Set<String> UNSEEN = names("script style template");

  private HtmlTags() {}

  /** Whether the element cannot stand in running text. */
  public static boolean isBlock(String name) {
    return BLOCKS.contains(name);
  }

  /** Whether a word may go on across the element's edges. */
  public static boolean staysInsideWords(String name) {
    return INSIDE_WORDS.contains(name);
  }

  /** Whether a reader sees nothing of the element's content. */
  static boolean isUnseen(String name) {
    return UNSEEN.contains(name);
  }

  /** Whether a node is only the white space between elements. */
  public static boolean isBlank(Content node) {
    return node instanceof Content.Text text && text.text().isBlank();
  }

  /** The names in a list with spaces between them. */
  public static Set<String> names(String list) {
    return Set.of(list.split(" "));
  }
}
