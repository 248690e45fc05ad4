package forest.site;

import forest.base.Fingerprint;
import forest.base.Lazy;
import forest.base.Packaged;
import forest.config.ForestConfig;
import forest.config.Word;
import forest.graph.BackMatter;
import forest.graph.TreeIndex;
import forest.model.Tree;
import forest.write.RenderContext;
import forest.write.html.HtmlPages;
import forest.write.search.ContentKeys;
import java.util.List;
import java.util.Optional;

/**
 * Keys that change whenever the bytes of a page may, so that a rebuild can pass over the other
 * pages without rendering them. A page depends on its own sections, on the headings of the trees
 * that it names, and on what all pages share: the program, the settings and the theme.
 */
final class PageKeys implements ContentKeys {
  private final RenderContext context;
  private final HtmlPages html;
  private final TreeKeys trees;
  private final Lazy<Long> shared;
  private final Lazy<Optional<Long>> allHeadings;

  PageKeys(RenderContext context, HtmlPages html) {
    this.context = context;
    this.html = html;
    trees = new TreeKeys(context);
    shared = new Lazy<>(() -> new Fingerprint().add(settingsOf(context)).add(html.look()).value());
    allHeadings = new Lazy<>(() -> ofList("", context.forest().trees()));
  }

  /** Of what shapes every tree: the program and the settings. */
  static long settingsOf(RenderContext context) {
    ForestConfig config = context.config();
    Fingerprint sum =
        new Fingerprint()
            .add(Packaged.identity())
            .add(config.text())
            .add(config.site().title())
            .add(config.notes().quartz().toString())
            .add(config.url().root() + config.dialect().number() + config.output())
            .add(context.resources().styles().fingerprint())
            .add(context.resources().math().fingerprint())
            .add(context.index().home().map(Tree::address).orElse(null));
    // A tree with such an address moves a generated page.
    context.index().addresses().stream()
        .filter(address -> address.startsWith(TreeIndex.GENERATED))
        .sorted()
        .forEach(sum::add);
    return sum.value();
  }

  @Override
  public Optional<Long> ofBodies(List<Tree> shown) {
    Sum sum = new Sum();
    shown.forEach(tree -> sum.add(trees.ofWhole(tree)));
    return sum.key();
  }

  /** Of a file that shows no tree. */
  Optional<Long> ofSettings() {
    return new Sum().key();
  }

  /** Of every tree's heading and place in the list. */
  Optional<Long> ofHeadings() {
    return allHeadings.get();
  }

  /** Of a page that has some text and the headings of some trees. */
  Optional<Long> ofList(String text, List<Tree> listed) {
    Sum sum = new Sum();
    sum.values.add(text);
    sum.addHeadings(listed);
    return sum.key();
  }

  Optional<Long> ofHtml(Tree tree) {
    Sum sum = new Sum();
    sum.add(trees.ofWhole(tree));
    for (BackMatter.Listing list : context.forest().backMatter().of(tree)) {
      if (list.name() == Word.BACKLINKS) {
        // A sentence of each is quoted.
        sum.values.add(list.trees().size());
        list.trees().forEach(entry -> sum.add(trees.ofWhole(entry)));
      } else {
        sum.addHeadings(list.trees());
      }
    }
    html.around(tree).forEach(sum::addHeadings);
    sum.values.add(html.folders().summaryUnder(tree));
    return sum.key();
  }

  /**
   * The XML also holds the bodies of its back matter, and those of query results, which have no
   * key.
   */
  Optional<Long> ofXml(Tree tree) {
    Sum sum = new Sum();
    sum.add(trees.ofWhole(tree));
    for (BackMatter.Listing list : context.forest().backMatter().of(tree)) {
      sum.values.add(list.trees().size());
      list.trees().forEach(entry -> sum.add(trees.ofWhole(entry)));
    }
    return sum.lists ? Optional.empty() : sum.key();
  }

  private final class Sum {
    final Fingerprint values = new Fingerprint().add(shared.get().longValue());
    boolean known = true;
    boolean lists;

    void add(TreeKeys.Key key) {
      values.add(key.value());
      known &= key.known();
      lists |= key.lists();
    }

    void addHeadings(List<Tree> listed) {
      values.add(listed.size());
      for (int i = 0; i < listed.size(); i++) {
        add(trees.ofHeading(listed.get(i)));
      }
    }

    Optional<Long> key() {
      return known ? Optional.of(values.value()) : Optional.empty();
    }
  }
}
