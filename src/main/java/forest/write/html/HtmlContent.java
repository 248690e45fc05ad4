package forest.write.html;

import forest.config.CitationSettings;
import forest.graph.Destination;
import forest.layout.HtmlTags;
import forest.layout.Section;
import forest.model.Content;
import forest.model.ContentVisitor;
import forest.model.Pending;
import forest.model.Taxon;
import forest.model.Tree;
import forest.resource.math.Typeset;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.Quotes;
import forest.write.ReferenceList;
import forest.write.RenderContext;
import forest.write.TreeRef;
import forest.write.Urls;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes content as HTML. What depends on the page is left as a hole. */
public final class HtmlContent {
  /** The text of a link such as "Theorem 2", which must not break. */
  private static final Pattern NUMBERED_NAME =
      Pattern.compile("[\\pL§.]{1,14}\\s\\(?\\S{0,3}\\d\\S{0,8}");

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
  private final Quotes quotes;
  private boolean isLiteral;
  private boolean mayBeData;

  /** The text alternative that an author has given the pictures being written. */
  private @Nullable String alternative;

  HtmlContent(
      RenderContext context,
      HtmlSections sections,
      Fragment.Sink<Placement> sink,
      String language) {
    quotes = new Quotes(context.words().quotes(language));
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
        writeAfterFormula(prose(text));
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
      out.text(prose(text));
    }

    @Override
    public void visit(Content.Element element) {
      writeElement(element, flow);
    }

    @Override
    public void visit(Content.Formula formula) {
      writeFormula(formula, flow == Flow.LINK);
      quotes.passWord();
    }

    @Override
    public void visit(Content.Link link) {
      Destination destination = context.resolve(link.target());
      // "Lemma" alone says too little where the page has a number for it.
      if (link.text() == null
          && destination instanceof Destination.ToTree found
          && found.tree().front().title() == null
          && found.tree().front().taxon() != null
          && context.nameOf(found.tree()).number().isEmpty()) {
        writeLink(
            destination,
            textOf(link, destination),
            flow,
            () ->
                sink.hole(
                    (page, place) ->
                        page.text(
                            place
                                .outline()
                                .find(found.tree())
                                .map(section -> (" " + section.number()).stripTrailing())
                                .orElse(""))));
      } else {
        writeLink(destination, textOf(link, destination), flow, () -> {});
      }
    }

    @Override
    public void visit(Content.Ref ref) {
      writeRef(TreeRef.of(ref, context).orElseThrow(), flow);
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
      if (context.config().citations().style() == CitationSettings.Style.AUTHOR_YEAR) {
        visit(citation.asElement());
      } else {
        sink.hole(
            (page, place) ->
                sections
                    .content(page, place)
                    .write(
                        List.of(ReferenceList.of(place.outline(), context).shown(citation)), flow));
        quotes.passWord();
      }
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

  /** What comes next does not go on from the text before it. */
  void startLine() {
    quotes.startLine();
  }

  @Nullable String alternative() {
    return alternative;
  }

  private String prose(Content.Text text) {
    if (isLiteral || mayBeData) {
      quotes.passWord();
      return text.text();
    }
    return quotes.curl(text.text());
  }

  private void writeElement(Content.Element element, Flow flow) {
    String name = HtmlRules.nameOf(element);
    boolean wasLiteral = isLiteral;
    boolean mightBeData = mayBeData;
    String outerAlternative = alternative;
    // A paragraph is prose wherever it stands.
    mayBeData =
        HtmlRules.mayHoldData(element) || (mayBeData && !name.equals("p") && !name.equals("li"));
    isLiteral |= name.isEmpty() || HtmlRules.LITERAL.contains(name);
    if (!element.attributes().isEmpty()) {
      alternative = element.attribute("data-alt").map(context::readable).orElse(alternative);
    }
    boolean breaksTheLine = HtmlTags.isBlock(name) || name.equals("br");
    if (breaksTheLine) {
      startLine();
    }
    elements.write(element, flow);
    if (breaksTheLine) {
      startLine();
    }
    isLiteral = wasLiteral;
    mayBeData = mightBeData;
    alternative = outerAlternative;
  }

  /**
   * A link to a tree without a title reads as its short name, and not as its address or as nothing.
   */
  private List<Content> textOf(Content.Link link, Destination destination) {
    List<Content> text = context.textOf(link, destination);
    return destination instanceof Destination.ToTree found
            && (text.isEmpty() || (link.text() == null && found.tree().front().title() == null))
        ? context.nameOf(found.tree()).own()
        : text;
  }

  /** Whether a reader looks a tree up in passing, so that a phone shows it in a sheet. */
  private boolean isLookedUp(Tree tree) {
    Taxon.Role role = context.roles().of(tree);
    return role.isStatement()
        || role == Taxon.Role.EQUATION
        || context.forest().backMatter().isReference(tree);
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

  private void writeFormula(Content.Formula formula, boolean inLink) {
    Typeset typeset = context.resources().math().get(formula);
    if (typeset.isRejected()) {
      out.tag("span")
          .attribute("class", "katex-error")
          .attribute("data-display", formula.display() ? "" : null)
          .attribute("title", typeset.text())
          .enter()
          .text(formula.tex())
          .close("span");
    } else if (!formula.references().isEmpty() || !formula.rows().isEmpty()) {
      numbering().write(formula, typeset, inLink);
    } else {
      // A hole, so that the markup is held once however many fragments show it.
      sink.hole((page, place) -> page.raw(typeset));
    }
  }

  private void writeLink(
      Destination destination, List<Content> text, Flow flow, Runnable afterText) {
    if (flow == Flow.LINK) {
      write(text, flow);
      return;
    }
    if (destination instanceof Destination.ToTree found) {
      out.tag("a")
          .attribute("class", "local")
          .attribute("href", context.index().route(found.tree()) + Urls.tidy(found.fragment()))
          .attribute("data-sheet", isLookedUp(found.tree()) ? "" : null)
          .attribute(
              "data-unbroken",
              text.size() == 1
                      && text.get(0) instanceof Content.Text only
                      && NUMBERED_NAME.matcher(only.text()).matches()
                  ? ""
                  : null);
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
    afterText.run();
    out.close("a");
  }

  private void writeRef(TreeRef ref, Flow flow) {
    String route = context.index().route(ref.target().tree());
    if (flow != Flow.LINK) {
      sink.hole(
          (page, place) -> {
            String here =
                place
                    .outline()
                    .find(ref.named())
                    .map(section -> Urls.tidy("#" + section.id()))
                    .orElse(null);
            page.tag("a")
                .attribute("class", "local ref")
                .attribute("href", here == null ? route + Urls.tidy(ref.target().fragment()) : here)
                .attribute("data-page", here == null || ref.namesASection() ? null : route)
                .enter();
          });
    }
    write(ref.label(), Flow.LINK);
    sink.hole((page, place) -> page.text(ref.numberOn(place.outline())));
    quotes.passWord();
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
              context
                  .books()
                  .inOrder(place.take(nested, count), Section::tree)
                  .forEach(section -> sections.writeSection(section, place, page)));
      startLine();
    }
  }
}
