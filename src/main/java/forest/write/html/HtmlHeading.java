package forest.write.html;

import forest.base.Accents;
import forest.base.Strings;
import forest.config.SiteUrl;
import forest.config.Word;
import forest.graph.Title;
import forest.graph.TreeIndex;
import forest.layout.Section;
import forest.layout.ShortName;
import forest.model.Addresses;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.Urls;
import forest.write.html.HtmlContent.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    return taxonKey(taxonOf(section), context);
  }

  static @Nullable String taxonKey(List<Content> taxon, RenderContext context) {
    return taxon.isEmpty() ? null : Strings.collapse(context.plain(taxon)).toLowerCase(Locale.ROOT);
  }

  /** The ancestors are not part of it, since the page links to each above it. */
  void writeForPage(Section root) {
    Tree tree = root.tree();
    out.tag("h1").attribute("data-taxon", taxonKey(root)).enter();
    writeLabel(taxonOf(root), root.number(), ".", Flow.TEXT);
    writeTitle(Title.alone(context.titles().own(tree)), tree, Flow.TEXT);
    if (tree.front().title() != null && !tree.address().startsWith(TreeIndex.GENERATED)) {
      if (!repeatsTitle(tree)) {
        startAddress(tree).enter().text("[" + tree.address() + "]").close("a");
      }
      writeEditLink(tree);
    }
    out.close("h1");
  }

  /**
   * Its link is the heading's one tab stop, unless the section is folded: then the mark that
   * unfolds it is.
   */
  void writeForSection(Section section, String element) {
    Tree tree = section.tree();
    out.open(element);
    if (!context.roles().isNamedProof(section)) {
      writeLabel(taxonOf(section), section.number(), ".", Flow.TEXT);
    }
    writeTitle(titleOf(section), tree, Flow.TEXT);
    if (tree.isNamed()) {
      String address = "[" + tree.address() + "]";
      boolean isSilent = section.options().title() == null && repeatsTitle(tree);
      startAddress(tree)
          .attribute("tabindex", section.options().isExpanded() ? null : "-1")
          .attribute("aria-label", isSilent ? address : null)
          .enter()
          .text(isSilent ? "" : address)
          .close("a");
      writeEditLink(tree);
    }
    out.close(element);
  }

  void writeForContents(Section section) {
    writeName(
        context.roles().isNamedProof(section) ? List.of() : taxonOf(section),
        section.number(),
        titleOf(section).own(),
        section.tree().address());
  }

  /**
   * A short name without its work, for a link. A title needs no taxon, unless there is a number
   * too.
   */
  void writeName(ShortName name) {
    writeName(
        name.number().isEmpty() && !name.title().isEmpty() ? List.of() : name.taxon(),
        name.number(),
        name.title(),
        name.address());
  }

  private void writeName(List<Content> taxon, String number, List<Content> title, String address) {
    writeLabel(taxon, number, title.isEmpty() ? "" : ".", Flow.LINK);
    if (!title.isEmpty() || (taxon.isEmpty() && number.isEmpty())) {
      out.open("span", title.isEmpty() ? "title untitled" : "title");
      content.startLine();
      content.write(title.isEmpty() ? Content.text(address) : title, Flow.LINK);
      out.close("span");
    }
  }

  void writeForEntry(Tree tree) {
    ShortName name = context.nameOf(tree);
    out.tag("a").attribute("class", "local").attribute("href", context.index().route(tree)).enter();
    writeName(name.taxon(), name.number(), name.title(), name.address());
    if (!name.work().isEmpty()) {
      out.open("span", "work").text(" · ");
      content.startLine();
      content.write(name.work(), Flow.LINK);
      out.close("span");
    }
    boolean isNamedByAddress =
        name.title().isEmpty() && name.taxon().isEmpty() && name.number().isEmpty();
    if (!isNamedByAddress && !repeatsTitle(tree)) {
      out.text(" ").open("span", "address").text("[" + tree.address() + "]").close("span");
    }
    out.close("a");
  }

  /** The title of a section that has no heading; nothing if it has none. */
  void writeCaption(Section section) {
    Title title = Title.alone(titleOf(section).own());
    if (!title.own().isEmpty()) {
      out.open("p", "caption");
      writeTitle(title, section.tree(), Flow.TEXT);
      out.close("p");
    }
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
      content.startLine();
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
      case LABELLED ->
          Optional.of(() -> writeLabelled(value, labelOf(key).isEmpty() ? "" : labelOf(key) + " "));
      case URL -> Optional.of(() -> writeUrl(value, labelOf(key)));
      case DETAIL, INSTRUCTION -> Optional.empty();
    };
  }

  /** What a link reads, or what stands before a value; empty for neither. */
  private String labelOf(MetaKey key) {
    return switch (key) {
      case ISBN -> "ISBN";
      case ORIGINAL -> context.words().of(Word.ORIGINAL);
      case SLIDES -> context.words().of(Word.SLIDES);
      case VIDEO -> context.words().of(Word.VIDEO);
      default -> "";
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
    String text = context.words().date(date.year(), date.month(), date.day());
    out.tag("time").attribute("datetime", date.iso()).enter().text(text).close("time");
    day.ifPresent(tree -> out.close("a"));
  }

  private void writePeople(List<Attribution> people) {
    String with = context.words().of(Word.CONTRIBUTORS) + " ";
    String separator = "";
    for (Attribution.Role role : Attribution.Role.values()) {
      separator =
          role == Attribution.Role.AUTHOR
              ? ""
              : separator.isEmpty()
                  ? with.substring(0, 1).toUpperCase(Locale.ROOT) + with.substring(1)
                  : " " + with;
      for (Attribution person : people) {
        if (person.role() == role) {
          out.text(separator);
          content.write(context.nameOf(person), Flow.TEXT);
          separator = ", ";
        }
      }
    }
  }

  private void writeLabel(List<Content> taxon, String number, String stop, Flow flow) {
    if (taxon.isEmpty() && number.isEmpty()) {
      return;
    }
    out.open("span", "taxon");
    content.write(taxon, flow);
    out.text(taxon.isEmpty() || number.isEmpty() ? "" : " ")
        .text(number)
        .text(stop)
        .close("span")
        .text(stop.isEmpty() ? "" : " ");
  }

  /** A tree without a title shows its address in that place. */
  private void writeTitle(Title title, Tree tree, Flow flow) {
    if (title.own().isEmpty()) {
      return;
    }
    content.startLine();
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

  private Markup startAddress(Tree tree) {
    return out.text(" ")
        .tag("a")
        .attribute("class", "address")
        .attribute("href", context.index().route(tree));
  }

  private void writeEditLink(Tree tree) {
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

  private static boolean repeatsTitle(Tree tree) {
    List<Content> title = tree.front().title();
    return title != null
        && !title.isEmpty()
        && Accents.fold(PlainText.of(title), Character::isLetterOrDigit)
            .equals(Accents.fold(tree.address(), Character::isLetterOrDigit));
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
