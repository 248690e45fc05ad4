package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.model.Addresses;
import forest.model.Attribution;
import forest.model.DateSpellings;
import forest.model.Mention;
import forest.model.TreeDate;
import java.util.Locale;
import java.util.Optional;

/** The commands that describe the tree being evaluated, and print nothing. */
final class FrontMatterCommands {
  private FrontMatterCommands() {}

  static void register(Builtins all) {
    all.effect("title", 1, call -> call.front().title(call.content(0)));
    all.effect("taxon", 1, call -> call.front().taxon(call.content(0)));
    all.effect("number", 1, call -> call.front().number(call.text(0)));
    all.effect("parent", 1, call -> call.front().parent(new Mention(call.text(0), call.origin())));
    all.effect("date", 1, call -> call.front().date(date(call)));
    all.effect("tag", 1, call -> call.front().tag(call.content(0)));
    all.effect("meta", 2, call -> call.front().meta(call.text(0), call.content(1)));
    all.effect("describes", 1, FrontMatterCommands::describes);
    for (Attribution.Role role : Attribution.Role.values()) {
      String name = role.name().toLowerCase(Locale.ROOT);
      all.effect(
          name,
          1,
          call -> call.front().attribution(Attribution.person(role, call.text(0), call.origin())));
      all.effect(
          name + "/literal",
          1,
          call ->
              call.front().attribution(Attribution.literal(role, call.content(0), call.origin())));
    }
  }

  private static TreeDate date(Invocation call) {
    String text = call.text(0);
    Optional<TreeDate> standard = TreeDate.parse(text);
    if (standard.isPresent()) {
      return standard.get();
    }
    TreeDate date = DateSpellings.read(text, call.origin());
    if (call.state().config().isForester4()) {
      return date;
    }
    throw new DiagnosticException(
        Problem.BAD_DATE
            .at(call.origin(), "the date `" + text + "` is not written as YYYY-MM-DD")
            .hint("write `\\date{" + date.iso() + "}`"));
  }

  private static void describes(Invocation call) {
    String uri = call.text(0);
    if (!Addresses.hasScheme(uri)) {
      throw new DiagnosticException(
          Problem.WRONG_TYPE
              .at(call.origin(), "`" + uri + "` is not a URI")
              .hint("write it in full, like `\\describes{https://doi.org/10.1000/182}`"));
    }
    call.front().describes(new Mention(uri, call.origin()));
  }
}
