package forest.read.html;

import forest.model.Content;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Node;

/** The HTML that a tool wrote. */
public final class ToolHtml {
  private ToolHtml() {}

  /** A byte-order mark or a declaration tells the encoding, which is otherwise UTF-8. */
  public static Document parse(byte[] html) {
    try {
      Document page = Jsoup.parse(new ByteArrayInputStream(html), null, "");
      page.nodeStream(org.jsoup.nodes.TextNode.class)
          .forEach(
              text -> text.text(text.getWholeText().replace("\r\n", "\n").replace('\r', '\n')));
      return page;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A page or a part of one, with the styles and scripts of its head. */
  public static List<Content> fragment(byte[] html) {
    Document page = parse(html);
    List<Node> nodes = new ArrayList<>(page.head().select("style, script, link[rel=stylesheet]"));
    nodes.addAll(page.body().childNodes());
    return HtmlReader.read(nodes, element -> null);
  }
}
