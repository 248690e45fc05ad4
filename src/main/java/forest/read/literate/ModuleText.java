package forest.read.literate;

import forest.base.Indentation;
import forest.config.LiterateFolder;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Declaration;
import forest.read.markdown.MarkdownText;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A source file, taken apart into its code, its comments and its declarations. */
public final class ModuleText {
  private static final Pattern HEADER = Skeleton.pattern("^module\\s++([^\\s(){};]++)");

  final SourceFile file;
  final SourceLanguage language;
  final CommentScanner.Result scanned;
  final Commands commands;

  /** The blocks of code in a literate Agda file; none in any other. */
  final List<Span> blocks;

  private final String module;
  private final List<Declared> declarations;

  /**
   * {@code nameByPath} is the module's name, unless its header tells more of the folders above it.
   */
  public ModuleText(SourceFile file, SourceLanguage language, String nameByPath) {
    this.file = file;
    this.language = language;
    blocks = isLiterate() ? LiterateAgda.blocksOf(file) : List.of();
    SourceFile code = isLiterate() ? LiterateAgda.codeOf(file, blocks) : file;
    scanned = CommentScanner.scan(code, language);
    commands = new Commands(code, language, scanned);
    Matcher header = HEADER.matcher(scanned.skeleton());
    boolean hasHeader =
        (language.is("agda") || language.is("haskell"))
            && header.find()
            && Declaration.endsWith(
                header.group(1), nameByPath.substring(nameByPath.lastIndexOf('.') + 1));
    module = hasHeader ? header.group(1) : nameByPath;
    Skeleton skeleton = new Skeleton(file, scanned.skeleton());
    switch (language.name()) {
      case "lean" -> LeanDeclarations.find(skeleton, commands);
      case "agda" -> AgdaDeclarations.find(skeleton, module);
      case "coq" -> CoqDeclarations.find(skeleton);
      case "haskell" -> HaskellDeclarations.find(skeleton);
      case "python" -> PythonDeclarations.find(skeleton, commands);
      default -> {}
    }
    declarations = skeleton.declarations();
  }

  /** A file that belongs to no literate folder. */
  public static ModuleText of(SourceFile file) {
    return new ModuleText(
        file,
        SourceLanguage.of(SourceLanguage.nameOf(file.path())),
        file.name().replaceFirst("(\\.lagda)?\\.[^./]*$", "").replace('/', '.'));
  }

  public SourceFile file() {
    return file;
  }

  /** The name by which the language knows the module. */
  public String module() {
    return module;
  }

  /** In the order of the text. */
  public List<Declared> declarations() {
    return declarations;
  }

  String fullName(Declared declared) {
    return language.is("lean") ? declared.name() : module + "." + declared.name();
  }

  /** The declaration with a full name, or else all whose names end in it. */
  public List<Declared> find(String name) {
    List<Declared> exact =
        declarations.stream().filter(declared -> declared.name().equals(name)).toList();
    return !exact.isEmpty()
        ? exact
        : declarations.stream()
            .filter(declared -> Declaration.endsWith(module + "." + declared.name(), name))
            .toList();
  }

  /** The lines of a declaration, without the prose between them or the marks of regions. */
  public String quote(Declared declared) {
    BitSet dropped = new Regions(file).markers();
    int at = 0;
    for (Span block : blocks) {
      dropped.set(at, block.start());
      at = block.end();
    }
    int start = declared.code().start();
    int lineStart = file.startOfLine(declared.code().line());
    return Indentation.remove(
        Regions.without(
            dropped,
            file.span(
                file.text().substring(lineStart, start).isBlank() ? lineStart : start,
                declared.code().end())));
  }

  /** What Agda is given to check: the code alone, at its own lines and columns. */
  public String codeAlone() {
    return isLiterate()
        ? LiterateAgda.codeOf(file, blocks).text().replaceAll("(?m)^ ++$", "")
        : file.text();
  }

  /** The code without its comments and strings. */
  public String skeleton() {
    return scanned.skeleton();
  }

  /** The doc comments as Markdown; none in a literate Agda file, whose comments are code. */
  public List<MarkdownText> documentation() {
    return comments().stream()
        .map(comment -> MarkdownText.ofLines(comment.markdown(language)))
        .toList();
  }

  List<DocComment> comments() {
    return isLiterate() ? List.of() : scanned.comments();
  }

  /** The tree language of a {@code .lagda.tree} file. */
  public SourceFile asTree() {
    return LiterateAgda.treeOf(file, blocks);
  }

  boolean isLiterate() {
    return LiterateFolder.isLiterateAgda(file.path());
  }
}
