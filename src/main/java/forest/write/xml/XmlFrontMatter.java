package forest.write.xml;

import forest.model.Attribution;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Meta;
import forest.model.SectionOptions;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one {@code fr:frontmatter}. */
record XmlFrontMatter(RenderContext context, XmlContent content, Markup out) {
  void write(Tree tree, @Nullable Tree container, SectionOptions options) {
    FrontMatter front = tree.front();
    out.open("fr:frontmatter").open("fr:authors");
    for (Attribution person : context.forest().backMatter().credits(tree)) {
      String name = person.role() == Attribution.Role.AUTHOR ? "fr:author" : "fr:contributor";
      out.tag(name);
      finish(name, context.nameOf(person));
    }
    out.close("fr:authors");
    front.dates().forEach(this::writeDate);
    if (tree.isNamed()) {
      context.sourcePath(tree).ifPresent(path -> out.element("fr:source-path", path.toString()));
      out.element("fr:uri", context.index().url(tree))
          .element("fr:display-uri", context.index().targetOf(tree))
          .element("fr:route", context.index().route(tree));
    }
    if (front.title() != null || options.title() != null) {
      List<Content> title =
          options.title() != null
              ? context.titles().cased(options.title())
              : context.titles().shown(tree, container);
      out.tag("fr:title").attribute("text", context.plain(title));
      finish("fr:title", title);
    }
    if (front.taxon() != null || options.taxon() != null) {
      out.tag("fr:taxon");
      finish(
          "fr:taxon",
          options.taxon() != null
              ? context.titles().cased(options.taxon())
              : context.titles().taxon(tree));
    }
    if (front.number() != null) {
      out.element("fr:number", front.number());
    }
    for (Meta meta : front.metas()) {
      out.tag("fr:meta").attribute("name", meta.key());
      finish("fr:meta", meta.value());
    }
    out.close("fr:frontmatter");
  }

  private void writeDate(TreeDate date) {
    out.tag("fr:date")
        .attribute("href", context.index().at(date.iso()).map(context.index()::route).orElse(null))
        .enter();
    out.element("fr:year", Integer.toString(date.year()));
    if (date.month() != 0) {
      out.element("fr:month", Integer.toString(date.month()));
    }
    if (date.day() != 0) {
      out.element("fr:day", Integer.toString(date.day()));
    }
    out.close("fr:date");
  }

  private void finish(String name, List<Content> children) {
    out.enter();
    content.write(children, false);
    out.close(name);
  }
}
