package forest.write.json;

import com.google.gson.stream.JsonWriter;
import forest.graph.Forest;
import forest.model.Content;
import forest.model.ForeignHome;
import forest.model.FrontMatter;
import forest.model.Tree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes {@code forest.json}, the list of trees that scripts and editor plug-ins read. */
public final class ManifestJson {
  private ManifestJson() {}

  /** {@code plain} gives the plain text of content. */
  public static void write(
      Forest forest, Function<List<Content>, String> plain, boolean withSourcePaths, Writer out) {
    try {
      JsonWriter json = new JsonWriter(out);
      json.beginArray();
      for (Tree tree : forest.trees()) {
        ForeignHome home = tree.home();
        if (home == null || home.includeInManifest()) {
          writeTree(forest, tree, plain, withSourcePaths && home == null, json);
        }
      }
      json.endArray().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The same as Forester 4 prints it: an object whose keys are the addresses, with source paths.
   */
  public static void writeByAddress(Forest forest, Writer out) {
    try {
      JsonWriter json = new JsonWriter(out);
      json.beginObject();
      for (Tree tree : forest.trees()) {
        if (!tree.isForeign()) {
          writeTree(
              forest,
              tree,
              forest.titles()::plain,
              /* withSourcePath= */ true,
              json.name(tree.address()));
        }
      }
      json.endObject().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeTree(
      Forest forest,
      Tree tree,
      Function<List<Content>, String> plain,
      boolean withSourcePath,
      JsonWriter json)
      throws IOException {
    FrontMatter front = tree.front();
    json.beginObject();
    json.name("title").value(plain.apply(forest.titles().shown(tree)));
    json.name("uri").value(forest.index().targetOf(tree));
    json.name("taxon")
        .value(front.taxon() == null ? null : plain.apply(forest.titles().taxon(tree)));
    json.name("tags").beginArray();
    for (List<Content> tag : front.tags()) {
      json.value(plain.apply(tag));
    }
    json.endArray();
    json.name("route").value(forest.index().route(tree));
    Map<String, List<Content>> metas = new LinkedHashMap<>();
    front.metas().forEach(meta -> metas.put(meta.key(), meta.value()));
    json.name("metas").beginObject();
    for (Map.Entry<String, List<Content>> meta : metas.entrySet()) {
      json.name(meta.getKey()).value(plain.apply(meta.getValue()));
    }
    json.endObject();
    if (withSourcePath) {
      json.name("sourcePath").value(tree.origin().inTree().file().path().toString());
    }
    json.endObject();
  }
}
