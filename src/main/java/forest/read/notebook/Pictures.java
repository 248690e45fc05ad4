package forest.read.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Digests;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.model.Content;
import forest.model.Pending;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.Target;
import forest.read.html.Sanitizer;
import forest.read.html.SvgCleaner;
import forest.read.markdown.Elements;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pictures that a notebook holds, as files of the site. */
final class Pictures {
  private static final String SVG = "image/svg+xml";

  /** What the files of PNG, JPEG, GIF and WebP start with. */
  private static final List<String> SIGNATURES = List.of((char) 0x89 + "PNG", "ÿØ", "GIF8", "RIFF");

  /** From the best down. */
  private static final List<String> TYPES =
      List.of(SVG, "image/gif", "image/png", "image/jpeg", "image/webp");

  private static final Pattern DATA_URL = Pattern.compile("(?s)data:([\\w/+]++);base64,(.*)");
  private static final String ATTACHMENT = "attachment:";

  private final ForestConfig config;
  private final Map<String, byte[]> files = new HashMap<>();

  Pictures(ForestConfig config) {
    this.config = config;
  }

  /** By their paths under the site root. */
  Map<String, byte[]> files() {
    return files;
  }

  /** The best type of picture among the forms of an output or an attachment. */
  static Optional<String> typeIn(Json forms) {
    return TYPES.stream().filter(forms.members()::containsKey).findFirst();
  }

  /** Publishes one of those forms, and returns its route. */
  String publish(Json forms, String type) {
    return publish(type, bytesOf(forms.get(type), type));
  }

  /** Empty unless the URL holds a picture. */
  Optional<String> publishDataUrl(String url) {
    Matcher data = DATA_URL.matcher(url);
    return data.matches() && TYPES.contains(data.group(1))
        ? decode(data.group(2), data.group(1)).map(bytes -> publish(data.group(1), bytes))
        : Optional.empty();
  }

  boolean isPublished(String route) {
    String name = route.substring(route.lastIndexOf('/') + 1);
    return files.containsKey(name) && route.equals(config.url().route(name));
  }

  String publishSvg(String markup) {
    return publish(SVG, cleaned(markup.getBytes(UTF_8)));
  }

  /** Replaces each {@code attachment:NAME} in the content of a cell. */
  List<Content> attach(List<Content> content, Cell cell, Consumer<Diagnostic> report) {
    if (!cell.source().text().contains(ATTACHMENT)) {
      return content;
    }
    // A file would be published even by an edition that drops the to-do.
    Rewriter inTodo =
        Rewriter.of(
            node ->
                attach(
                    node,
                    cell,
                    report,
                    (forms, type) ->
                        "data:"
                            + type
                            + ";base64,"
                            + Base64.getEncoder().encodeToString(bytesOf(forms.get(type), type))));
    return Rewriter.of(node -> attach(node, cell, report, this::publish))
        .content(
            Rewriter.of(
                    node ->
                        List.of(
                            node instanceof Pending.Todo ? node.mapParts(inTodo::content) : node))
                .content(content));
  }

  private static List<Content> attach(
      Content node,
      Cell cell,
      Consumer<Diagnostic> report,
      BiFunction<Json, String, String> urlOf) {
    String url =
        node instanceof Content.Element element
            ? element.attribute("src").map(PlainText::of).orElse("")
            : node instanceof Content.Link link ? link.target().text() : "";
    if (!url.startsWith(ATTACHMENT)) {
      return List.of(node);
    }
    String name = url.substring(ATTACHMENT.length());
    Json all = cell.json().get("attachments");
    Json forms = all.get(all.members().containsKey(name) ? name : SiteUrl.decode(name));
    Optional<String> found = typeIn(forms).map(type -> urlOf.apply(forms, type));
    if (found.isEmpty()) {
      report.accept(
          Problem.MISSING_ATTACHMENT
              .at(
                  cell.source().origin(),
                  "this cell has no picture `" + name + "` among its attachments")
              .hint("paste the picture into the cell again"));
      return List.of(Elements.span("missing", Content.text(name)));
    }
    return List.of(
        node instanceof Content.Link link
            ? new Content.Link(Target.of(found.get()), link.text(), link.origin())
            : Elements.with((Content.Element) node, Map.of("src", found.get())));
  }

  /** An output holds SVG as text, and an attachment may hold it in Base64. */
  private static byte[] bytesOf(Json form, String type) {
    String text = form.text();
    return type.equals(SVG) && text.contains("<svg")
        ? cleaned(text.getBytes(UTF_8))
        : decode(text, type)
            .orElseThrow(
                () ->
                    Json.damaged(
                        form.origin().span(), "this is no picture of the type `" + type + "`"));
  }

  /** Tools mislabel one kind of bitmap as another, and browsers do not mind. */
  private static Optional<byte[]> decode(String base64, String type) {
    try {
      byte[] bytes = Base64.getMimeDecoder().decode(base64);
      String start =
          new String(
              bytes,
              0,
              type.equals(SVG) ? bytes.length : Math.min(bytes.length, 4),
              StandardCharsets.ISO_8859_1);
      return type.equals(SVG)
          ? Optional.of(bytes).filter(svg -> start.contains("<svg")).map(Pictures::cleaned)
          : Optional.of(bytes).filter(bitmap -> SIGNATURES.stream().anyMatch(start::startsWith));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static byte[] cleaned(byte[] svg) {
    return SvgCleaner.clean(svg, new Sanitizer());
  }

  private String publish(String type, byte[] bytes) {
    String name = Digests.md5(bytes) + "." + type.replaceAll("image/|\\+xml", "");
    files.put(name, bytes);
    return config.url().route(name);
  }
}
