package forest.write.feed;

import forest.base.Strings;
import forest.layout.Outline;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.HtmlSections;
import forest.write.html.Placement;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Writes a tree's {@code atom.xml}, valid by RFC 4287 whatever its entries leave undeclared. */
public final class AtomFeed {
  private static final List<String> URL_ATTRIBUTES =
      List.of("href", "src", "poster", "data", "cite");

  private final RenderContext context;
  private final HtmlSections sections;

  public AtomFeed(RenderContext context, HtmlSections sections) {
    this.context = context;
    this.sections = sections;
  }

  public void write(Tree tree, Markup out) {
    List<Tree> entries = entriesOf(tree);
    String url = context.index().url(tree);
    // Atom requires dates. The clock would make each build differ, so the undated get a fixed one.
    Instant fallback = dates(tree).min(Comparator.naturalOrder()).orElse(Instant.EPOCH);
    Instant updated =
        Stream.concat(Stream.of(tree), entries.stream())
            .flatMap(AtomFeed::dates)
            .max(Comparator.naturalOrder())
            .orElse(fallback);
    out.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
        .tag("feed")
        .attribute("xmlns", "http://www.w3.org/2005/Atom")
        .enter();
    writeIdentity(tree, updated, out);
    out.tag("link")
        .attribute("rel", "self")
        .attribute("type", "application/atom+xml")
        .attribute("href", url + "atom.xml")
        .empty();
    if (!writePeople(tree, out)) {
      out.open("author").element("name", context.config().url().host()).close("author");
    }
    for (Tree entry : entries) {
      out.raw("\n").open("entry");
      writeIdentity(entry, dates(entry).max(Comparator.naturalOrder()).orElse(fallback), out);
      dates(entry)
          .min(Comparator.naturalOrder())
          .ifPresent(first -> out.element("published", first.toString()));
      writePeople(entry, out);
      entry.front().tags().stream()
          .map(tag -> Strings.collapse(context.plain(tag)))
          .filter(tag -> !tag.isEmpty())
          .distinct()
          .forEach(tag -> out.tag("category").attribute("term", tag).empty());
      out.tag("content")
          .attribute("type", "html")
          .enter()
          .text(body(entry))
          .close("content")
          .close("entry");
    }
    out.raw("\n").close("feed").raw("\n");
  }

  private List<Tree> entriesOf(Tree tree) {
    return tree.inventory().all(Content.Nested.class).stream()
        .flatMap(node -> context.forest().treesOf(node).stream())
        .filter(Tree::isNamed)
        .distinct()
        .toList();
  }

  private void writeIdentity(Tree tree, Instant updated, Markup out) {
    String url = context.index().url(tree);
    out.element("id", url)
        .element("title", Strings.collapse(context.plain(context.titles().shown(tree))))
        .element("updated", updated.toString());
    out.tag("link")
        .attribute("rel", "alternate")
        .attribute("type", "text/html")
        .attribute("href", url)
        .empty();
  }

  /** Returns whether there was an author. */
  private boolean writePeople(Tree tree, Markup out) {
    for (Attribution person : tree.front().attributions()) {
      String role = person.role().name().toLowerCase(Locale.ROOT);
      out.open(role).element("name", Strings.collapse(context.plain(context.nameOf(person))));
      Optional.ofNullable(person.target())
          .flatMap(context.index()::tree)
          .ifPresent(page -> out.element("uri", context.index().url(page)));
      out.close(role);
    }
    return tree.front().attributions().stream()
        .anyMatch(person -> person.role() == Attribution.Role.AUTHOR);
  }

  /** The page's body for a reader that has neither our style sheet nor our base URL. */
  private String body(Tree entry) {
    Outline outline = context.outlineOf(entry);
    Markup html = new Markup();
    sections.writeBody(new Placement(outline, outline.root(), 1), html);
    org.jsoup.nodes.Document page =
        Jsoup.parseBodyFragment(
            html.toString(),
            context.config().url().origin() + context.route(context.index().folder(entry)));
    page.outputSettings().prettyPrint(false);
    page.select(".katex-html, script, style, link").remove();
    for (Element element : page.getAllElements()) {
      URL_ATTRIBUTES.stream()
          .filter(key -> element.hasAttr(key) && !element.absUrl(key).isEmpty())
          .forEach(key -> element.attr(key, element.absUrl(key)));
    }
    return page.body().html();
  }

  private static Stream<Instant> dates(Tree tree) {
    return tree.front().dates().stream().map(TreeDate::instant);
  }
}
