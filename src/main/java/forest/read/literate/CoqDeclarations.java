package forest.read.literate;

import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the declarations of a Coq file, with the modules that hold them. */
final class CoqDeclarations {
  private static final String NAME = "([\\p{L}_][\\w']*+)";
  private static final Pattern FULL_STOP = Skeleton.pattern("(?<!\\.)\\.(?=\\s|\\z)");
  private static final Pattern COMMAND =
      Skeleton.pattern(
          "[\\s{}]*+((?:#\\[[^]]*+]\\s*+|(?:Local|Global|Program|Polymorphic|Monomorphic|Cumulative|Private|Canonical)\\s++)*+)"
              + "(Definition|Theorem|Lemma|Fact|Remark|Corollary|Proposition|Property|Example|(?:Co)?Fixpoint|(?:Co)?Inductive|Variant|Record|Structure|Class|Instance|Axiom|Parameter|Conjecture|Function|Equations|Ltac"
              + "|Module(?:\\s++(?:Type|Import|Export)\\b)?|Section|End)\\s++"
              + NAME);
  private static final Pattern END_OF_PROOF =
      Skeleton.pattern("\\b(?:Qed|Defined|Admitted|Abort)\\s*+\\.");
  private static final Pattern BODY = Skeleton.pattern(":=");
  private static final Pattern ALIAS = Skeleton.pattern("\\bwith\\b|:=");
  private static final Pattern CONSTRUCTOR =
      Skeleton.pattern("(?:(\\bwith\\s)|:=\\s*+\\|?|(?<![|<])\\|(?![|-]))\\s*+" + NAME);
  private static final Pattern FIELD = Skeleton.pattern("[{;]\\s*+" + NAME);

  private CoqDeclarations() {}

  static void find(Skeleton code) {
    List<MatchResult> commands = new ArrayList<>();
    List<Integer> stops = new ArrayList<>();
    int at = 0;
    for (Matcher stop = FULL_STOP.matcher(code.text); stop.find(); at = stop.end()) {
      Matcher command = code.in(code.span(at, stop.end()), COMMAND);
      if (command.lookingAt()) {
        commands.add(command.toMatchResult());
        stops.add(stop.end());
      }
    }
    // A section is a scope with an empty name.
    Deque<String> scopes = new ArrayDeque<>();
    for (int i = 0; i < commands.size(); i++) {
      MatchResult command = commands.get(i);
      String keyword = command.group(2);
      Span rest = code.span(command.end(), stops.get(i));
      if (keyword.equals("End")) {
        scopes.pollLast();
      } else if (keyword.equals("Section")) {
        scopes.add("");
      } else if (!keyword.startsWith("Module")) {
        Matcher proof =
            code.in(
                code.span(
                    rest.end(),
                    i + 1 < commands.size() ? commands.get(i + 1).start(1) : code.text.length()),
                END_OF_PROOF);
        declare(
            code,
            command,
            rest,
            proof.find() ? proof.end() : rest.end(),
            scopes.stream().filter(scope -> !scope.isEmpty()).collect(Collectors.joining(".")));
      } else if (!isAlias(code, rest)) {
        scopes.add(command.group(3));
      }
    }
  }

  /**
   * Whether a module is given in one sentence. Each {@code with} of its type has a {@code :=} of
   * its own.
   */
  private static boolean isAlias(Skeleton code, Span rest) {
    return code.outsideBrackets(rest, ALIAS).stream()
            .mapToInt(sign -> sign.group().equals("with") ? -1 : 1)
            .sum()
        > 0;
  }

  /** Constructors and fields are named in the scope of their type, and not under it. */
  private static void declare(
      Skeleton code, MatchResult command, Span rest, int end, String scope) {
    String keyword = command.group(2);
    code.declare(
        scope,
        code.span(command, 3),
        keyword,
        Declaration.Rank.PUBLIC,
        code.span(command.start(1), end));
    if (keyword.matches(".*Inductive|Variant")) {
      code.outsideBrackets(rest, CONSTRUCTOR)
          .forEach(
              part ->
                  code.declareMember(
                      scope, code.span(part, 2), part.group(1) == null ? "constructor" : keyword));
    } else if (keyword.matches("Record|Structure|Class")) {
      Span body = code.after(rest, BODY);
      int brace = code.text.substring(body.start(), body.end()).indexOf('{');
      Matcher first = code.in(code.span(body.start() + Math.max(0, brace), body.end()), FIELD);
      if (brace >= 0 && first.lookingAt()) {
        code.declareMember(scope, code.span(first, 1), "field");
        code.outsideBrackets(code.span(first.end(), body.end()), FIELD).stream()
            .filter(field -> field.group().startsWith(";"))
            .forEach(field -> code.declareMember(scope, code.span(field, 1), "field"));
      }
    }
  }
}
