package forest.write.xml;

import forest.graph.Destination;
import forest.model.Apparatus;
import forest.model.Content;
import forest.model.SourceCode;
import forest.model.Tree;
import forest.model.XmlName;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Writes content as Forester's XML. */
final class XmlContent {
  private static final Set<String> RESERVED_NAMESPACES = Set.of(XmlName.XML, XmlName.XMLNS);

  private final RenderContext context;
  private final XmlPages pages;
  private final Fragment.Sink<XmlPages.Place> sink;
  private final Markup out;

  XmlContent(RenderContext context, XmlPages pages, Fragment.Sink<XmlPages.Place> sink) {
    this.context = context;
    this.pages = pages;
    this.sink = sink;
    out = sink.out();
  }

  static String displayUri(RenderContext context, Tree tree) {
    return tree.isForeign() ? context.index().url(tree) : tree.address();
  }

  /** Outside a body, where no section can stand, a nested tree shows as a link. */
  void write(List<Content> content, boolean inBody) {
    for (Content node : content) {
      if (node instanceof Content.Text text) {
        out.text(text.text());
      } else if (node instanceof Content.Formula formula) {
        out.tag("fr:tex")
            .attribute("display", formula.display() ? "block" : "inline")
            .enter()
            .text(formula.tex())
            .close("fr:tex");
      } else if (node instanceof Content.Element element) {
        writeElement(element, inBody);
      } else {
        writeOther(context.failureOf(node).map(Content.class::cast).orElse(node), inBody);
      }
    }
  }

  private void writeOther(Content node, boolean inBody) {
    if (node instanceof Content.Link link) {
      Destination destination = context.resolve(link.target());
      writeLink(destination, context.textOf(link, destination));
    } else if (node instanceof Content.Ref ref) {
      writeRef((Destination.ToTree) context.index().resolve(ref.target()));
    } else if (node instanceof Content.Nested nested) {
      writeNested(nested, inBody);
    } else if (node instanceof Content.Figure figure) {
      new XmlCode(context, out).writeFigure(figure);
    } else if (node instanceof SourceCode code) {
      new XmlCode(context, out).write(code);
    } else if (node instanceof Apparatus apparatus) {
      new XmlApparatus(context, this, sink).write(apparatus);
    } else if (node instanceof Content.Asset asset) {
      out.text(context.route(asset).orElseThrow());
    } else {
      out.element("fr:error", ((Content.Failure) node).message());
    }
  }

  private void writeNested(Content.Nested nested, boolean inBody) {
    List<Tree> trees = context.forest().treesOf(nested);
    if (inBody) {
      sink.hole(
          (page, place) ->
              trees.forEach(
                  tree ->
                      pages.writeSection(
                          tree, nested.options(), nested instanceof Content.Listing, page, place)));
    } else {
      trees.stream()
          .filter(Tree::isNamed)
          .forEach(
              tree -> writeLink(new Destination.ToTree(tree, ""), Content.text(tree.address())));
    }
  }

  private void writeElement(Content.Element element, boolean inBody) {
    Map<String, String> prefixes = new TreeMap<>();
    String name = qualify(element.name(), prefixes);
    out.tag(name);
    for (Content.Attribute attribute : element.attributes()) {
      String key = qualify(attribute.name(), prefixes);
      String value = context.valueOf(attribute);
      out.attribute(key, key.equals("xmlns") && RESERVED_NAMESPACES.contains(value) ? null : value);
    }
    prefixes.forEach((prefix, namespace) -> out.attribute("xmlns:" + prefix, namespace));
    out.enter();
    write(element.children(), inBody);
    out.close(name);
  }

  /** Notes the prefix that a name needs. The page's own prefixes keep their meaning. */
  private static String qualify(XmlName name, Map<String, String> prefixes) {
    return switch (name.namespace()) {
      case "" -> name.local();
      case XmlName.HTML -> "html:" + name.local();
      case XmlName.XML -> "xml:" + name.local();
      case XmlPages.NAMESPACE -> "fr:" + name.local();
      default -> {
        String prefix =
            name.prefix().matches("(?i)|fr|html|xml.*") ? "ns-" + name.prefix() : name.prefix();
        while (!prefixes.getOrDefault(prefix, name.namespace()).equals(name.namespace())) {
          prefix += "-";
        }
        prefixes.put(prefix, name.namespace());
        yield prefix + ":" + name.local();
      }
    };
  }

  private void writeLink(Destination destination, List<Content> text) {
    openLink(destination);
    write(text, false);
    out.close("fr:link");
  }

  private void openLink(Destination destination) {
    out.tag("fr:link");
    if (destination instanceof Destination.ToTree found) {
      Tree tree = found.tree();
      out.attribute("href", context.index().route(tree) + found.fragment())
          .attribute("title", context.plain(context.titles().shown(tree)))
          .attribute("uri", context.index().url(tree))
          .attribute("display-uri", displayUri(context, tree))
          .attribute("type", "local");
    } else {
      String url =
          destination instanceof Destination.Missing missing
              ? context.config().url().urlOf(missing.address()) + missing.fragment()
              : ((Destination.ToUrl) destination).url();
      out.attribute("href", url).attribute("type", "external");
    }
    out.enter();
  }

  private void writeRef(Destination.ToTree target) {
    Tree tree = target.tree();
    openLink(target);
    write(context.titles().refLabel(tree), false);
    out.text(" ");
    String number = tree.front().number();
    if (number != null) {
      out.text(number);
    } else {
      out.tag("fr:contextual-number")
          .attribute("uri", context.index().url(tree))
          .attribute("display-uri", displayUri(context, tree))
          .empty();
    }
    out.close("fr:link");
  }
}
