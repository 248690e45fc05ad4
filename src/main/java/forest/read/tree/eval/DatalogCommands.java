package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.DatalogAtom;
import forest.model.DatalogTerm;
import forest.model.FrontMatter;
import forest.model.Relation;
import forest.model.Rule;
import forest.model.SectionOptions;
import forest.model.Syndication;
import forest.model.Tree;
import java.util.List;

/** The commands that add to the forest's database, ask it, or publish what it answers. */
final class DatalogCommands {
  private DatalogCommands() {}

  static void register(Builtins all) {
    for (Relation relation : Relation.values()) {
      relation
          .commands()
          .forEach(name -> all.constant("rel/" + name, Value.text(relation.globalName())));
    }
    all.command("query", 1, DatalogCommands::show);
    all.effect("execute", 1, DatalogCommands::execute);
    all.effect(
        "syndicate-current-tree-as-atom-feed",
        0,
        call ->
            call.state()
                .syndications
                .add(new Syndication.Feed(call.context().tree().nearestAddress(), call.origin())));
    all.effect("syndicate-query-as-json-blob", 2, DatalogCommands::bundle);
  }

  static Value.OfQuery query(Value value, Origin origin) {
    if (value instanceof Value.OfQuery query) {
      return query;
    }
    throw TypeErrors.expected(
        "a query", value, origin, "write one like `\\datalog{?X -: {\\rel/has-tag ?X '{draft}}}`");
  }

  /** Forester 4 lets {@code \transclude/title} put a heading over the results. */
  private static Value show(Invocation call) {
    Content results =
        new Content.Listing(query(call.value(0), call.origin()).query(), call.origin());
    SectionOptions options =
        call.state().config().isForester4()
            ? Fluids.sectionOptions(call.evaluator(), call.context())
            : SectionOptions.DEFAULT;
    return options.title() == null
        ? call.yields(results, 0)
        : call.yields(
            new Content.Subtree(
                new Tree(null, FrontMatter.EMPTY, List.of(results), call.origin()), options),
            Subtrees.SECTION_WEIGHT);
  }

  private static void execute(Invocation call) {
    Value value = call.value(0);

    if (value instanceof Value.OfRule rule) {
      call.state().rules.add(rule.rule());
    } else if (value instanceof Value.OfAtom fact) {
      call.state().rules.add(DatalogForms.rule(fact.atom(), List.of(), call.origin()));
    } else if (value instanceof Value.OfTerm term
        && term.term() instanceof DatalogTerm.Literal name) {
      // A relation that is written as content and has no terms reads as a term.
      call.state()
          .rules
          .add(new Rule(new DatalogAtom(name.key(), List.of()), List.of(), call.origin()));
    } else {
      throw TypeErrors.expected(
          "a datalog rule",
          value,
          call.origin(),
          "write one like `\\execute\\datalog{\\rel/done ?X -: {\\rel/has-tag ?X '{proved}}}`");
    }
  }

  private static void bundle(Invocation call) {
    String name = call.text(0);
    Addresses.fault(name)
        .ifPresent(
            why -> {
              throw new DiagnosticException(
                  Problem.BAD_ADDRESS
                      .at(call.origin(), "`" + name + "` cannot name a bundle: " + why)
                      .hint("the name becomes a file of the site; try letters, digits and `-`"));
            });
    call.state()
        .syndications
        .add(
            new Syndication.Bundle(
                call.context().tree().nearestAddress(),
                name,
                query(call.value(1), call.origin()).query(),
                call.origin()));
  }
}
