package forest.read.bundle;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.ForeignHome;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.PlainText;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.model.XmlName;
import forest.read.html.Sanitizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the trees of one site in a bundle. {@code urls} are the bundle's trees, which alone it
 * may transclude.
 */
record TreeDecoder(
    Origin origin, ForeignHome home, Set<String> urls, ForeignFiles files, Sanitizer sanitizer) {
  Tree tree(@Nullable String address, Fields tree) {
    FrontMatter.Builder front = new FrontMatter.Builder();
    Optional.ofNullable(optionalContent(tree, "title")).ifPresent(front::title);
    Optional.ofNullable(optionalContent(tree, "taxon")).ifPresent(front::taxon);
    Optional.ofNullable(tree.optionalText("number")).ifPresent(front::number);
    Optional.ofNullable(tree.optionalText("anchor"))
        .filter(anchor -> anchor.matches("\\S+"))
        .ifPresent(front::anchor);
    Optional.ofNullable(tree.optionalText("parent"))
        .filter(urls::contains)
        .ifPresent(parent -> front.parent(new Mention(parent, origin)));
    tree.list("people").forEach(person -> front.attribution(person(Fields.of(person, "a person"))));
    for (JsonElement date : tree.list("dates")) {
      front.date(
          TreeDate.parse(Fields.text(date, "a date"))
              .orElseThrow(() -> new JsonParseException(Strings.brief(date) + " is not a date")));
    }
    tree.list("describes").stream()
        .map(uri -> Fields.text(uri, "a URI"))
        .filter(sanitizer::admitsIdentity)
        .forEach(uri -> front.describes(new Mention(uri, origin)));
    tree.list("tags").forEach(tag -> front.tag(content(Fields.list(tag, "a tag"))));
    for (JsonElement element : tree.list("metas")) {
      Fields meta = Fields.of(element, "a meta");
      List<Content> value = content(meta.list("value"));
      if (sanitizer.admitsMeta(meta.text("key"), PlainText.of(value))) {
        front.meta(meta.text("key"), value);
      }
    }
    return new Tree(address, home, front.build(), content(tree.list("body")), origin);
  }

  private Attribution person(Fields person) {
    String url = person.optionalText("url");
    Attribution.Role role =
        person.text("role").equals("author")
            ? Attribution.Role.AUTHOR
            : Attribution.Role.CONTRIBUTOR;
    return new Attribution(
        role,
        url != null && sanitizer.admitsLink(url) ? url : null,
        content(person.list("name")),
        origin);
  }

  private @Nullable List<Content> optionalContent(Fields fields, String key) {
    return fields.has(key) ? content(fields.list(key)) : null;
  }

  private List<Content> content(List<JsonElement> nodes) {
    List<Content> content = new ArrayList<>();
    for (JsonElement node : nodes) {
      content.addAll(
          node.isJsonObject()
              ? node(Fields.of(node, "a node"))
              : Content.text(Fields.text(node, "a piece of content")));
    }
    return List.copyOf(content);
  }

  private List<Content> node(Fields node) {
    return switch (node.text("type")) {
      case "element" -> element(node);
      case "math" -> List.of(formula(node, Objects.equals(node.flag("display"), true)));
      case "link" -> link(node, optionalContent(node, "body"));
      case "file" -> Content.text(files.route(node.text("file"), home));
      case "ref" ->
          isBundled(node) ? List.of(new Content.Ref(node.text("url"), origin)) : link(node, null);
      case "transclude" ->
          isBundled(node)
              ? List.of(new Content.Transclusion(node.text("url"), options(node), origin))
              : List.of(Content.Element.html("p", link(node, null)));
      case "section" -> List.of(new Content.Subtree(tree(null, node), options(node)));
      case "code" ->
          List.of(
              new Content.CodeBlock(
                  node.text("language").replaceAll("[^\\w+#.-]", ""), node.text("code"), origin));
      case "footnote" -> List.of(new Content.Footnote(content(node.list("body")), origin));
      case "equation" ->
          List.of(new Content.Equation(label(node), formula(node, /* display= */ true), origin));
      case "eqref" -> List.of(new Content.EquationRef(label(node), origin));
      default ->
          throw new JsonParseException(
              "`" + Strings.brief(node.text("type")) + "` is no kind of content");
    };
  }

  private Content.Formula formula(Fields node, boolean display) {
    return new Content.Formula(node.text("tex"), display, /* isForeign= */ true, origin);
  }

  /** Another forest's labels must not meet ours. */
  private String label(Fields node) {
    String label = node.text("label");
    return label.isEmpty() || label.startsWith(home.url().host() + ":")
        ? label
        : home.url().host() + ":" + label;
  }

  private boolean isBundled(Fields node) {
    return urls.contains(node.text("url").replaceFirst("(?s)#.*", ""));
  }

  private List<Content> link(Fields node, @Nullable List<Content> text) {
    String url = node.text("url");
    String file = node.optionalText("file");
    if (file != null) {
      return List.of(
          new Content.Link(
              Target.of(files.route(file, home) + (url.matches("(?s)[#?].*") ? url : "")),
              text,
              origin));
    }
    return sanitizer.admitsLink(url)
        ? List.of(new Content.Link(Target.of(url), text, origin))
        : text == null ? List.of() : text;
  }

  private List<Content> element(Fields node) {
    String name = node.text("name").toLowerCase(Locale.ROOT);
    boolean isMath = XmlName.MATHML.equals(node.optionalText("namespace"));
    if (!sanitizer.admitsElement(name, isMath, node.has("namespace"))) {
      return Sanitizer.holdsCode(name) ? List.of() : content(node.list("body"));
    }
    Map<String, Content.Attribute> attributes = new LinkedHashMap<>();
    Fields given = node.fields("attributes");
    for (String typed : given.object().keySet()) {
      String key = typed.toLowerCase(Locale.ROOT);
      List<JsonElement> parts = given.list(typed);
      String value = PlainText.of(content(parts));
      boolean isOwnFile = parts.size() == 1 && files.isRoute(value);
      if (sanitizer.admitsAttribute(name, key, isOwnFile ? home.url().root() : value)) {
        attributes.put(key, new Content.Attribute(XmlName.plain(key), Content.text(value)));
      }
    }
    return List.of(
        orCitation(
            new Content.Element(
                isMath ? new XmlName("mml", name, XmlName.MATHML) : XmlName.html(name),
                List.copyOf(attributes.values()),
                content(node.list("body")))));
  }

  /** Version 1 of the format holds a citation as the element that it shows as. */
  private static Content orCitation(Content.Element element) {
    List<Content.Citation.Work> works = new ArrayList<>();
    List<Content> locator = List.of();
    for (int i = 1; i < element.children().size(); i += 2) {
      Content part = element.children().get(i);
      if (part instanceof Content.Link link) {
        works.add(new Content.Citation.Work(link.target().text(), List.of(link)));
      } else if (part instanceof Content.Element span) {
        locator = span.children();
      }
    }
    Content.Citation citation = new Content.Citation(works, locator);
    return !works.isEmpty() && citation.asElement().equals(element) ? citation : element;
  }

  private SectionOptions options(Fields node) {
    Fields options = node.fields("options");
    return new SectionOptions(
        options.flag("expanded"),
        options.flag("heading"),
        options.flag("toc"),
        options.flag("numbered"),
        Objects.equals(options.flag("metadata"), true),
        optionalContent(options, "title"),
        optionalContent(options, "taxon"));
  }
}
