package forest.read.tree.syntax;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the forms that start with a keyword, such as {@code \def} and {@code \subtree}. */
final class Keywords {
  private static final Map<String, String> SHAPES =
      Map.ofEntries(
          Map.entry("def", "\\def\\name[x][y]{body}"),
          Map.entry("let", "\\let\\name[x][y]{body}"),
          Map.entry("fun", "\\fun[x]{body}"),
          Map.entry("import", "\\import{address}"),
          Map.entry("export", "\\export{address}"),
          Map.entry("namespace", "\\namespace\\name{…}"),
          Map.entry("open", "\\open\\name"),
          Map.entry("scope", "\\scope{…}"),
          Map.entry("alloc", "\\alloc\\key"),
          Map.entry("put", "\\put\\key{value}"),
          Map.entry("get", "\\get\\key"),
          Map.entry("subtree", "\\subtree[address]{…}"),
          Map.entry("object", "\\object[self]{[method]{body}}"),
          Map.entry("patch", "\\patch{\\object}[self][super]{[method]{body}}"),
          Map.entry("call", "\\call{\\object}{method}"),
          Map.entry("xmlns", "\\xmlns:prefix{uri}"),
          Map.entry("datalog", "\\datalog{?X -: {\\relation ?X}}"));
  static final Set<String> NAMES = Set.copyOf(SHAPES.keySet());

  private static final Set<String> BINDING =
      Set.of("def", "let", "import", "export", "namespace", "open", "alloc", "xmlns");

  private final Parser parser;
  private final Cursor cursor;
  private final List<Code.Import> imports = new ArrayList<>(0);

  Keywords(Parser parser, Cursor cursor) {
    this.parser = parser;
    this.cursor = cursor;
  }

  List<Code.Import> imports() {
    return List.copyOf(imports);
  }

  /** Parses the rest of a form whose first word was just read; null if that is no keyword. */
  @Nullable Code parse(String word, int start) {
    try {
      return NAMES.contains(word) ? new Form(word, start).parse() : null;
    } catch (DiagnosticException e) {
      return parser.invalid(e.diagnostic(), BINDING.contains(word));
    }
  }

  /** One form under way, which knows its own shape for error messages. */
  private final class Form {
    private final String keyword;
    private final int start;

    Form(String keyword, int start) {
      this.keyword = keyword;
      this.start = start;
    }

    Code parse() {
      return switch (keyword) {
        case "def", "let" -> definition();
        case "fun" -> function();
        case "import", "export" -> importForm();
        case "namespace" -> namespace();
        case "open", "alloc" -> declaration();
        case "scope" -> scope();
        case "put" -> put();
        case "get" -> get();
        case "subtree" -> subtree();
        case "object" -> object(null);
        case "patch" -> object(codeBraces());
        case "call" -> call();
        case "xmlns" -> xmlns();
        default -> datalog();
      };
    }

    private Code definition() {
      Code.Name name = path();
      List<Code.Parameter> parameters = parameters();
      List<Code> body = argument();
      return new Code.Definition(span(), keyword.equals("def"), name, parameters, body);
    }

    private Code function() {
      List<Code.Parameter> parameters = parameters();
      List<Code> body = argument();
      return new Code.Fun(span(), parameters, body);
    }

    private Code importForm() {
      Code.Name address = literal("an address");
      Code.Import form = new Code.Import(span(), keyword.equals("export"), address);
      imports.add(form);
      return form;
    }

    private Code namespace() {
      Code.Name name = path();
      List<Code> body = codeBraces();
      return new Code.Namespace(span(), name, body);
    }

    private Code declaration() {
      Code.Name name = path();
      return keyword.equals("open") ? new Code.Open(span(), name) : new Code.Alloc(span(), name);
    }

    private Code scope() {
      List<Code> body = argument();
      return new Code.Scope(span(), body);
    }

    private Code put() {
      boolean ifUnbound = cursor.accept("?");
      Code.Command key = key();
      List<Code> value = argument();
      return new Code.Put(span(), ifUnbound, key, value);
    }

    private Code get() {
      Code.Command key = key();
      return parser.withMethods(new Code.Get(span(), key));
    }

    private Code subtree() {
      Code.Name address = bracketed();
      List<Code> body = codeBraces();
      return new Code.Subtree(span(), address, body);
    }

    private Code object(@Nullable List<Code> base) {
      Code.Name self = bracketed();
      Code.Name parent = base == null ? null : bracketed();
      requireBrace();
      Span opener = parser.enter();
      List<Code.Method> methods = new ArrayList<>();
      List<Code> errors = new ArrayList<>();
      for (cursor.skipSpaceAndComments();
          !cursor.atEnd() && cursor.peek() != '}';
          cursor.skipSpaceAndComments()) {
        try {
          methods.add(method());
        } catch (DiagnosticException e) {
          errors.add(parser.invalid(e.diagnostic()));
          parser.skipRestOfGroup();
        }
      }
      parser.leave(opener, errors);
      return errors.isEmpty()
          ? new Code.ObjectLiteral(span(), base, self, parent, List.copyOf(methods))
          : errors.get(0);
    }

    private Code.Method method() {
      Code.Name name = bracketed();
      if (name == null) {
        throw expected("a method name in square brackets");
      }
      cursor.skipSpaceAndComments();
      return new Code.Method(name, argument());
    }

    private Code call() {
      List<Code> receiver = codeBraces();
      Code.Name method = literal("a method name");
      return new Code.MethodCall(span(), receiver, method);
    }

    private Code xmlns() {
      String prefix = cursor.accept(":") ? cursor.xmlName() : "";
      if (prefix.isEmpty() || prefix.contains(":")) {
        throw expected("a colon and a prefix");
      }
      String uri = literal("a namespace URI").text();
      return new Code.Xmlns(span(), prefix, uri);
    }

    private Code datalog() {
      requireBrace();
      return new DatalogParser(parser, cursor).parse(start);
    }

    /** Passes what lies between two parts. A stray space is reported, and the form still counts. */
    private void joint(String openers) {
      cursor.skipComments();
      int gap = cursor.position();
      cursor.skipSpaceAndComments();
      if (openers.indexOf(cursor.peek()) < 0) {
        cursor.moveTo(gap);
      } else if (cursor.position() > gap) {
        parser.invalid(
            Problem.BAD_SYNTAX
                .at(cursor.from(gap), "`\\" + keyword + "` cannot have a space here")
                .hint(shape()));
      }
    }

    private Code.Name path() {
      joint("\\");
      if (!cursor.accept("\\") || cursor.atEnd()) {
        throw expected("a name that starts with a backslash");
      }
      int nameStart = cursor.position();
      String name = cursor.path();
      return new Code.Name(cursor.from(nameStart), name);
    }

    private Code.Command key() {
      Code.Name name = path();
      return new Code.Command(cursor.from(name.span().start() - 1), name.text());
    }

    private List<Code.Parameter> parameters() {
      List<Code.Parameter> parameters = new ArrayList<>();
      for (Code.Name name = bracketed(); name != null; name = bracketed()) {
        boolean lazy = name.text().startsWith("~");
        Span span = name.span();
        parameters.add(
            new Code.Parameter(
                lazy
                    ? new Code.Name(
                        cursor.span(span.start() + 1, span.end()), name.text().substring(1))
                    : name,
                lazy));
      }
      return List.copyOf(parameters);
    }

    /** The literal text in square brackets; null if none start here. */
    private Code.@Nullable Name bracketed() {
      joint("[");
      if (!cursor.accept("[")) {
        return null;
      }
      int textStart = cursor.position();
      cursor.skipWhile(c -> "[]{}\\\n".indexOf(c) < 0);
      Code.Name name = trimmed(cursor.from(textStart));
      if (!cursor.accept("]")) {
        throw expected("plain text and then `]`");
      }
      return name;
    }

    /** The text of a brace group that holds no markup. */
    private Code.Name literal(String what) {
      int opener = cursor.position();
      List<Code> body = argument();
      StringBuilder text = new StringBuilder();
      if (!appendLiteral(body, text) || Strings.trim(text.toString()).isEmpty()) {
        throw new DiagnosticException(
            Problem.BAD_SYNTAX
                .at(cursor.from(opener), "`\\" + keyword + "` needs " + what + " in plain text")
                .hint(shape()));
      }
      return new Code.Name(
          trimmed(body.get(0).span().through(body.get(body.size() - 1).span())).span(),
          Strings.nfc(Strings.trim(text.toString())));
    }

    private boolean appendLiteral(List<Code> nodes, StringBuilder out) {
      for (Code node : nodes) {
        if (node instanceof Code.Text text) {
          out.append(text.text());
        } else if (node instanceof Code.Verbatim verbatim) {
          out.append(verbatim.text());
        } else if (node instanceof Code.Command command && command.name().equals("%")) {
          out.append('%');
        } else if (node instanceof Code.Group group && group.delimiter() != Code.Delimiter.BRACES) {
          out.append(group.span().text());
        } else {
          return false;
        }
      }
      return true;
    }

    private Code.Name trimmed(Span span) {
      String text = Strings.trim(span.text());
      int first = span.start() + span.text().indexOf(text);
      return new Code.Name(cursor.span(first, first + text.length()), Strings.nfc(text));
    }

    private List<Code> argument() {
      joint("{");
      List<Code> body = parser.argument();
      if (body == null) {
        throw expected("`{`");
      }
      return body;
    }

    private List<Code> codeBraces() {
      requireBrace();
      return parser.codeBraces();
    }

    private void requireBrace() {
      joint("{");
      if (cursor.peek() != '{') {
        throw expected("`{`");
      }
    }

    private Span span() {
      return cursor.from(start);
    }

    private String shape() {
      return "write `" + SHAPES.get(keyword) + "`, with no space between the parts";
    }

    private DiagnosticException expected(String what) {
      Span here = cursor.span(cursor.position(), cursor.position() + 1);
      return new DiagnosticException(
          Problem.BAD_SYNTAX.at(here, "`\\" + keyword + "` needs " + what + " here").hint(shape()));
    }
  }
}
