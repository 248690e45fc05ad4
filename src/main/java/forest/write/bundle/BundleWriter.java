package forest.write.bundle;

import com.google.gson.stream.JsonWriter;
import forest.config.SiteUrl;
import forest.model.Apparatus;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.ForeignHome;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.Meta;
import forest.model.SectionOptions;
import forest.model.SourceCode;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.read.bundle.Bundle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a bundle as JSON. {@code docs/federation.md} describes the format. */
public final class BundleWriter {
  private final JsonWriter json;

  private BundleWriter(Writer out) {
    json = new JsonWriter(out);
    json.setSerializeNulls(false);
  }

  /** {@code home} is the site of the trees that are not foreign. */
  public static void write(Bundle bundle, SiteUrl home, Writer out) {
    try {
      new BundleWriter(out).bundle(bundle, home);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void bundle(Bundle bundle, SiteUrl home) throws IOException {
    json.beginObject()
        .name("format")
        .value(Bundle.FORMAT)
        .name("version")
        .value(Bundle.VERSION)
        .name("trees")
        .beginArray();
    for (Tree tree : bundle.trees()) {
      ForeignHome foreign = tree.home();
      json.beginObject()
          .name("site")
          .value((foreign == null ? home : foreign.url()).root())
          .name("address")
          .value(tree.address());
      tree(tree);
      json.endObject();
    }
    json.endArray().name("files").beginObject();
    for (Map.Entry<String, byte[]> file : new TreeMap<>(bundle.files()).entrySet()) {
      json.name(file.getKey()).value(Base64.getEncoder().encodeToString(file.getValue()));
    }
    json.endObject().endObject().flush();
  }

  private void tree(Tree tree) throws IOException {
    FrontMatter front = tree.front();
    content("title", front.title());
    content("taxon", front.taxon());
    json.name("number")
        .value(front.number())
        .name("anchor")
        .value(front.anchor())
        .name("parent")
        .value(front.parent() == null ? null : front.parent().target());
    json.name("people").beginArray();
    for (Attribution person : front.attributions()) {
      json.beginObject()
          .name("role")
          .value(person.role().name().toLowerCase(Locale.ROOT))
          .name("url")
          .value(person.target());
      content("name", person.name());
      json.endObject();
    }
    json.endArray().name("dates").beginArray();
    for (TreeDate date : front.dates()) {
      json.value(timestamp(date));
    }
    json.endArray().name("describes").beginArray();
    for (Mention uri : front.describes()) {
      json.value(uri.target());
    }
    json.endArray().name("tags").beginArray();
    for (List<Content> tag : front.tags()) {
      content(tag);
    }
    json.endArray().name("metas").beginArray();
    for (Meta meta : front.metas()) {
      json.beginObject().name("key").value(meta.key());
      content("value", meta.value());
      json.endObject();
    }
    json.endArray();
    content("body", tree.body());
  }

  /** A zone that keeps the declared day, since UTC may be on another. */
  private static String timestamp(TreeDate date) {
    if (!date.hasTime()) {
      return date.iso();
    }
    long sinceMidnight =
        date.instant().getEpochSecond()
            - LocalDate.of(date.year(), date.month(), date.day())
                .atStartOfDay()
                .toEpochSecond(ZoneOffset.UTC);
    long hours =
        sinceMidnight < 0
            ? -Math.floorDiv(sinceMidnight, 3600)
            : Math.min(0, 23 - sinceMidnight / 3600);
    return date.instant().atOffset(ZoneOffset.ofHours((int) hours)).toString();
  }

  private void content(String name, @Nullable List<Content> content) throws IOException {
    if (content != null) {
      json.name(name);
      content(content);
    }
  }

  private void content(List<Content> content) throws IOException {
    json.beginArray();
    for (Content node : content) {
      if (node instanceof Content.Text text) {
        json.value(text.text());
      } else {
        json.beginObject().name("type");
        node(node);
        json.endObject();
      }
    }
    json.endArray();
  }

  private void node(Content node) throws IOException {
    if (node instanceof Content.Element element) {
      element(element);
    } else if (node instanceof Content.Formula formula) {
      json.value("math").name("tex").value(formula.tex()).name("display").value(formula.display());
    } else if (node instanceof Content.Link link) {
      Content.Asset file = link.target().asset();
      json.value("link")
          .name("file")
          .value(file == null ? null : file.path())
          .name("url")
          .value(link.target().text());
      content("body", link.text());
    } else if (node instanceof Content.Ref ref) {
      json.value("ref").name("url").value(ref.target());
    } else if (node instanceof Content.Asset asset) {
      json.value("file").name("file").value(asset.path());
    } else if (node instanceof Content.Transclusion transclusion) {
      json.value("transclude").name("url").value(transclusion.target());
      options(transclusion.options());
    } else if (node instanceof Content.Subtree subtree) {
      json.value("section");
      options(subtree.options());
      tree(subtree.tree());
    } else if (node instanceof SourceCode.Block block) {
      json.value("code").name("language").value(block.language()).name("code").value(block.code());
    } else if (node instanceof Apparatus.Equation equation) {
      json.value("equation")
          .name("label")
          .value(equation.label())
          .name("tex")
          .value(equation.formula().tex());
    } else if (node instanceof Apparatus.EquationRef ref) {
      json.value("eqref").name("label").value(ref.label());
    } else {
      json.value("footnote");
      content("body", ((Apparatus.Footnote) node).body());
    }
  }

  private void element(Content.Element element) throws IOException {
    json.value("element")
        .name("name")
        .value(element.name().local())
        .name("namespace")
        .value(element.name().isHtml() ? null : element.name().namespace());
    json.name("attributes").beginObject();
    for (Content.Attribute attribute : element.attributes()) {
      content(attribute.name().qualified(), attribute.value());
    }
    json.endObject();
    content("body", element.children());
  }

  private void options(SectionOptions options) throws IOException {
    json.name("options")
        .beginObject()
        .name("expanded")
        .value(options.expanded())
        .name("heading")
        .value(options.heading())
        .name("toc")
        .value(options.toc())
        .name("numbered")
        .value(options.numbered())
        .name("metadata")
        .value(options.metadata());
    content("title", options.title());
    content("taxon", options.taxon());
    json.endObject();
  }
}
