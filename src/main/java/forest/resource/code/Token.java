package forest.resource.code;

/**
 * A stretch of code and its kind, such as {@code keyword}; the kind is empty for plain text. So are
 * its anchor and its link's target, if it has none.
 */
public record Token(String kind, String text, String id, String target) {
  Token(String kind, String text) {
    this(kind, text, "", "");
  }
}
