package forest.site;

import static org.assertj.core.api.Assertions.assertThat;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.link.Edition;
import forest.link.ForestReader;
import forest.link.ResolvedSources;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Tree;
import forest.resource.Resources;
import forest.testing.ContentKinds;
import forest.testing.ContentSamples;
import forest.testing.TestForest;
import forest.tool.script.ScriptEngine;
import forest.write.Markup;
import forest.write.RenderContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A rebuild passes over a page whose key is unchanged, so equal keys must mean equal bytes. */
class ContentKeysTest {
  @TempDir static Path root;
  private static ResolvedSources sources;
  private static Resources resources;

  @BeforeAll
  static void readTheTreesThatSamplesName() {
    TestForest.of(
        root,
        """
    == a.tree
    \\title{A}\\tag{a}\\equation[e1]{x}
    \\<html:p>[id]{x}{same}\\<html:p>[id]{y}{same}
    == b.tree
    \\title{B}\\tag{b}\\equation[e2]{x}
    \\<html:p>[id]{x}{same}
    == assets/1.txt
    1
    == assets/2.txt
    2
    """);
    Storage disk = new DiskStorage();
    ForestConfig config = ForestConfig.read(disk, root.resolve(ForestConfig.FILE_NAME));
    sources = ForestReader.withoutTools(config, disk).read(Progress.NONE);
    resources = new Resources(config, disk, ScriptEngine.AUTO, /* runsTools= */ false);
  }

  static List<Class<?>> written() {
    return ContentKinds.written();
  }

  static List<Class<?>> allButText() {
    return ContentKinds.all().stream().filter(kind -> kind != Content.Text.class).toList();
  }

  /**
   * In a footnote a nested tree shows as a link, and a second copy shares the first one's number
   * only if it is equal.
   */
  @ParameterizedTest
  @MethodSource("written")
  void aChangeThatShowsChangesTheKey(Class<?> kind) {
    List<Object> samples = ContentSamples.ofRecord(kind);
    Map<String, String> byKey = new HashMap<>();
    for (Object sample : samples) {
      Content node = (Content) sample;
      for (List<Content> body :
          List.of(
              List.of(node),
              List.of((Content) samples.get(0), node),
              List.<Content>of(new Content.Footnote(List.of(node), ContentSamples.ORIGIN)))) {
        pagesOf(body)
            .forEach(
                (key, page) ->
                    assertThat(byKey.computeIfAbsent(key, unseen -> page))
                        .as("%s", body)
                        .isEqualTo(page));
      }
    }
    assertThat(byKey.values().stream().distinct()).hasSizeGreaterThan(2);
  }

  /** The privacy pass finds content through these two methods alone. */
  @ParameterizedTest
  @MethodSource("allButText")
  void partsAndMapPartsReachAllContent(Class<?> kind) {
    Content node = (Content) ContentSamples.ofRecord(kind).get(0);
    String one = new Content.Text("one").toString();
    Content mapped =
        node.mapParts(
            part ->
                part.stream()
                    .map(
                        inner -> inner instanceof Content.Text ? new Content.Text("mapped") : inner)
                    .toList());
    assertThat(node.parts().toString().split(Pattern.quote(one), -1))
        .hasSameSizeAs(node.toString().split(Pattern.quote(one), -1));
    assertThat(mapped.toString()).doesNotContain(one);
    assertThat(node.mapParts(part -> part)).isEqualTo(node);
  }

  /** Each keyed file of a forest that has one more tree, by its path and key. */
  private static Map<String, String> pagesOf(List<Content> body) {
    Tree tree = new Tree("p", FrontMatter.EMPTY, body, ContentSamples.ORIGIN);
    List<Document> documents = new ArrayList<>(sources.documents());
    documents.add(Document.of(tree.origin().span().file(), List.of(tree), List.of()));
    Forest forest = Forest.of(sources.withDocuments(documents), Edition.PUBLISHED);
    resources.prepare(forest, Progress.NONE, problem -> {});
    Storage disk = new DiskStorage();
    Site site =
        new Planner(
                new RenderContext(forest, resources, Map.of(), /* dev= */ false),
                new PdfFiles(forest.config(), disk, BuildOptions.DEFAULT),
                disk,
                BuildOptions.DEFAULT,
                problem -> {})
            .plan();
    Map<String, String> pages = new HashMap<>();
    for (String path :
        List.of("p/index.html", "p/index.xml", "a/index.xml", "forest-site/search/trees-0.txt")) {
      SiteFile.Rendered file = (SiteFile.Rendered) site.files().get(path);
      Markup out = new Markup();
      file.writer().accept(out);
      file.key().get().ifPresent(key -> pages.put(path + key, out.toString()));
    }
    return pages;
  }
}
