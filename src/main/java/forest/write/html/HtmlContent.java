package forest.write.html;

import forest.graph.Destination;
import forest.layout.Section;
import forest.model.Apparatus;
import forest.model.Content;
import forest.model.SourceCode;
import forest.model.Tree;
import forest.resource.math.Typeset;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Writes content as HTML. What depends on the page is left as a hole. */
public final class HtmlContent {
  /** What may stand at a place. */
  public enum Flow {
    /** Anything. Only a tree's body is written this way. */
    BLOCKS,
    /** Running text: blocks become spans, and sections links. */
    TEXT,
    /** The same inside a link, where other links show only their text. */
    LINK
  }

  private final RenderContext context;
  private final HtmlSections sections;
  private final Fragment.Sink<Placement> sink;
  private final Markup out;
  private final HtmlElements elements;

  HtmlContent(RenderContext context, HtmlSections sections, Fragment.Sink<Placement> sink) {
    this.context = context;
    this.sections = sections;
    this.sink = sink;
    out = sink.out();
    elements = new HtmlElements(context, this, sink);
  }

  public void write(List<Content> content, Flow flow) {
    for (int i = 0; i < content.size(); i++) {
      Content node = content.get(i);
      if (node instanceof Content.Text text) {
        writeText(
            text.text(),
            i > 0 && content.get(i - 1) instanceof Content.Formula before && !before.display());
      } else if (node instanceof Content.Formula formula) {
        writeFormula(formula);
      } else if (flow == Flow.BLOCKS && HtmlElements.isItem(node)) {
        i = elements.writeStrayItems(content, i);
      } else if (node instanceof Content.Element element) {
        elements.write(element, flow);
      } else if (flow == Flow.BLOCKS
          && node instanceof Content.Figure figure
          && HtmlRules.standsInLine(figure, content)) {
        writeOther(figure, Flow.TEXT);
      } else {
        Optional<Content.Failure> failure = context.failureOf(node);
        writeOther(failure.isPresent() ? failure.get() : node, flow);
      }
    }
  }

  /**
   * Browsers break a line between a formula and a stop, unless the style sheet can find the stop.
   */
  private void writeText(String text, boolean afterFormula) {
    int stops = 0;
    while (afterFormula && stops < text.length() && ".,;:)-".indexOf(text.charAt(stops)) >= 0) {
      stops++;
    }
    if (stops > 0) {
      out.open("span", "stop").text(text.substring(0, stops)).close("span");
    }
    out.text(text.substring(stops));
  }

  private void writeOther(Content node, Flow flow) {
    if (node instanceof Content.Link link) {
      Destination destination = context.resolve(link.target());
      writeLink(destination, context.textOf(link, destination), flow);
    } else if (node instanceof Content.Ref ref) {
      writeRef((Destination.ToTree) context.index().resolve(ref.target()), flow);
    } else if (node instanceof Content.Nested nested) {
      writeNested(nested, flow);
    } else if (node instanceof Content.Figure figure) {
      new HtmlCode(context, this, sink).writeFigure(figure, flow);
    } else if (node instanceof SourceCode code) {
      new HtmlCode(context, this, sink).write(code, flow);
    } else if (node instanceof Apparatus apparatus) {
      new HtmlApparatus(context, this, sink).write(apparatus, flow);
    } else if (node instanceof Content.Asset asset) {
      out.text(context.route(asset).orElseThrow());
    } else {
      writeFailure((Content.Failure) node);
    }
  }

  void writeFailure(Content.Failure failure) {
    out.open("span", "error").text(failure.message()).close("span");
  }

  private void writeFormula(Content.Formula formula) {
    Typeset typeset = context.resources().math().get(formula);
    if (typeset.isRejected()) {
      out.tag("span")
          .attribute("class", "katex-error")
          .attribute("data-display", formula.display() ? "" : null)
          .attribute("title", typeset.text())
          .enter()
          .text(formula.tex())
          .close("span");
    } else {
      // A hole, so that the markup is held once however many fragments show it.
      sink.hole((page, place) -> page.raw(typeset));
    }
  }

  private void writeLink(Destination destination, List<Content> text, Flow flow) {
    if (flow == Flow.LINK) {
      write(text, flow);
      return;
    }
    if (destination instanceof Destination.ToTree found) {
      out.tag("a")
          .attribute("class", "local")
          .attribute("href", context.index().route(found.tree()) + Urls.tidy(found.fragment()));
    } else if (destination instanceof Destination.Missing missing) {
      out.tag("a")
          .attribute("class", "broken")
          .attribute(
              "href", context.route(missing.address() + "/") + Urls.tidy(missing.fragment()));
    } else {
      out.tag("a")
          .attribute("class", "external")
          .attribute("href", Urls.tidy(((Destination.ToUrl) destination).url()));
    }
    out.enter();
    write(text, Flow.LINK);
    out.close("a");
  }

  private void writeRef(Destination.ToTree target, Flow flow) {
    Tree tree = target.tree();
    String route = context.index().route(tree);
    if (flow != Flow.LINK) {
      sink.hole(
          (page, place) -> {
            String here =
                place
                    .outline()
                    .find(tree)
                    .map(section -> Urls.tidy("#" + section.id()))
                    .orElse(null);
            page.tag("a")
                .attribute("class", "local ref")
                .attribute("href", here == null ? route + Urls.tidy(target.fragment()) : here)
                .attribute("data-page", here == null ? null : route)
                .enter();
          });
    }
    write(context.titles().refLabel(tree), Flow.LINK);
    String elsewhere =
        Objects.requireNonNullElse(tree.front().number(), "[" + tree.address() + "]");
    sink.hole(
        (page, place) ->
            page.text(" ")
                .text(
                    place
                        .outline()
                        .find(tree)
                        .map(Section::number)
                        .filter(number -> !number.isEmpty())
                        .orElse(elsewhere)));
    if (flow != Flow.LINK) {
      out.close("a");
    }
  }

  private void writeNested(Content.Nested nested, Flow flow) {
    List<Tree> trees = context.forest().treesOf(nested);
    if (flow != Flow.BLOCKS) {
      for (Tree tree : trees) {
        if (tree.isNamed()) {
          writeLink(new Destination.ToTree(tree, ""), Content.text(tree.address()), flow);
        } else if (nested instanceof Content.Transclusion excerpt) {
          // An excerpt may hold itself, so it is never written out here.
          writeLink(
              context.index().resolve(excerpt.target()), Content.text(excerpt.target()), flow);
        } else {
          write(tree.body(), flow);
        }
      }
    } else if (!trees.isEmpty()) {
      sink.hole(
          (page, place) ->
              place
                  .take(nested, trees.size())
                  .forEach(section -> sections.writeSection(section, place, page)));
    }
  }
}
