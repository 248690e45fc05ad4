package forest.read.literate;

import forest.config.ForestConfig;
import forest.config.ModuleSettings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.CodeMark;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Rewriter;
import forest.model.SectionBuilder;
import forest.model.SectionOptions;
import forest.model.Tree;
import forest.read.markdown.Anchors;
import forest.read.markdown.Markdown;
import forest.read.markdown.MarkdownText;
import forest.read.tree.eval.Libraries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the tree of one source file: its imports, then its prose and its code in their order. */
public final class ModuleReader {
  private static final Pattern HEADING = Pattern.compile("#{1,6}(?=\\s)");

  /** A heading in the documentation of one declaration is no section of the module. */
  private static final SectionOptions MINOR = SectionOptions.UNNUMBERED.outsideToc();

  private final ForestConfig config;
  private final SourceModule module;
  private final ModuleText text;
  private final SourceFile file;
  private final List<Diagnostic> problems;
  private final SectionBuilder body = new SectionBuilder();
  private final NavigableMap<Integer, Declared> byStart = new TreeMap<>();

  /** The shown comments by their starts, and what each says. */
  private final NavigableMap<Integer, Map.Entry<DocComment, List<Content>>> prose = new TreeMap<>();

  /** {@code earlier} are the problems that were met in reading the file. */
  public ModuleReader(
      ForestConfig config, SourceModule module, ModuleText text, List<Diagnostic> earlier) {
    this.config = config;
    this.module = module;
    this.text = text;
    file = text.file;
    problems = new ArrayList<>(earlier);
    text.declarations().forEach(declared -> byStart.put(declared.written().start(), declared));
  }

  /** {@code checked} is what Agda says of the code. It needs a thread from {@link Parallel}. */
  public Document read(ModuleIndex index, List<CodeMark> checked, Libraries libraries) {
    BitSet dropped = text.commands.startingWith(module.shows().hide());
    dropped.or(new Regions(file).markers());
    ImportList importList = new ImportList(module, text, index);
    boolean isAgda = text.language.is("agda");
    if (!isAgda || !module.shows().showsImports()) {
      List<Commands.Import> imports =
          text.commands.imports().stream()
              .filter(found -> !dropped.get(found.statement().start()))
              .toList();
      imports.forEach(found -> dropped.set(found.statement().start(), found.statement().end() + 1));
      body.add(importList.of(module.shows().showsImports() ? imports : List.of()));
    }
    List<CodeMark> marks = isAgda && checked.isEmpty() ? importList.inPlace() : checked;
    if (text.isLiterate()) {
      return new LiterateAgdaReader(config, module, text, problems).read(dropped, marks, libraries);
    }
    Set<String> anchors = new HashSet<>(Set.of("top"));
    for (DocComment comment : text.comments()) {
      if (isHiddenDocstring(comment)) {
        dropped.set(comment.whole().start(), comment.whole().end());
        dropLineIfBlank(comment.whole(), dropped);
      } else if (!dropped.get(comment.whole().start())) {
        List<Content> content = read(comment);
        prose.put(comment.whole().start(), Map.entry(comment, content));
        anchors.addAll(
            new Anchors(new Tree(null, FrontMatter.EMPTY, content, Origin.of(comment.whole())))
                .ids());
      }
    }
    ModuleCode code = new ModuleCode(text, dropped, marks, anchors);
    int at = 0;
    for (ModuleCode.Extent extent : code.extentsIn(file.span(0, file.text().length()))) {
      addBetween(file.span(at, extent.lines().start()), code);
      List<Content> parts = new ArrayList<>();
      interleave(
          extent.lines(),
          code,
          parts::addAll,
          (comment, content) -> parts.addAll(asDocstring(comment, content)));
      body.add(List.of(code.wrap(extent.declared(), parts)));
      at = extent.lines().end();
    }
    addBetween(file.span(at, file.text().length()), code);
    FrontMatter front =
        new FrontMatter.Builder()
            .title(Content.text(module.title()))
            .taxon(Content.text("Module"))
            .build();
    return Document.of(
            file,
            List.of(new Tree(module.address(), front, body.build(), Origin.of(file.start()))),
            problems)
        .withDeclarations(code.declarations(module.address()));
  }

  private void dropLineIfBlank(Span comment, BitSet dropped) {
    int next = file.startOfLine(file.lineAt(comment.end()) + 1);
    if (file.text().substring(comment.end(), next).isBlank()) {
      dropped.set(file.startOfLine(comment.line()), next);
    }
  }

  /**
   * The declaration that a comment is about: the one that it follows in Python and after Haddock's
   * caret, or else the next.
   */
  private Optional<Declared> nearest(DocComment comment) {
    boolean follows =
        comment.followsItsSubject() || (text.language.is("python") && comment.isIndented());
    return Optional.ofNullable(
            follows
                ? byStart.floorEntry(comment.whole().start())
                : byStart.ceilingEntry(comment.whole().end()))
        .map(Map.Entry::getValue);
  }

  private boolean isHiddenDocstring(DocComment comment) {
    ModuleSettings settings = module.shows();
    boolean isAboutModule =
        text.skeleton()
            .substring(
                comment.whole().end(), file.endOfLine(file.lineAt(comment.whole().end()) + 1))
            .stripLeading()
            .startsWith("module ");
    if (isAboutModule
        || !(comment.isAttached() || comment.isIndented() || comment.followsItsSubject())) {
      return false;
    }
    return isDocstringOf(settings.undocumented(), comment)
        || !(settings.showsDocstrings() || isDocstringOf(settings.documented(), comment));
  }

  /** To name a structure is to name its fields too. */
  private boolean isDocstringOf(List<String> names, DocComment comment) {
    return names.stream()
        .flatMap(name -> text.find(name).stream())
        .anyMatch(
            declared ->
                declared.code().holds(comment.whole().start())
                    || nearest(comment).equals(Optional.of(declared)));
  }

  private List<Content> read(DocComment comment) {
    String scope =
        comment.isAttached() || comment.isIndented()
            ? nearest(comment).map(text::fullName).orElse("")
            : scopeAt(comment.whole().start());
    return DocLinks.in(comment.whole(), scope, text.language)
        .content(
            Markdown.read(
                MarkdownText.ofLines(comment.markdown(text.language)), config, problems::add));
  }

  /**
   * The namespace that the declarations on both sides of an offset share, or else the module's own.
   */
  private String scopeAt(int offset) {
    String before =
        Optional.ofNullable(byStart.floorEntry(offset))
            .map(entry -> text.fullName(entry.getValue()))
            .orElse("");
    String after =
        Optional.ofNullable(byStart.ceilingEntry(offset))
            .map(entry -> text.fullName(entry.getValue()))
            .orElse("");
    int shared =
        before.lastIndexOf('.', Arrays.mismatch(before.toCharArray(), after.toCharArray()) - 1);
    return shared > 0 ? before.substring(0, shared) : text.language.is("lean") ? "" : text.module();
  }

  /** Hands over the code and the comments of a range, in their order. */
  private void interleave(
      Span range,
      ModuleCode code,
      Consumer<List<Content>> addCode,
      BiConsumer<DocComment, List<Content>> addProse) {
    int at = range.start();
    for (Map.Entry<DocComment, List<Content>> comment :
        prose.subMap(range.start(), range.end()).values()) {
      addCode.accept(code.block(file.span(at, comment.getKey().whole().start())));
      addProse.accept(comment.getKey(), comment.getValue());
      at = comment.getKey().whole().end();
    }
    addCode.accept(code.block(file.span(at, Math.max(at, range.end()))));
  }

  private void addBetween(Span range, ModuleCode code) {
    interleave(
        range,
        code,
        body::add,
        (comment, content) -> {
          if (comment.isAttached() || comment.isIndented()) {
            body.add(asDocstring(comment, content));
          } else {
            addSections(content);
          }
        });
  }

  private static List<Content> asDocstring(DocComment comment, List<Content> content) {
    List<Content> minor =
        Rewriter.of(
                node ->
                    List.of(
                        levelOf(node) > 0
                            ? new Content.Subtree(((Content.Subtree) node).tree(), MINOR)
                            : node))
            .content(content);
    return comment.isIndented() && !minor.isEmpty()
        ? List.of(Content.Element.html("div", minor).with("class", "member-doc"))
        : minor;
  }

  /** A heading's section stays open, so that it takes in the code after its comment. */
  private void addSections(List<Content> content) {
    for (Content node : content) {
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
}
