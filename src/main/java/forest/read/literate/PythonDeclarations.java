package forest.read.literate;

import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the functions, classes and methods of a Python file. */
final class PythonDeclarations {
  private static final Pattern DEFINITION =
      Skeleton.pattern("(?:async\\s++)?(def|class)\\s++(\\w++)");
  private static final Pattern BODY = Skeleton.pattern(":");

  private PythonDeclarations() {}

  static void find(Skeleton code, Commands commands) {
    find(code, commands, code.span(0, code.text.length()), "");
  }

  private static void find(Skeleton code, Commands commands, Span block, String scope) {
    for (Span statement : code.statements(block)) {
      Matcher definition = code.in(statement, DEFINITION);
      if (definition.lookingAt()) {

        Span name = code.span(definition, 2);
        Declaration.Rank rank =
            !scope.isEmpty()
                ? Declaration.Rank.MEMBER
                : name.text().startsWith("_") ? Declaration.Rank.PRIVATE : Declaration.Rank.PUBLIC;
        String full =
            code.declare(
                scope,
                name,
                definition.group(1),
                rank,
                code.span(commands.startOfAttributes(statement.start()), statement.end()));
        if (definition.group(1).equals("class")) {
          find(code, commands, code.after(statement, BODY), full);
        }
      }
    }
  }
}
