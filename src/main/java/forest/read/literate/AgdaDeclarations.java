package forest.read.literate;

import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the declarations of an Agda file by its layout, without the help of Agda. */
final class AgdaDeclarations {
  private static final String NAME = "[^\\s(){}.;@\"]++";
  private static final String ENDS = "(?![^\\s(){};])";
  private static final Pattern WORD = Skeleton.pattern(NAME);
  private static final Pattern MODULE = Skeleton.pattern("module\\s++([^\\s(){};]++)");
  private static final Pattern BLOCK =
      Skeleton.pattern(
          "(private|abstract|instance|(?:interleaved\\s++)?mutual|postulate|primitive|macro|opaque|field)"
              + ENDS);
  private static final Pattern NAMED =
      Skeleton.pattern("(data|record|constructor|pattern)\\h++(" + NAME + ")");
  private static final Pattern SIGNATURE =
      Skeleton.pattern("(?:@\\w++\\s++)?\\.?((?:(?![:=|]\\s)\\{*+" + NAME + "}*+\\s++)++):" + ENDS);
  private static final Pattern CONSTANT = Skeleton.pattern("(" + NAME + ")\\s++=\\s");
  private static final Pattern OTHER =
      Skeleton.pattern(
          "(?:open|import|variable|infix[lr]?|syntax|unfolding|unquoteDe(?:cl|f)|(?:co)?inductive|(?:no-)?eta-equality)"
              + ENDS);
  private static final Pattern WHERE = Skeleton.pattern("(?<![^\\s)}])where" + ENDS);
  private static final int DEEPEST = 100;

  private final Skeleton code;
  private final String module;
  private int depth;

  private AgdaDeclarations(Skeleton code, String module) {
    this.code = code;
    this.module = module;
  }

  /** {@code module} is the name of the file's own. */
  static void find(Skeleton code, String module) {
    new AgdaDeclarations(code, module)
        .block(code.span(0, code.text.length()), "", "function", Declaration.Rank.PUBLIC);
  }

  /** {@code kind} is what a signature in the block declares. */
  private void block(Span block, String scope, String kind, Declaration.Rank rank) {
    List<Span> statements = ++depth > DEEPEST ? List.of() : code.statements(block);
    for (int i = 0; i < statements.size(); i++) {
      Span statement = statements.get(i);
      if (readsAsKeyword(statement, scope, kind, rank)) {
        continue;
      }
      Matcher names = code.in(statement, SIGNATURE);
      boolean isSignature = names.lookingAt();
      if (isSignature || names.usePattern(CONSTANT).lookingAt()) {
        List<Span> words =
            code.in(code.span(names, 1), WORD)
                .results()
                .map(word -> code.span(word, 0))
                .filter(word -> !word.text().equals("_"))
                .toList();
        while (isSignature && i + 1 < statements.size() && isClause(statements.get(i + 1), words)) {
          i++;
        }
        for (Span word : words) {
          code.declare(scope, word, kind, rank, statement.through(statements.get(i)));
        }
      }
    }
    depth--;
  }

  private boolean readsAsKeyword(Span statement, String scope, String kind, Declaration.Rank rank) {
    Matcher keyword = code.in(statement, MODULE);
    if (keyword.lookingAt()) {
      String name = keyword.group(1);
      boolean addsName = !name.equals("_") && !(depth == 1 && name.equals(module));
      block(
          code.after(statement, WHERE),
          !addsName ? scope : scope.isEmpty() ? name : scope + "." + name,
          "function",
          rank);
    } else if (keyword.usePattern(BLOCK).lookingAt()) {
      String word = keyword.group(1);
      block(
          code.span(keyword.end(), statement.end()),
          scope,
          word.matches("postulate|primitive|field|macro") ? word : kind,
          word.equals("private") ? Declaration.Rank.PRIVATE : rank);
    } else if (keyword.usePattern(NAMED).lookingAt()) {
      String word = keyword.group(1);
      // A record's constructor is named beside the record, and not under it.
      String home =
          word.equals("constructor")
              ? scope.substring(0, Math.max(0, scope.lastIndexOf('.')))
              : scope;
      String full = code.declare(home, code.span(keyword, 2), word, rank, statement);
      if (word.equals("data") || word.equals("record")) {
        block(
            code.after(statement, WHERE),
            full,
            word.equals("data") ? "constructor" : "function",
            Declaration.Rank.MEMBER);
      }
    } else {
      return keyword.usePattern(OTHER).lookingAt();
    }
    return true;
  }

  /**
   * A clause need not hold the name whole, as with an operator, so it is whatever declares nothing
   * itself.
   */
  private boolean isClause(Span statement, List<Span> names) {
    Matcher start = code.in(statement, CONSTANT);
    if (start.lookingAt()) {
      return names.stream().anyMatch(name -> name.text().equals(start.group(1)));
    }
    return Stream.of(SIGNATURE, MODULE, BLOCK, NAMED, OTHER)
        .noneMatch(pattern -> start.usePattern(pattern).lookingAt());
  }
}
