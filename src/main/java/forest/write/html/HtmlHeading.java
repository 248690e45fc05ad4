package forest.write.html;

import forest.base.Strings;
import forest.config.SiteUrl;
import forest.graph.Title;
import forest.graph.TreeIndex;
import forest.layout.Section;
import forest.model.Addresses;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.DateSpellings;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.html.HtmlContent.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes headings, which read "Taxon 1.2. Title [address]", and the line of metadata under them.
 */
record HtmlHeading(RenderContext context, HtmlContent content, Markup out) {

  boolean hasHeading(Section section) {
    return section.tree().isNamed()
        || !titleOf(section).own().isEmpty()
        || !taxonOf(section).isEmpty()
        || !section.number().isEmpty();
  }

  /** The taxon in lower case, for style sheets; null if there is none. */
  @Nullable String taxonKey(Section section) {
    List<Content> taxon = taxonOf(section);
    return taxon.isEmpty() ? null : Strings.collapse(context.plain(taxon)).toLowerCase(Locale.ROOT);
  }

  void writeForPage(Section root) {
    out.open("h1");
    writeLabel(taxonOf(root), root.number(), Flow.TEXT);
    writeTitle(context.titles().of(root.tree(), null), root.tree(), Flow.TEXT);
    if (root.tree().front().title() != null
        && !root.tree().address().startsWith(TreeIndex.GENERATED)) {
      writeAddress(root.tree());
    }
    out.close("h1");
  }

  void writeForSection(Section section, String element) {
    out.open(element);
    writeLabel(taxonOf(section), section.number(), Flow.TEXT);
    writeTitle(titleOf(section), section.tree(), Flow.TEXT);
    if (section.tree().isNamed()) {
      writeAddress(section.tree());
    }
    out.close(element);
  }

  void writeForContents(Section section) {
    Title title = titleOf(section);
    writeLabel(taxonOf(section), section.number(), Flow.LINK);
    writeTitle(
        title.own().isEmpty() && taxonOf(section).isEmpty()
            ? Title.alone(Content.text(section.tree().address()))
            : title,
        section.tree(),
        Flow.LINK);
  }

  void writeForEntry(Tree tree, @Nullable Tree container) {
    out.tag("a").attribute("class", "local").attribute("href", context.index().route(tree)).enter();
    writeLabel(
        context.titles().taxon(tree),
        Objects.requireNonNullElse(tree.front().number(), ""),
        Flow.LINK);
    writeTitle(context.titles().of(tree, container), tree, Flow.LINK);
    if (tree.front().title() != null) {
      out.text(" ").open("span", "address").text("[" + tree.address() + "]").close("span");
    }
    out.close("a");
  }

  void writeMetadata(Tree tree) {
    FrontMatter front = tree.front();
    List<Runnable> items = new ArrayList<>();
    front.dates().forEach(date -> items.add(() -> writeDate(date)));
    List<Attribution> people =
        front.metaText(MetaKey.AUTHOR).equals("false")
            ? List.of()
            : context.forest().backMatter().credits(tree);
    if (!people.isEmpty()) {
      items.add(() -> writePeople(people));
    }
    if (!front.metas().isEmpty()) {
      addMetas(front, items);
    }
    front.describes().stream()
        .map(Mention::target)
        .distinct()
        .forEach(uri -> items.add(() -> writeDescribed(uri)));
    Optional.ofNullable(context.pdfs().get(tree))
        .ifPresent(file -> items.add(() -> writeExternal(context.route(file), "PDF")));
    if (items.isEmpty()) {
      return;
    }
    out.open("ul", "metadata");
    for (Runnable item : items) {
      out.open("li");
      item.run();
      out.close("li");
    }
    out.close("ul");
  }

  private void addMetas(FrontMatter front, List<Runnable> items) {
    for (MetaKey key : MetaKey.values()) {
      for (List<Content> value : front.metas(key)) {
        if (!value.isEmpty()) {
          writerOf(key, value).ifPresent(items::add);
        }
      }
    }
    for (String key : context.config().site().metas()) {
      if (MetaKey.named(key).filter(MetaKey::isShown).isEmpty()) {
        front.metas().stream()
            .filter(meta -> meta.key().equals(key) && !meta.value().isEmpty())
            .forEach(meta -> items.add(() -> writeLabelled(meta.value(), key + ": ")));
      }
    }
  }

  private void writeLabelled(List<Content> value, String label) {
    String text = context.plain(value).strip();
    out.text(text.regionMatches(true, 0, label, 0, label.strip().length()) ? "" : label);
    if (text.matches("https?://\\S+") && value.stream().noneMatch(Content.Link.class::isInstance)) {
      writeExternal(text, text);
    } else {
      content.write(value, Flow.TEXT);
    }
  }

  private Optional<Runnable> writerOf(MetaKey key, List<Content> value) {
    return switch (key.role()) {
      case TEXT -> Optional.of(() -> content.write(value, Flow.TEXT));
      case IDENTIFIER -> Optional.of(() -> writeIdentifier(value, key));
      case LABELLED -> Optional.of(() -> writeLabelled(value, key.label()));
      case URL -> Optional.of(() -> writeUrl(value, key.label()));
      case DETAIL, INSTRUCTION -> Optional.empty();
    };
  }

  private void writeIdentifier(List<Content> value, MetaKey key) {
    String identifier =
        context
            .plain(value)
            .strip()
            .replaceFirst("(?i)^(https?://[^/]*/(abs/|pdf/)?|doi:|arxiv:\\s*|@)", "");
    boolean isBare = key == MetaKey.DOI || key == MetaKey.ORCID;
    // The author has made the link, or says more than an identifier.
    if (!isBare
        && (value.stream().anyMatch(Content.Link.class::isInstance) || identifier.contains(" "))) {
      content.write(value, Flow.TEXT);
    } else {
      writeExternal(
          key.resolver() + SiteUrl.encode(SiteUrl.decode(identifier)),
          (key == MetaKey.ARXIV ? "arXiv:" : key == MetaKey.GITHUB ? "github.com/" : "")
              + identifier);
    }
  }

  private void writeUrl(List<Content> value, String label) {
    String url = context.plain(value).strip();
    if (value.stream().anyMatch(Content.Link.class::isInstance) || !Urls.isHarmless(url)) {
      content.write(value, Flow.TEXT);
    } else {
      writeExternal(
          context.config().isForester4() ? context.index().fromSiteRoot(url) : url,
          label.isEmpty() ? url : label);
    }
  }

  private void writeDescribed(String uri) {
    String url =
        uri.regionMatches(true, 0, "doi:", 0, 4)
            ? "https://doi.org/" + SiteUrl.encode(SiteUrl.decode(uri.substring(4)))
            : uri;
    out.open("span", "describes");
    if (Addresses.hasScheme(url) && Urls.isHarmless(url)) {
      writeExternal(url, uri);
    } else {
      out.text(uri);
    }
    out.close("span");
  }

  private void writeExternal(String url, String text) {
    out.tag("a")
        .attribute("class", "external")
        .attribute("href", Urls.tidy(url))
        .enter()
        .text(text)
        .close("a");
  }

  private void writeDate(TreeDate date) {
    Optional<Tree> day = context.index().at(date.iso());
    day.ifPresent(
        tree ->
            out.tag("a")
                .attribute("class", "local")
                .attribute("href", context.index().route(tree))
                .enter());
    String text =
        (date.day() == 0 ? "" : date.day() + " ")
            + (date.month() == 0 ? "" : DateSpellings.MONTHS.get(date.month() - 1) + " ")
            + date.year();
    out.tag("time").attribute("datetime", date.iso()).enter().text(text).close("time");
    day.ifPresent(tree -> out.close("a"));
  }

  private void writePeople(List<Attribution> people) {
    String separator = "";
    for (Attribution.Role role : Attribution.Role.values()) {
      separator =
          role == Attribution.Role.AUTHOR
              ? ""
              : separator.isEmpty() ? "With contributions from " : " with contributions from ";
      for (Attribution person : people) {
        if (person.role() == role) {
          out.text(separator);
          content.write(context.nameOf(person), Flow.TEXT);
          separator = ", ";
        }
      }
    }
  }

  private void writeLabel(List<Content> taxon, String number, Flow flow) {
    if (taxon.isEmpty() && number.isEmpty()) {
      return;
    }
    out.open("span", "taxon");
    content.write(taxon, flow);
    out.text(taxon.isEmpty() || number.isEmpty() ? "" : " ")
        .text(number)
        .text(".")
        .close("span")
        .text(" ");
  }

  /** A tree without a title shows its address in that place. */
  private void writeTitle(Title title, Tree tree, Flow flow) {
    if (title.own().isEmpty()) {
      return;
    }
    String untitled =
        tree.front().title() == null && title.own().equals(Content.text(tree.address()))
            ? " untitled"
            : "";
    if (title.parent() != null) {
      out.open("span", "title").open("span", "ancestors");
      content.write(title.ancestors(), flow);
      out.close("span").open("span", "own" + untitled);
      content.write(title.own(), flow);
      out.close("span");
    } else {
      out.open("span", "title" + untitled);
      content.write(title.own(), flow);
    }
    out.close("span");
  }

  private void writeAddress(Tree tree) {
    out.text(" ")
        .tag("a")
        .attribute("class", "address")
        .attribute("href", context.index().route(tree))
        .enter()
        .text("[" + tree.address() + "]")
        .close("a");
    context
        .sourcePath(tree)
        .ifPresent(
            path ->
                out.text(" ")
                    .tag("a")
                    .attribute("class", "edit")
                    .attribute("href", "vscode://file" + path.toUri().getRawPath())
                    .enter()
                    .text("[edit]")
                    .close("a"));
  }

  /** Empty for a tree without a title, since a section shows its address anyway. */
  private Title titleOf(Section section) {
    List<Content> replaced = section.options().title();
    if (replaced != null) {
      return Title.alone(context.titles().cased(replaced));
    }
    Section parent = section.parent();
    return section.tree().front().title() == null
        ? Title.alone(List.of())
        : context.titles().of(section.tree(), parent == null ? null : parent.tree());
  }

  private List<Content> taxonOf(Section section) {
    return context.roles().taxonOf(section);
  }
}
