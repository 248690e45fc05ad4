package forest.language;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.io.Storage;
import forest.layout.BookNumbers;
import forest.layout.Outline;
import forest.layout.Section;
import forest.link.Edition;
import forest.model.Content;
import forest.model.Tree;
import forest.resource.Resources;
import forest.testing.TestForest;
import forest.tool.script.ScriptEngine;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.xml.XmlPages;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.w3c.dom.Element;

/** A tiny forest, evaluated and related but not written, so that a case takes milliseconds. */
final class Sample {
  private final Forest forest;
  private final RenderContext context;
  private final XmlPages pages;

  /** Takes files as {@link TestForest#of} does; text before the first name is {@code a.tree}. */
  Sample(Path folder, String files) {
    TestForest.of(folder, files.startsWith("== ") ? files : "== a.tree\n" + files);
    Storage storage = new DiskStorage();
    ForestConfig config = ForestConfig.read(storage, folder.resolve(ForestConfig.FILE_NAME));
    forest = Parallel.start(() -> Forest.read(config, storage, Edition.PUBLISHED)).get();
    context =
        new RenderContext(
            forest, new Resources(config, storage, ScriptEngine.AUTO, false), Map.of(), false);
    pages = new XmlPages(context);
  }

  List<Tree> trees() {
    return forest.trees();
  }

  List<Diagnostic> diagnostics() {
    return Diagnostic.tidy(forest.diagnostics());
  }

  /** A tree's page, which must be well-formed XML. */
  Element xml(Tree tree) {
    Markup out = new Markup();
    pages.write(tree, out);
    return BriefXml.parse(out.toBytes());
  }

  /** One aspect of the tree at an address, as a line of text. */
  String view(String name, String address) {
    if (name.equals("trees")) {
      return addresses(trees());
    }
    Tree tree =
        forest.index().at(address).orElseThrow(() -> new AssertionError("no tree " + address));
    return switch (name) {
      case "body" -> BriefXml.content(BriefXml.child(xml(tree), "mainmatter"));
      case "front" -> BriefXml.frontMatter(xml(tree));
      case "back" -> BriefXml.backMatter(xml(tree));
      case "results" ->
          tree.inventory().all(Content.Listing.class).stream()
              .map(query -> addresses(forest.treesOf(query)))
              .collect(Collectors.joining(" | "));
      case "numbers" -> numbers(new Outline(forest, tree, BookNumbers.none()).root());
      default -> throw new IllegalArgumentException("no view " + name);
    };
  }

  private static String addresses(List<Tree> trees) {
    return trees.isEmpty()
        ? "none"
        : trees.stream().map(Tree::address).collect(Collectors.joining(" "));
  }

  /** Such as {@code a=1 (b=1.1 c)}, where {@code _} is an unnamed section. */
  private static String numbers(Section parent) {
    return parent.children().stream()
        .map(
            section ->
                (section.tree().isNamed() ? section.tree().address() : "_")
                    + (section.number().isEmpty() ? "" : "=" + section.number())
                    + (section.children().isEmpty() ? "" : " (" + numbers(section) + ")"))
        .collect(Collectors.joining(" "));
  }
}
