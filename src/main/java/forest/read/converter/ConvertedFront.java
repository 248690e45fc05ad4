package forest.read.converter;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.TreeDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Reads the front matter of a converted page from its head. */
final class ConvertedFront {
  private static final Set<String> TECHNICAL =
      Set.of("viewport", "generator", "color-scheme", "theme-color", "referrer", "robots");

  private ConvertedFront() {}

  static FrontMatter.Builder read(Document page, Origin origin, Consumer<Diagnostic> report) {
    FrontMatter.Builder front = new FrontMatter.Builder();
    for (Element meta : page.select("meta[name][content]")) {
      String key =
          meta.attr("name").strip().toLowerCase(Locale.ROOT).replaceFirst("^dc(terms)?\\.", "");
      String value = Strings.nfc(Strings.trim(meta.attr("content")));
      if (value.isEmpty() || TECHNICAL.contains(key)) {
        continue;
      }
      switch (key) {
        case "author", "creator" ->
            front.attribution(
                Attribution.literal(Attribution.Role.AUTHOR, Content.text(value), origin));
        case "authors" ->
            split(value)
                .forEach(
                    name ->
                        front.attribution(
                            Attribution.literal(Attribution.Role.AUTHOR, name, origin)));
        case "keywords", "tags" -> split(value).forEach(front::tag);
        case "taxon" -> front.taxon(Content.text(value));
        case "draft" ->
            front.meta(
                value.equalsIgnoreCase("false") ? key : "private",
                Content.text(value.equalsIgnoreCase("false") ? value : "draft"));
        case "date" ->
            TreeDate.parse(value)
                .ifPresentOrElse(
                    front::date,
                    () ->
                        report.accept(
                            Problem.BAD_FRONT_MATTER
                                .at(
                                    origin,
                                    "the converted page has the date `"
                                        + value
                                        + "`, which is left out")
                                .hint("write it like `2026-03-07`")));
        default -> front.meta(key, Content.text(value));
      }
    }
    return front;
  }

  private static List<List<Content>> split(String list) {
    return Stream.of(list.split(",", -1))
        .map(Strings::trim)
        .filter(item -> !item.isEmpty())
        .map(Content::text)
        .toList();
  }
}
