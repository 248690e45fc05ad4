package forest.read.literate;

import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the declarations at the top level of a Haskell file, with their constructors, fields and
 * methods.
 */
final class HaskellDeclarations {
  private static final String OPERATOR = "[-!#$%&*+./<=>?@\\\\^|~:\\p{Sm}]++";
  private static final String NAME = "(?:[\\p{L}_][\\w']*+|\\(" + OPERATOR + "\\))";
  private static final Pattern WORD = Skeleton.pattern("[\\p{L}_][\\w']*+|(?<=\\()" + OPERATOR);
  private static final Pattern SIGNATURE =
      Skeleton.pattern(
          "(?:pattern\\s++|foreign\\s++import\\s++\\w++\\s++(?:(?:un)?safe\\s++)?(?:\"++\\s++)?)?("
              + NAME
              + "(?:\\s*+,\\s*+"
              + NAME
              + ")*+)\\s*+(?:::|∷)");
  private static final Pattern TYPE =
      Skeleton.pattern("(data|newtype|type|class)\\s++(?!instance\\b|role\\b)(?:family\\s++)?");
  private static final Pattern HEAD_END = Skeleton.pattern("=>|=|\\bwhere\\b");
  private static final Pattern TYPE_NAME = Skeleton.pattern("\\p{Lu}[\\w']*+");
  private static final Pattern CONSTRUCTOR =
      Skeleton.pattern(
          "(?<=\\s)[=|]\\s++(?:forall[^.]*+\\.\\s*+)?(?:[^=|{]*=>\\s*+)?(\\p{Lu}[\\w']*+)");
  private static final Pattern FIELD =
      Skeleton.pattern(
          "[{,]\\s*+(\\p{Ll}[\\w']*+|_[\\w']++)(?=(?:\\s*+,\\s*+[\\w']++)*+\\s*+(?:::|∷))");
  private static final Pattern WHERE = Skeleton.pattern("\\bwhere\\b");
  private static final Pattern KEYWORD =
      Skeleton.pattern(
          "(?:module|import|instance|deriving|infix[lr]?|default|foreign|data|newtype|type|class)\\b(?!')|#");
  private static final Pattern EQUATION =
      Skeleton.pattern("(\\p{Ll}[\\w']*+)(?=\\s*+[=|]\\s|\\s++[\\w(\\[][^=]*+=)");

  private HaskellDeclarations() {}

  static void find(Skeleton code) {
    List<Span> statements = code.statements(code.span(0, code.text.length()));
    for (int i = 0; i < statements.size(); i++) {
      Span statement = statements.get(i);
      Matcher type = code.in(statement, TYPE);
      Matcher signature = code.in(statement, SIGNATURE);
      Matcher equation = code.in(statement, EQUATION);
      boolean isSignature = signature.lookingAt();
      if (type.lookingAt()) {
        declareType(code, statement, type);
      } else if (isSignature
          || (!code.in(statement, KEYWORD).lookingAt() && equation.lookingAt())) {
        List<Span> names =
            code.in(code.span(isSignature ? signature : equation, 1), WORD)
                .results()
                .map(name -> code.span(name, 0))
                .toList();
        while (i + 1 < statements.size() && isClause(code, statements.get(i + 1), names)) {
          i++;
        }
        for (Span name : names) {
          code.declare(
              "", name, "function", Declaration.Rank.PUBLIC, statement.through(statements.get(i)));
        }
      }
    }
  }

  private static boolean isClause(Skeleton code, Span statement, List<Span> names) {
    String left = code.text.substring(statement.start(), statement.end()).split("\\s[=|]\\s", 2)[0];
    List<String> words = List.of(left.split("[\\s()`]+"));
    return !code.in(statement, SIGNATURE).lookingAt()
        && !code.in(statement, KEYWORD).lookingAt()
        && names.stream().map(Span::text).anyMatch(words::contains);
  }

  private static void declareType(Skeleton code, Span statement, MatchResult keyword) {
    Span rest = code.span(keyword.end(), statement.end());
    int head =
        code.outsideBrackets(rest, HEAD_END).stream()
            .findFirst()
            .filter(end -> end.group().equals("=>"))
            .map(MatchResult::end)
            .orElse(rest.start());
    Matcher name = code.in(code.span(head, rest.end()), TYPE_NAME);
    if (!name.find()) {
      return;
    }
    String kind = keyword.group(1);
    code.declare("", code.span(name, 0), kind, Declaration.Rank.PUBLIC, statement);
    if (kind.equals("type")) {
      return;
    }
    for (Span member : code.statements(code.after(rest, WHERE))) {
      Matcher signature = code.in(member, SIGNATURE);
      if (signature.lookingAt()) {
        code.in(code.span(signature, 1), WORD)
            .results()
            .forEach(
                word ->
                    code.declareMember(
                        "", code.span(word, 0), kind.equals("class") ? "method" : "constructor"));
      }
    }
    if (!kind.equals("class")) {
      code.outsideBrackets(rest, CONSTRUCTOR)
          .forEach(constructor -> code.declareMember("", code.span(constructor, 1), "constructor"));
      code.in(rest, FIELD)
          .results()
          .forEach(field -> code.declareMember("", code.span(field, 1), "field"));
    }
  }
}
