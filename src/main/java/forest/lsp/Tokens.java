package forest.lsp;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.SourceIndex;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Colours source by what its names mean, which no grammar can know. */
final class Tokens {
  /** Each is one of the protocol's standard types, which themes have colours for. */
  private enum Type {
    KEYWORD,
    FUNCTION,
    MACRO,
    PARAMETER,
    VARIABLE,
    OPERATOR,
    METHOD,
    NAMESPACE,
    CLASS,
    TYPE,
    STRING,
    COMMENT
  }

  private record Token(Span span, Type type) {}

  private static final Pattern KEYWORD = Pattern.compile("\\\\[a-z]+");

  private final SourceFile file;
  private final List<Token> tokens = new ArrayList<>();

  private Tokens(SourceFile file) {
    this.file = file;
  }

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(
        Stream.of(Type.values()).map(type -> type.name().toLowerCase(Locale.ROOT)).toList(),
        List.of());
  }

  static SemanticTokens of(View view) {
    Tokens all = new Tokens(view.file());
    view.index().addresses().forEach(use -> all.add(use.span(), Type.CLASS));
    view.index()
        .names()
        .forEach(use -> all.add(all.withBackslash(use.span()), typeOf(use.symbol())));
    view.index().all(Code.class).forEach(all::addSyntax);
    comments(view.index()).forEach(comment -> all.add(comment, Type.COMMENT));
    return new SemanticTokens(all.encoded(view));
  }

  /** The parser drops comments, so they are found again between its verbatims and commands. */
  static List<Span> comments(SourceIndex index) {
    SourceFile file = index.file();
    Map<Integer, Integer> verbatims = new HashMap<>();
    index
        .all(Code.Verbatim.class)
        .forEach(verbatim -> verbatims.put(verbatim.span().start(), verbatim.span().end()));
    List<Span> comments = new ArrayList<>();
    for (Span code : SourceIndex.codeRanges(file)) {
      int at = code.start();
      while (at < code.end()) {
        char c = file.text().charAt(at);
        int next =
            c == '%'
                ? file.endOfLine(file.lineAt(at))
                : c == '\\' ? verbatims.getOrDefault(at, at + 2) : at + 1;
        if (c == '%') {
          comments.add(file.span(at, next));
        }
        at = next;
      }
    }
    return comments;
  }

  private static Type typeOf(Symbol symbol) {
    return switch (symbol.kind()) {
      case MACRO -> Type.MACRO;
      case PARAMETER -> Type.PARAMETER;
      case FLUID -> Type.VARIABLE;
      case BUILTIN -> Type.FUNCTION;
      case UNKNOWN -> Type.OPERATOR;
    };
  }

  private void addSyntax(Code node) {
    Span span = node.span();
    Matcher word = KEYWORD.matcher(file.text()).region(span.start(), span.end());
    if (!(node instanceof Code.Command)
        && word.lookingAt()
        && Parser.keywords().contains(word.group().substring(1))) {
      add(file.span(word.start(), word.end()), Type.KEYWORD);
    }
    if (node instanceof Code.Verbatim) {
      add(span, Type.STRING);
    } else if (node instanceof Code.Variable) {
      add(span, Type.VARIABLE);
    } else if (node instanceof Code.Formula formula) {
      add(file.span(span.start(), span.start() + (formula.display() ? 3 : 2)), Type.KEYWORD);
      if (file.text().charAt(span.end() - 1) == '}') {
        add(file.span(span.end() - 1, span.end()), Type.KEYWORD);
      }
    } else if (node instanceof Code.Element element) {
      add(element.name().span(), Type.TYPE);
    } else if (node instanceof Code.MethodCall call) {
      add(call.method().span(), Type.METHOD);
    } else if (node instanceof Code.ObjectLiteral object) {
      object.methods().forEach(method -> add(method.name().span(), Type.METHOD));
    } else if (node instanceof Code.Namespace namespace) {
      add(withBackslash(namespace.name().span()), Type.NAMESPACE);
    } else if (node instanceof Code.Open open) {
      add(withBackslash(open.name().span()), Type.NAMESPACE);
    }
  }

  private Span withBackslash(Span name) {
    return file.text().startsWith("\\", name.start() - 1)
        ? file.span(name.start() - 1, name.end())
        : name;
  }

  /** Not every editor takes a token of several lines. */
  private void add(Span span, Type type) {
    for (int line = span.line(); line <= file.lineAt(span.end()); line++) {
      int start = Math.max(span.start(), file.startOfLine(line));
      int end = Math.min(span.end(), file.endOfLine(line));
      if (start < end) {
        tokens.add(new Token(file.span(start, end), type));
      }
    }
  }

  /** Five numbers for a token, with its position relative to the one before. None may overlap. */
  private List<Integer> encoded(View view) {
    tokens.sort(Comparator.comparingInt(token -> token.span().start()));
    List<Type> types = List.of(Type.values());
    List<Integer> data = new ArrayList<>();
    Position previous = new Position(0, 0);
    int covered = 0;
    for (Token token : tokens) {
      if (token.span().start() >= covered) {
        Position at = view.position(token.span().start());
        int lines = at.getLine() - previous.getLine();
        data.addAll(
            List.of(
                lines,
                at.getCharacter() - (lines == 0 ? previous.getCharacter() : 0),
                token.span().end() - token.span().start(),
                types.indexOf(token.type()),
                0));
        previous = at;
        covered = token.span().end();
      }
    }
    return data;
  }
}
