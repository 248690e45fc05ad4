package forest.write.html;

import forest.graph.Destination;
import forest.layout.Section;
import forest.model.Content;
import forest.model.ContentVisitor;
import forest.model.Pending;
import forest.model.Tree;
import forest.resource.math.Typeset;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.List;
import java.util.Objects;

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
    ContentVisitor writer = new NodeWriter(flow);
    for (int i = 0; i < content.size(); i++) {
      Content node = content.get(i);
      if (node instanceof Content.Text text
          && i > 0
          && content.get(i - 1) instanceof Content.Formula before
          && !before.display()) {
        writeAfterFormula(text.text());
      } else if (flow == Flow.BLOCKS && HtmlElements.isItem(node)) {
        i = elements.writeStrayItems(content, i);
      } else if (flow == Flow.BLOCKS
          && node instanceof Content.Figure figure
          && HtmlRules.standsInLine(figure, content)) {
        write(List.of(figure), Flow.TEXT);
      } else {
        context.orFailure(node).accept(writer);
      }
    }
  }

  private final class NodeWriter implements ContentVisitor {
    private final Flow flow;

    NodeWriter(Flow flow) {
      this.flow = flow;
    }

    @Override
    public void visit(Content.Text text) {
      out.text(text.text());
    }

    @Override
    public void visit(Content.Element element) {
      elements.write(element, flow);
    }

    @Override
    public void visit(Content.Formula formula) {
      writeFormula(formula);
    }

    @Override
    public void visit(Content.Link link) {
      Destination destination = context.resolve(link.target());
      writeLink(destination, context.textOf(link, destination), flow);
    }

    @Override
    public void visit(Content.Ref ref) {
      writeRef((Destination.ToTree) context.index().resolve(ref.target()), flow);
    }

    @Override
    public void visit(Content.Transclusion transclusion) {
      writeNested(transclusion, flow);
    }

    @Override
    public void visit(Content.Subtree subtree) {
      writeNested(subtree, flow);
    }

    @Override
    public void visit(Content.Listing listing) {
      writeNested(listing, flow);
    }

    @Override
    public void visit(Content.Figure figure) {
      new HtmlCode(context, HtmlContent.this, sink).writeFigure(figure, flow);
    }

    @Override
    public void visit(Content.Asset asset) {
      out.text(context.route(asset).orElseThrow());
    }

    @Override
    public void visit(Content.CodeBlock block) {
      new HtmlCode(context, HtmlContent.this, sink).write(block, flow);
    }

    @Override
    public void visit(Content.Footnote footnote) {
      numbering().write(footnote, flow == Flow.LINK);
    }

    @Override
    public void visit(Content.Equation equation) {
      numbering().write(equation, flow == Flow.LINK);
    }

    @Override
    public void visit(Content.EquationRef ref) {
      numbering().write(ref, flow == Flow.LINK);
    }

    @Override
    public void visit(Content.Citation citation) {
      visit(citation.asElement());
    }

    @Override
    public void visit(Content.TodoMark todo) {
      visit(todo.asElement());
    }

    @Override
    public void visit(Content.Failure failure) {
      writeFailure(failure);
    }

    @Override
    public void visit(Pending pending) {
      throw pending.unlinked();
    }
  }

  HtmlNumbering numbering() {
    return new HtmlNumbering(context, this, sink);
  }

  /**
   * Browsers break a line between a formula and a stop, unless the style sheet can find the stop.
   */
  private void writeAfterFormula(String text) {
    int stops = 0;
    while (stops < text.length() && ".,;:)-".indexOf(text.charAt(stops)) >= 0) {
      stops++;
    }
    if (stops > 0) {
      out.open("span", "stop").text(text.substring(0, stops)).close("span");
    }
    out.text(text.substring(stops));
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
    int count = context.forest().treesOf(nested).size();
    if (flow != Flow.BLOCKS) {
      write(context.inRunningText(nested, /* showsTitles= */ false), flow);
    } else if (count > 0) {
      sink.hole(
          (page, place) ->
              place
                  .take(nested, count)
                  .forEach(section -> sections.writeSection(section, place, page)));
    }
  }
}
