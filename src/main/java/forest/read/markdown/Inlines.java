package forest.read.markdown;

import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Content;
import forest.model.Content.Element;
import forest.model.Pending;
import forest.read.markdown.parse.Parsers;
import forest.read.markdown.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Turns the running text of one parsed text into content. */
final class Inlines {
  /** Where the text stands. */
  private enum Setting {
    PROSE,
    /** In a block of HTML, where line breaks mean nothing. */
    HTML,
    /** In a link's text or a property, where tags of either kind are just text. */
    PHRASE
  }

  private static final Map<Class<? extends Node>, String> STYLES =
      Map.of(
          Emphasis.class,
          "em",
          StrongEmphasis.class,
          "strong",
          Strikethrough.class,
          "del",
          Syntax.Mark.class,
          "mark");
  private static final Pattern MARKUP = Pattern.compile("[$*_`\\[\\\\=&%@]|<!--");

  private static final int DEEPEST_PHRASE = 4;

  private final MarkdownContext context;
  private final MarkdownText source;
  private final @Nullable Blocks blocks;
  private final Setting setting;
  private final int depth;

  private int openLinks;

  Inlines(MarkdownContext context, MarkdownText source, @Nullable Blocks blocks) {
    this(context, source, blocks, Setting.PROSE, 0);
  }

  private Inlines(
      MarkdownContext context,
      MarkdownText source,
      @Nullable Blocks blocks,
      Setting setting,
      int depth) {
    this.context = context;
    this.source = source;
    this.blocks = blocks;
    this.setting = setting;
    this.depth = depth;
  }

  Origin origin(Node node) {
    int outerBracket = isWikilink(node) ? 1 : 0;
    return source.origin(
        Syntax.start(node) - outerBracket,
        Math.min(Syntax.end(node) + outerBracket, source.text().length()));
  }

  /** In a table, a bar may be escaped even in math and code. */
  private static String unescaped(String text, Node node) {
    Node cell = text.contains("\\|") ? node : null;
    while (cell != null && !(cell instanceof Syntax.Cell)) {
      cell = cell.getParent();
    }
    return cell == null ? text : text.replace("\\|", "|");
  }

  private static boolean isWikilink(@Nullable Node node) {
    return Syntax.is(node, Syntax.Kind.WIKI_LINK);
  }

  /** The text of paragraphs that follow each other without a gap. */
  List<Content> prose(List<Node> paragraphs) {
    RawHtmlMerger out = new RawHtmlMerger();
    for (Node paragraph : paragraphs) {
      out.addBreak(breaksLines());
      addChildren(paragraph, out);
    }
    return Elements.trimmed(out.content(origin(paragraphs.get(0)), UnaryOperator.identity()));
  }

  /** Reads a short text that was not parsed with its surroundings. */
  List<Content> phrase(MarkdownText text) {
    if (depth >= DEEPEST_PHRASE || !MARKUP.matcher(text.text()).find()) {
      return Content.text(text.text().strip());
    }
    List<Node> paragraphs = paragraphsOf(text);
    return paragraphs.isEmpty()
        ? Content.text(text.text().strip())
        : new Inlines(context, text, null, Setting.PHRASE, depth + 1).prose(paragraphs);
  }

  void addWithinHtml(HtmlBlock html, RawHtmlMerger out) {
    List<Integer> bounds = new ArrayList<>();
    for (SourceSpan line : html.getSourceSpans()) {
      bounds.addAll(
          List.of(
              line.getInputIndex(),
              Math.min(line.getInputIndex() + line.getLength() + 1, source.text().length())));
    }
    MarkdownText text = source.keeping(bounds);
    Inlines inner = new Inlines(context, text, null, Setting.HTML, depth);
    paragraphsOf(text).forEach(paragraph -> inner.addChildren(paragraph, out));
  }

  private static List<Node> paragraphsOf(MarkdownText text) {
    List<Node> paragraphs = new ArrayList<>();
    for (Node node = Parsers.phrases(text.text()).getFirstChild();
        node != null;
        node = node.getNext()) {
      if (node.getFirstChild() != null) {
        paragraphs.add(node);
      }
    }
    return paragraphs;
  }

  private boolean breaksLines() {
    return setting == Setting.PROSE && context.breaksLines;
  }

  private List<Content> children(Node parent) {
    RawHtmlMerger out = new RawHtmlMerger();
    addChildren(parent, out);
    return List.copyOf(Elements.joined(out.content(origin(parent), UnaryOperator.identity())));
  }

  private void addChildren(Node parent, RawHtmlMerger out) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Text text) {
        boolean closesLink = isWikilink(node.getPrevious()) && text.getLiteral().startsWith("]");
        out.add(new Content.Text(text.getLiteral().substring(closesLink ? 1 : 0)));
      } else if (node instanceof Syntax.Token token && token.kind() == Syntax.Kind.STYLE_TAG) {
        out.addHtml(token.text());
      } else if (node instanceof Syntax.Token token) {
        token(token).forEach(out::add);
      } else if (node instanceof Syntax.Span span) {
        Styling.ifShown(
                span.attributes(),
                () ->
                    List.of(
                        Styling.apply(
                            Element.html("span", children(span)),
                            span.attributes(),
                            context,
                            origin(span))),
                context,
                origin(span))
            .forEach(out::add);
      } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
        out.addBreak(node instanceof HardLineBreak || breaksLines());
      } else if (!(node instanceof HtmlInline html)) {
        out.add(
            Syntax.is(node.getNext(), Syntax.Kind.ATTRIBUTES)
                ? Styling.apply(
                    markup(node),
                    ((Syntax.Token) node.getNext()).attributes(),
                    context,
                    origin(node))
                : markup(node));
      } else if (setting == Setting.PHRASE && !html.getLiteral().matches("</?(sub|sup|i|b|br)>")) {
        out.add(new Content.Text(html.getLiteral()));
      } else {
        out.addTag(html.getLiteral());
      }
    }
  }

  private Content markup(Node node) {
    if (node instanceof Code code) {
      return Element.html("code", Content.text(unescaped(code.getLiteral(), code)));
    } else if (node instanceof Link link) {
      return link(node, link.getDestination(), link.getTitle());
    } else if (node instanceof Image image) {
      return link(node, image.getDestination(), image.getTitle());
    } else if (node instanceof InlineFootnote) {
      return new Content.Footnote(children(node), origin(node));
    } else if (node instanceof FootnoteReference reference) {
      Blocks reader = Objects.requireNonNull(blocks);
      return context.footnotes.cite(
          reference.getLabel(),
          definition ->
              new Content.Footnote(
                  Elements.unwrapped(reader.children(definition)), origin(definition)));
    }
    return Element.html(STYLES.getOrDefault(node.getClass(), "span"), children(node));
  }

  private Content link(Node node, String destination, @Nullable String title) {
    openLinks++;
    List<Content> text = children(node);
    openLinks--;
    return References.ofPath(destination, node instanceof Image, text, title, origin(node));
  }

  private List<Content> token(Syntax.Token token) {
    Origin origin = origin(token);
    String text = token.text();
    return switch (token.kind()) {
      case INLINE_MATH -> Equations.inline(unescaped(text, token), context.macros, origin);
      case DISPLAY_MATH -> Equations.display(unescaped(text, token), context.macros, origin);
      case DEFINITION -> definition(text, origin);
      case COMMAND ->
          text.startsWith("lean{")
              ? Pending.Decl.listed(text.substring("lean{".length(), text.length() - 1), origin)
              : List.of(command(token, origin));
      case MENTION ->
          context.isNote && openLinks == 0
              ? Label.mention(text, /* isBare= */ false, origin)
              : Content.text("@" + text);
      case ROLE ->
          Roles.read(
              text.substring(0, text.indexOf('`')),
              text.substring(text.indexOf('`') + 1),
              context,
              origin);
      case ATTRIBUTES ->
          takesAttributes(token.getPrevious())
              ? List.of()
              : Content.text(source.text().substring(Syntax.start(token), Syntax.end(token)));
      case STYLE_TAG -> List.of();
      case UNSUPPORTED -> List.of(unsupported(text, origin));
      case WIKI_LINK, WIKI_EMBED ->
          List.of(
              References.ofWiki(
                  text,
                  token.kind() == Syntax.Kind.WIKI_EMBED,
                  origin,
                  part -> phraseIn(token, part)));
      case CITATION -> CitationSyntax.read(text, origin, part -> phraseIn(token, part));
      case TAG -> tag(text);
      case COMMENT -> List.of();
      case BLOCK_ID -> setting == Setting.PROSE ? List.of() : Content.text("^" + text);
      case COMMENT_MARK -> Content.text(text);
      case STRAY_DOLLARS -> {
        context.report.accept(
            Problem.BAD_FORMULA
                .at(origin, "this `$$` has no partner")
                .hint("close the formula with `$$`, or write `\\$\\$` for the signs themselves"));
        yield Content.text(text);
      }
    };
  }

  private static boolean takesAttributes(@Nullable Node node) {
    return node != null
        && !(node instanceof Text
            || node instanceof Syntax.Token
            || node instanceof Syntax.Span
            || node instanceof HtmlInline
            || node instanceof SoftLineBreak
            || node instanceof HardLineBreak);
  }

  /** What follows the definitions on their line is kept. */
  private List<Content> definition(String line, Origin origin) {
    String rest = context.macros.learn(line).replaceFirst("(?<!\\\\)%.*", "");
    return rest.isBlank() ? List.of() : List.of(unsupported(rest.strip(), origin));
  }

  private Content unsupported(String typed, Origin origin) {
    context.reportUnsupported(
        origin,
        "`"
            + typed.replaceFirst("(?s)(?<=}|\\w )(?<!\\{\\{< ).*|\\n.*", "").strip()
            + "` is not supported here, so it shows as code",
        typed.startsWith("\\")
            ? "write it in Markdown, or between dollars if it is mathematics"
            : "write it in Markdown or HTML");
    return typed.contains("\n")
        ? new Content.CodeBlock("latex", typed, origin)
        : Element.html("code", Content.text(typed));
  }

  private Content command(Syntax.Token token, Origin origin) {
    String typed = token.text();
    int brace = typed.indexOf('{');
    String[] nameAndKey = typed.substring(0, brace).split("[\\[\\]]", -1);
    String argument = typed.substring(brace + 1, typed.length() - 1);
    String name = nameAndKey[0];
    return switch (name) {
      case "eqref", "ref" -> Equations.reference(argument, name.equals("ref"), origin);
      case "autoref", "cref", "Cref" ->
          Label.reference(Pending.NoteLink.Form.LABEL, argument, argument, origin);
      case "label" -> Element.html("span", List.of()).with("id", context.idFor(argument, origin));
      case "cite", "citep", "citet" ->
          CitationSyntax.ofKeys(
              argument,
              nameAndKey.length > 1 ? phraseIn(token, nameAndKey[1].replace('~', ' ')) : List.of(),
              origin);
      case "decl", "lean" -> new Pending.Decl(argument.strip(), origin);
      case "todo" -> new Pending.Todo(phraseIn(token, argument), origin);
      case "webonly", "printonly" ->
          new Pending.Only(name.equals("printonly"), phraseIn(token, argument), origin);
      default ->
          new Pending.Term(
              name.equals("deftech"),
              nameAndKey.length > 1 ? Slugs.plain(nameAndKey[1]) : "",
              phraseIn(token, argument),
              origin);
    };
  }

  private List<Content> phraseIn(Node token, String part) {
    int start = Syntax.start(token);
    int offset = source.text().substring(start, Syntax.end(token)).lastIndexOf(part);
    return phrase(
        offset < 0
            ? MarkdownText.madeAt(part, origin(token))
            : source.slice(start + offset, start + offset + part.length()));
  }

  private List<Content> tag(String name) {
    if (setting != Setting.PROSE || openLinks > 0 || !context.isNote) {
      return Content.text("#" + name);
    }
    context.tags.add(name);
    return List.of(Elements.span("tag", Content.text("#" + name)));
  }
}
