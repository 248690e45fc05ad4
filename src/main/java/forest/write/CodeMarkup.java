package forest.write;

import forest.graph.Destination;
import forest.model.Content;
import forest.resource.code.Token;
import java.util.function.Consumer;

/** Writes highlighted code, for HTML and XML alike. */
public final class CodeMarkup {
  private CodeMarkup() {}

  /**
   * Writes the tokens of a block.
   *
   * @param prefix goes before the name of each element
   * @param links whether tokens may be links
   * @param writeId adds the attribute for an anchor to the open tag
   */
  public static void write(
      Content.CodeBlock block,
      RenderContext context,
      String prefix,
      boolean links,
      Consumer<String> writeId,
      Markup out) {
    for (Token token : context.resources().code().tokens(block)) {
      String href =
          links
                  && !token.target().isEmpty()
                  && context.index().resolve(token.target()) instanceof Destination.ToTree found
              ? context.index().route(found.tree()) + Urls.tidy(found.fragment())
              : null;
      if (token.kind().isEmpty() && token.id().isEmpty() && href == null) {
        out.text(token.text());
        continue;
      }
      String name = prefix + (href == null ? "span" : "a");
      String classes =
          ((href == null ? "" : "local ") + (token.kind().isEmpty() ? "" : "token " + token.kind()))
              .strip();
      out.tag(name).attribute("class", classes.isEmpty() ? null : classes).attribute("href", href);
      if (!token.id().isEmpty()) {
        writeId.accept(token.id());
      }
      out.enter().text(token.text()).close(name);
    }
  }
}
