package forest.read.literate;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Rewriter;
import forest.model.SectionBuilder;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.model.Tree;
import forest.read.markdown.Markdown;
import forest.read.markdown.MarkdownText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the tree of one source file: its imports, then its prose and its code in their order. */
public final class ModuleReader {
  private static final Pattern NAME = Pattern.compile("(?U)\\w[\\w']*+(?:(?:\\.|::)\\w[\\w']*+)*+");
  private static final Pattern HEADING = Pattern.compile("#{1,6}(?=\\s)");

  /** A heading in the documentation of one declaration is no section of the module. */
  private static final SectionOptions MINOR = SectionOptions.UNNUMBERED.outsideToc();

  private final ForestConfig config;
  private final SourceModule module;
  private final SourceFile file;
  private final SourceLanguage language;
  private final List<Diagnostic> problems = new ArrayList<>();
  private final SectionBuilder body = new SectionBuilder();

  public ModuleReader(
      ForestConfig config, Storage storage, SourceModule module, SourceLanguage language) {
    this.config = config;
    this.module = module;
    this.language = language;
    file = TextDecoder.read(storage, config.root(), module.file(), problems::add);
  }

  public Document read(ModuleIndex index) {
    CommentScanner.Result scanned = CommentScanner.scan(file, language);
    Commands commands = new Commands(file, language, scanned);
    BitSet dropped = commands.startingWith(module.settings().hide());
    List<Commands.Import> imports =
        commands.imports().stream()
            .filter(found -> !dropped.get(found.statement().start()))
            .toList();
    imports.forEach(found -> dropped.set(found.statement().start(), found.statement().end() + 1));
    dropped.or(new Regions(file).markers());
    if (!imports.isEmpty()) {
      List<Content> items =
          imports.stream()
              .<Content>map(
                  found -> element("li", element("code", linked(found, index, scanned.skeleton()))))
              .toList();
      body.add(
          List.of(
              element(
                      "details",
                      element("summary", Content.text(Strings.count(items.size(), "import"))),
                      element("ul", items))
                  .with("class", "imports")));
    }
    int at = 0;
    for (DocComment comment : scanned.comments()) {
      if (!dropped.get(comment.whole().start())) {
        addCode(file.span(at, comment.whole().start()), dropped);
        addProse(comment);
        at = comment.whole().end();
      }
    }
    addCode(file.span(at, file.text().length()), dropped);
    FrontMatter front =
        new FrontMatter.Builder()
            .title(Content.text(module.title()))
            .taxon(Content.text("Module"))
            .build();
    return Document.of(
        file,
        List.of(new Tree(module.address(), front, body.build(), Origin.of(file.start()))),
        problems);
  }

  private void addCode(Span range, BitSet dropped) {
    String text = Regions.without(dropped, range);
    if (text.length() < range.end() - range.start()) {
      // What was taken out leaves no gap.
      text = text.replaceAll("\\n{4,}", "\n\n");
    }
    boolean followsComment = range.start() > 0;
    String code =
        (followsComment ? text.replaceFirst("^\\h+", "") : text)
            .replaceFirst("^\\s*\\n", "")
            .stripTrailing();
    if (!code.isEmpty()) {
      body.add(List.of(new Content.CodeBlock(language.name(), code, Origin.of(range))));
    }
  }

  private void addProse(DocComment comment) {
    List<Content> prose =
        Markdown.read(MarkdownText.ofLines(comment.markdown(language)), config, problems::add);
    if (!comment.isAttached() && !comment.isIndented()) {
      addSections(prose);
    } else if (!prose.isEmpty()) {
      List<Content> minor =
          Rewriter.of(
                  node ->
                      List.of(
                          levelOf(node) > 0
                              ? new Content.Subtree(((Content.Subtree) node).tree(), MINOR)
                              : node))
              .content(prose);
      body.add(
          comment.isIndented()
              ? List.of(element("div", minor).with("class", "member-doc"))
              : minor);
    }
  }

  /** A heading's section stays open, so that it takes in the code after its comment. */
  private void addSections(List<Content> prose) {
    for (Content node : prose) {
      if (levelOf(node) > 0) {
        Tree section = ((Content.Subtree) node).tree();
        body.heading(levelOf(node), section.front(), section.origin());
        addSections(section.body());
      } else {
        body.add(List.of(node));
      }
    }
  }

  /** 0 for all but the section of a heading. */
  private static int levelOf(Content node) {
    if (!(node instanceof Content.Subtree section)) {
      return 0;
    }
    Span span = section.origin().span();
    Matcher marks =
        HEADING.matcher(span.file().text()).region(span.start(), span.file().text().length());
    return marks.lookingAt() ? marks.group().length() : 0;
  }

  /** An import as it was typed, with a link on each name that is a module here. */
  private List<Content> linked(Commands.Import found, ModuleIndex index, String skeleton) {
    Map<Span, Optional<SourceModule>> names = new LinkedHashMap<>();
    String base = found.module().text();
    Optional<SourceModule> outer = index.holding(base, module);
    names.put(found.module(), outer);
    boolean listsMembers = language.is("rust") || found.statement().text().startsWith("from");
    Matcher further = NAME.matcher(skeleton).region(found.module().end(), found.statement().end());
    while (further.find() && (listsMembers || !language.is("haskell"))) {
      if (!skeleton.startsWith(" as ", further.start() - 4)) {
        names.put(
            file.span(further.start(), further.end()),
            index
                .holding(
                    (listsMembers ? base + (base.endsWith(".") ? "" : ".") : "") + further.group(),
                    module)
                .filter(inner -> !Optional.of(inner).equals(outer)));
      }
    }
    List<Content> content = new ArrayList<>();
    int at = found.statement().start();
    for (Map.Entry<Span, Optional<SourceModule>> name : names.entrySet()) {
      Span span = name.getKey();
      if (name.getValue().isPresent()) {
        content.addAll(Content.text(file.text().substring(at, span.start())));
        content.add(
            new Content.Link(
                Target.of(name.getValue().get().address()),
                Content.text(span.text()),
                Origin.of(span)));
        at = span.end();
      }
    }
    content.addAll(Content.text(file.text().substring(at, found.statement().end())));
    return content;
  }

  private static Content.Element element(String name, Content... children) {
    return element(name, List.of(children));
  }

  private static Content.Element element(String name, List<Content> children) {
    return Content.Element.html(name, List.copyOf(children));
  }
}
