package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.PrivacyFlags;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Notices where a command that came to nothing may have been meant to make its tree private. */
final class LostFlags {
  private static final Pattern NAME =
      Pattern.compile("(?i)(.*/)?(private|draft|unpublished|nopublish|secret)");
  private static final Pattern ARGUMENTS =
      Pattern.compile("\\s*\\{([^{}]{1,30})}\\s*\\{([^{}]{1,10})}");

  private LostFlags() {}

  /** For a command that nothing defines. Returns whether that is all there is to say of it. */
  static boolean report(Piece.Command use, EvalState state) {
    Expr.Unknown command = use.command();
    Origin origin = new Origin(command.span(), use.calls());
    if (command.names().mayLackFlag()) {
      state.doubtPrivacy(
          ofError(
              origin,
              "an import failed, and may have defined a macro that makes this tree private"));
      return false;
    }
    Matcher arguments =
        ARGUMENTS
            .matcher(command.span().file().text())
            .region(command.span().end(), command.span().file().text().length());
    boolean isFlag =
        NAME.matcher(command.name()).matches()
            || (arguments.lookingAt()
                && PrivacyFlags.of(arguments.group(1), () -> arguments.group(2)).hides());
    if (isFlag) {
      state.doubtPrivacy(
          Problem.UNCLEAR_FLAG
              .inTree(
                  origin,
                  "`\\"
                      + command.name()
                      + "` is not defined; as it may be meant to keep this tree private, the tree is not published")
              .hint("write `\\meta{private}{true}`, or import the file that defines it"));
    }
    return isFlag;
  }

  /** For a macro whose call failed. */
  static void report(Expr.MacroUse use, Context context, EvalState state) {
    if (!use.body().isEmpty()) {
      Span body = use.body().get(0).span().through(use.body().get(use.body().size() - 1).span());
      if (PrivacyFlags.mayBeSetIn(
          new SourceFile(body.file().path(), body.file().name(), body.text()))) {
        state.doubtPrivacy(
            ofError(context.origin(use.span()), "a macro failed that may make this tree private"));
      }
    }
  }

  /** The error itself is reported already. */
  private static Diagnostic ofError(Origin origin, String cause) {
    return Problem.UNCLEAR_FLAG
        .at(origin.inTree(), cause + ", so it is not published")
        .withSeverity(Severity.INFO)
        .hint("it returns to the site once that error is mended");
  }
}
