package forest.read.literate;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.model.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the declarations of a Lean 4 file, with their namespaces. */
final class LeanDeclarations {
  private static final String PART = "(?:«[^»\\n]*+»|[\\p{L}_][\\w'!?\\p{No}]*+)";
  private static final String NAME = PART + "(?:\\." + PART + ")*+";
  private static final String MODIFIERS =
      "(?:@\\[(?:[^\\[\\]]++|\\[[^\\[\\]]*+])*+]\\s*+|(?:private|protected|public|meta|noncomputable|partial|unsafe|nonrec|scoped|local)\\s++"
          + "|(?:set_option|open|variable|omit|include)\\h[^\\n]*?\\hin\\s++)*+";
  private static final Pattern COMMAND =
      Skeleton.pattern(
          "^\\h*+("
              + MODIFIERS
              + ")(?:(namespace|section|mutual|end)\\b(?:\\h++("
              + NAME
              + "))?"
              + "|(def|theorem|lemma|abbrev|instance|structure|class(?:\\h++(?:inductive|abbrev))?|inductive|opaque|axiom|irreducible_def|alias)\\s++(?:\\(priority[^)]*+\\)\\s*+)?("
              + NAME
              + "))");
  private static final Pattern BODY = Skeleton.pattern("\\bwhere\\b|:=");
  private static final Pattern CONSTRUCTOR =
      Skeleton.pattern("(?<=\\s)\\|\\s++" + MODIFIERS + "(" + PART + ")");
  private static final Pattern FIELDS =
      Skeleton.pattern(MODIFIERS + "[(\\[{]?((?:" + PART + "\\h*+)++)(?=[(\\[{⦃]|:(?!=))");
  private static final Pattern WORD = Skeleton.pattern(PART);

  private LeanDeclarations() {}

  static void find(Skeleton code, Commands commands) {
    // A section is a scope with an empty name.
    List<String> scopes = new ArrayList<>();
    for (Matcher command = COMMAND.matcher(code.text); command.find(); ) {
      String keyword = command.group(2);
      if (keyword == null) {
        declare(
            code,
            command,
            scopes.stream().filter(scope -> !scope.isEmpty()).collect(Collectors.joining(".")),
            commands);
        continue;
      }
      List<String> parts =
          command.group(3) == null
              ? List.of("")
              : WORD.matcher(command.group(3)).results().map(MatchResult::group).toList();
      if (keyword.equals("end")) {
        scopes.subList(Math.max(0, scopes.size() - parts.size()), scopes.size()).clear();
      } else {
        parts.forEach(part -> scopes.add(keyword.equals("namespace") ? part : ""));
      }
    }
  }

  private static void declare(Skeleton code, MatchResult command, String scope, Commands commands) {
    Span name = code.span(command, 5);
    String keyword = Strings.collapse(command.group(4));
    int end = Math.max(name.end(), commands.endOf(command.start(1), command.start(4)));
    boolean isPrivate = command.group(1).matches("(?s).*\\bprivate\\s.*");
    String full =
        code.declare(
            scope,
            name,
            keyword,
            isPrivate ? Declaration.Rank.PRIVATE : Declaration.Rank.PUBLIC,
            code.span(command.start(1), end));
    Span rest = code.span(name.end(), end);
    if (keyword.endsWith("inductive")) {
      code.outsideBrackets(rest, CONSTRUCTOR)
          .forEach(
              constructor -> code.declareMember(full, code.span(constructor, 1), "constructor"));
    } else if (keyword.equals("structure") || keyword.equals("class")) {
      for (Span statement : code.statements(code.after(rest, BODY))) {
        Matcher fields = code.in(statement, FIELDS);
        if (fields.lookingAt()) {
          String kind = code.text.startsWith("::", fields.end()) ? "constructor" : "field";
          code.in(code.span(fields, 1), WORD)
              .results()
              .forEach(field -> code.declareMember(full, code.span(field, 0), kind));
        }
      }
    }
  }
}
