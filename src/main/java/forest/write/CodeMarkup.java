package forest.write;

import forest.resource.code.Token;
import java.util.List;

/** Writes highlighted code, for HTML and XML alike. */
public final class CodeMarkup {
  private CodeMarkup() {}

  /** {@code span} is the name of the element around each coloured token. */
  public static void write(List<Token> tokens, String span, Markup out) {
    for (Token token : tokens) {
      if (token.kind().isEmpty()) {
        out.text(token.text());
      } else {
        out.open(span, "token " + token.kind()).text(token.text()).close(span);
      }
    }
  }
}
