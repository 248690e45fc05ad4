package forest.link;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.SourceKind;
import forest.model.Addresses;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.Content.Element;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.Pending;
import forest.model.Pending.NoteLink;
import forest.model.Rewriter;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.model.Tree;
import forest.model.XmlName;
import forest.read.markdown.Anchors;
import forest.read.markdown.Elements;
import forest.read.markdown.Media;
import forest.read.markdown.Slugs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Resolves the references in one document. It takes only addresses and anchors from other trees,
 * never their text, so nothing private can pass through it.
 */
final class NameResolver extends Rewriter {
  /** A name like those that {@code forest new} gives, which tells a reader nothing. */
  private static final Pattern SERIAL = Pattern.compile("(\\S+-)?\\d[0-9A-Z]{3,}");

  /** A block shows without a heading of its own, and takes no number. */
  private static final SectionOptions BLOCK = SectionOptions.DEFAULT.outsideToc();

  private final NameIndex names;
  private final AddressBook addresses;
  private final Function<String, Anchors> anchors;
  private final Document document;
  private final boolean isNote;
  private final Path file;
  private final List<Diagnostic> diagnostics;

  /** {@code anchors} gives those of the tree at an address. */
  NameResolver(
      Document document,
      boolean isNote,
      NameIndex names,
      AddressBook addresses,
      Function<String, Anchors> anchors) {
    this.addresses = addresses;
    this.document = document;
    this.isNote = isNote;
    this.names = names;
    this.anchors = anchors;
    file = document.source().path();
    diagnostics = new ArrayList<>(document.diagnostics());
  }

  /**
   * Whether linking could change a document: it has references, or names trees other than by
   * address.
   */
  static boolean hasWork(Document document, NameIndex names) {
    for (Tree tree : document.trees()) {
      for (Content node : tree.isForeign() ? List.<Content>of() : tree.inventory().nodes()) {
        if (node instanceof NoteLink || isLoose(targetOf(node), names)) {
          return true;
        }
      }
    }
    return false;
  }

  Document link() {
    return document(document).withDiagnostics(diagnostics);
  }

  @Override
  protected List<Content> replace(Content node) {
    if (node instanceof NoteLink reference) {
      return switch (reference.form()) {
        case ATTRIBUTE -> List.of(attribute(reference));
        case WIKI, PATH -> List.of(resolve(reference));
        case LABEL, NUMBER, MENTION -> List.of(labels().resolve(reference));
        case IDENTIFIER -> identifier(reference);
        case WORK -> labels().work(reference);
      };
    } else if (node instanceof Element element) {
      return finish(element);
    }
    return List.of(isLoose(targetOf(node), names) ? byName(node) : node);
  }

  /** A note's parent and authors may be named as its links are. */
  @Override
  protected Tree replaceTree(Tree original, Tree rewritten) {
    FrontMatter front = rewritten.front();
    Mention parent = front.parent();
    if (!isNote
        || !original.equals(document.trees().get(0))
        || (parent == null && front.attributions().isEmpty())) {
      return rewritten;
    }
    if (parent != null) {
      front =
          front.withParent(
              new Mention(
                  names.addressOf(file, parent.target()).orElse(parent.target()), parent.origin()));
    }
    return rewritten.with(
        front.withAttributions(front.attributions().stream().map(this::person).toList()),
        rewritten.body());
  }

  private Attribution person(Attribution person) {
    Content name =
        person.target() == null && person.name().size() == 1 ? person.name().get(0) : null;
    Optional<String> address =
        name instanceof Content.Text text
            ? names.addressOf(file, Slugs.plain(text.text()))
            : name instanceof Content.Link link && names.isAddress(link.target().text())
                ? Optional.of(link.target().text())
                : Optional.empty();
    // The name stays as typed, for it is what shows if the person's note is private.
    List<Content> typed =
        name instanceof Content.Link link
            ? Objects.requireNonNullElse(link.text(), Content.text(link.target().typed()))
            : person.name();
    return address
        .map(found -> new Attribution(person.role(), found, typed, person.origin()))
        .orElse(person);
  }

  private LabelResolver labels() {
    return new LabelResolver(file, names, addresses, diagnostics::add);
  }

  private Content resolve(NoteLink reference) {
    String name = reference.name();
    // MyST's `[](#label)` may lead to another note.
    boolean isLabel =
        name.isEmpty()
            && !reference.isWiki()
            && (!reference.hasOwnText()
                || reference.isEmbed()
                || anchors
                    .apply(document.trees().get(0).address())
                    .find(reference.fragment())
                    .isEmpty());
    Optional<Content> labelled =
        isLabel ? labels().find(reference, reference.fragment()) : Optional.empty();
    if (labelled.isPresent()) {
      return labelled.get();
    }
    boolean fileFirst = Media.isMedia(name);
    Optional<NameIndex.Match> attachment =
        fileFirst ? names.attachment(file, name) : Optional.empty();
    if (attachment.isEmpty()) {
      Optional<NameIndex.Match> tree =
          name.isEmpty()
              ? Optional.of(
                  new NameIndex.Match(document.trees().get(0).address(), List.of(), false))
              : names.tree(file, name);
      if (tree.isPresent()) {
        return toTree(reference, checked(reference, tree.get()));
      }
      Optional<Content> drawing =
          new DrawingResolver(file, names, diagnostics::add).resolve(reference);
      if (drawing.isPresent()) {
        return drawing.get();
      }
      attachment = fileFirst ? attachment : names.attachment(file, name);
    }
    return attachment
        .map(
            found ->
                Media.attached(
                    reference,
                    new Content.Asset(checked(reference, found).value(), reference.origin())))
        .or(
            () ->
                addresses
                    .bibliography()
                    .addressOf(name)
                    .map(entry -> toTree(reference, NameIndex.Match.ofAddress(entry))))
        .or(() -> pageOf(name).map(page -> toTree(reference, page)))
        .orElseGet(() -> missing(reference));
  }

  /** Other tools call a note's page {@code NAME.html}. */
  private Optional<NameIndex.Match> pageOf(String name) {
    return name.endsWith(".html")
        ? names.tree(file, name.substring(0, name.length() - ".html".length()))
        : Optional.empty();
  }

  private List<Content> identifier(NoteLink reference) {
    return pageOf(reference.name())
        .map(NameIndex.Match::value)
        .<List<Content>>map(
            address -> {
              String id =
                  anchors
                      .apply(address)
                      .find(reference.fragment())
                      .map(Anchors.Anchor::id)
                      .orElse("");
              return List.of(
                  new Content.Link(
                      Target.named(id.isEmpty() ? address : address + "#" + id, reference.name()),
                      reference.text(),
                      reference.origin()));
            })
        .orElse(reference.text());
  }

  private Content toTree(NoteLink reference, NameIndex.Match tree) {
    String target = tree.value();
    Optional<Anchors.Anchor> anchor =
        reference.fragment().isEmpty()
            ? Optional.empty()
            : anchors.apply(target).find(reference.fragment());
    boolean isLost = anchor.isEmpty() && !reference.fragment().isEmpty();
    if (isLost) {
      diagnostics.add(
          Problem.BROKEN_LINK
              .at(
                  reference.origin(),
                  (reference.name().isEmpty() ? "this note" : "`" + reference.name() + "`")
                      + " has no "
                      + (reference.fragment().startsWith("^") ? "block" : "heading")
                      + " `"
                      + reference.fragment()
                      + "`")
              .hint("correct what follows `#`; until then this is a link to the whole page"));
    }
    SectionOptions options = SectionOptions.DEFAULT;
    if (anchor.isPresent() && !anchor.get().id().isEmpty()) {
      target += "#" + anchor.get().id();
      options = optionsFor(anchor.get());
    }
    if (reference.isEmbed() && !isLost) {
      return new Content.Transclusion(target, options, reference.origin());
    }
    boolean showsTitle =
        !reference.hasOwnText()
            && reference.fragment().isEmpty()
            && (tree.isAddress()
                || !reference.isWiki()
                || SERIAL.matcher(reference.name()).matches());
    return new Content.Link(
        Target.named(target, reference.name()),
        showsTitle ? null : reference.text(),
        reference.origin());
  }

  private static SectionOptions optionsFor(Anchors.Anchor anchor) {
    return switch (anchor.kind()) {
      case HEADING -> SectionOptions.UNNUMBERED;
      case CALLOUT -> SectionOptions.DEFAULT;
      case BLOCK -> BLOCK;
    };
  }

  /** An asset; or the reference itself if there is none, for {@link #finish} to deal with. */
  private Content attribute(NoteLink reference) {
    return names
        .attachment(file, reference.name())
        .<Content>map(
            found -> new Content.Asset(checked(reference, found).value(), reference.origin()))
        .orElse(reference);
  }

  /** Drops a raw element whose file is missing, and takes embedded notes out of their paragraph. */
  private List<Content> finish(Element element) {
    for (Content.Attribute attribute : element.attributes()) {
      if (!attribute.value().isEmpty() && attribute.value().get(0) instanceof NoteLink reference) {
        List<Content> description = element.attribute("alt").orElse(List.of());
        Content name = missing(reference);
        return Stream.concat(
                Stream.of(description.isEmpty() ? name : Elements.span("missing", description)),
                element.children().stream())
            .toList();
      }
    }
    if (!Elements.is(element, "p")
        || element.children().stream().noneMatch(Content.Transclusion.class::isInstance)) {
      return List.of(element);
    }
    List<Content> blocks = new ArrayList<>();
    List<Content> children = element.children();
    for (int start = 0, i = 0; i <= children.size(); i++) {
      if (i == children.size() || children.get(i) instanceof Content.Transclusion) {
        List<Content> text = Elements.trimmed(children.subList(start, i));
        blocks.addAll(text.isEmpty() ? List.of() : List.of(Element.html("p", text)));
        blocks.addAll(children.subList(i, Math.min(i + 1, children.size())));
        start = i + 1;
      }
    }
    return element.attributes().isEmpty()
        ? blocks
        : List.of(new Element(XmlName.html("div"), element.attributes(), blocks));
  }

  private Content missing(NoteLink reference) {
    String name = reference.name();
    boolean isFile = Media.isMedia(name) || reference.form() == Pending.NoteLink.Form.ATTRIBUTE;
    Optional<String> leftOut = names.whyLeftOut(name);
    if (leftOut.isPresent()) {
      diagnostics.add(
          (isFile ? Problem.MISSING_ATTACHMENT : Problem.BROKEN_LINK)
              .at(reference.origin(), "`" + name + "` is not published: " + leftOut.get())
              .hint("it shows as plain text; move or rename the file to publish it"));
    } else if (isFile) {
      diagnostics.add(
          Problem.MISSING_ATTACHMENT
              .at(reference.origin(), "no asset folder has a file `" + name + "`")
              .hint("add the file, or add its folder to `assets` in forest.toml"));
    } else {
      diagnostics.add(
          Problem.BROKEN_LINK
              .at(reference.origin(), "no note, tree or attachment is called `" + name + "`")
              .hint(
                  names
                      .suggestion(name)
                      .map(near -> "did you mean `" + near + "`?")
                      .orElse(
                          reference.isWiki() || SourceKind.NOTE.matches(name)
                              ? "it shows as plain text until there is one"
                              : "for a web page, start with `https://`")));
    }
    return Elements.span("missing", shownFor(reference));
  }

  /** What stands for something that is missing: its description, or else its name. */
  static List<Content> shownFor(NoteLink reference) {
    List<Content> text =
        reference.isEmbed()
            ? Media.descriptionOf(reference)
            : reference.hasOwnText() || !Media.isMedia(reference.name())
                ? reference.text()
                : List.of();
    return text.isEmpty() ? Content.text(reference.name()) : text;
  }

  private NameIndex.Match checked(NoteLink reference, NameIndex.Match match) {
    if (!match.tied().isEmpty()) {
      diagnostics.add(
          Problem.AMBIGUOUS_LINK
              .at(
                  reference.origin(),
                  "`" + reference.name() + "` may mean " + String.join(" or ", match.tied()))
              .hint("the first is taken; put the folder before the name to choose"));
    }
    return match;
  }

  /** A link in tree language may name a note, and a heading of it, as a wikilink does. */
  private Content byName(Content node) {
    String[] typed = targetOf(node).split("#", 2);
    String name = Slugs.plain(typed[0]);
    Optional<String> address =
        names.isAddress(typed[0])
            ? Optional.of(typed[0])
            : names
                .note(file, name, true)
                .or(() -> names.note(file, name, false))
                .map(NameIndex.Match::value);
    if (address.isEmpty()) {
      return node;
    }
    Optional<Anchors.Anchor> found =
        typed.length < 2 ? Optional.empty() : anchors.apply(address.get()).find(typed[1]);
    String anchor = found.map(Anchors.Anchor::id).orElse(typed.length < 2 ? "" : typed[1]);
    String target = address.get() + (anchor.isEmpty() ? "" : "#" + anchor);
    if (node instanceof Content.Link link) {
      return new Content.Link(Target.named(target, targetOf(node)), link.text(), link.origin());
    }
    if (node instanceof Content.Transclusion part) {
      boolean isBare = part.options().equals(SectionOptions.DEFAULT) && anchor.startsWith("^");
      return new Content.Transclusion(
          target,
          found.filter(block -> isBare).map(NameResolver::optionsFor).orElse(part.options()),
          part.origin());
    }
    Content.Ref ref = (Content.Ref) node;
    return new Content.Ref(target, targetOf(node), ref.isBare(), ref.origin());
  }

  private static boolean isLoose(String target, NameIndex names) {
    return !target.isEmpty()
        && !names.isAddress(target)
        && !Addresses.hasScheme(target)
        && !target.startsWith("#")
        && !target.startsWith("/");
  }

  private static String targetOf(Content node) {
    return node instanceof Content.TreeReference reference ? reference.treeTarget() : "";
  }
}
