package forest.site;

import forest.diagnostic.Problem;
import forest.model.Document;
import forest.model.Syndication;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.bundle.BundlePacker;
import forest.write.bundle.BundleWriter;
import forest.write.feed.AtomFeed;
import forest.write.html.HtmlPages;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The feeds and bundles that trees ask for, and the files of implanted bundles. */
final class SyndicationFiles {
  private SyndicationFiles() {}

  static void addTo(Plan plan, HtmlPages html) {
    Set<String> feeds = new HashSet<>();
    for (Document document : plan.context().forest().documents()) {
      for (Syndication wanted : document.syndications()) {
        if (wanted instanceof Syndication.Bundle bundle) {
          addBundle(plan, bundle);
        } else if (feeds.add(wanted.address())) {
          plan.context()
              .index()
              .at(wanted.address())
              .ifPresent(
                  tree ->
                      add(
                          plan,
                          wanted,
                          tree.address() + "/atom.xml",
                          out -> new AtomFeed(plan.context(), html.sections()).write(tree, out)));
        }
      }
      if (!document.files().isEmpty()) {
        new TreeMap<>(document.files())
            .forEach((path, content) -> plan.site().render(path, out -> out.raw(content)));
      }
    }
  }

  private static void addBundle(Plan plan, Syndication.Bundle wanted) {
    RenderContext context = plan.context();
    List<Tree> chosen = context.forest().answer(wanted.query(), wanted.origin());
    add(
        plan,
        wanted,
        wanted.name() + ".json",
        out ->
            BundleWriter.write(
                BundlePacker.pack(context, chosen), context.config().url(), out.rawWriter()));
  }

  private static void add(Plan plan, Syndication wanted, String path, Consumer<Markup> writer) {
    if (!plan.site().render(path, writer)) {
      plan.report()
          .accept(
              Problem.OUTPUT_CLASH
                  .inTree(wanted.origin(), "the site has another file at `" + path + "`")
                  .hint("choose another name"));
    }
  }
}
