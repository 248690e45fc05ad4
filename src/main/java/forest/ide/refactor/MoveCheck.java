package forest.ide.refactor;

import forest.config.ConfigKey;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.ide.index.Mentions;
import forest.ide.index.Snapshot;
import forest.io.SourceKind;
import forest.link.Edition;
import forest.model.Document;
import forest.model.Mention;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the forest as a move would leave it, and finds what would mean something else. */
final class MoveCheck {
  private static final Set<Problem> UNREAD =
      Set.of(Problem.UNREADABLE_FILE, Problem.FILE_TOO_LARGE, Problem.BAD_ENCODING);
  private static final Set<Problem> MISREAD =
      Set.of(
          Problem.BAD_SYNTAX,
          Problem.UNCLOSED_BRACE,
          Problem.UNCLOSED_VERBATIM,
          Problem.UNKNOWN_IMPORT,
          Problem.IMPORT_CYCLE,
          Problem.LIMIT_EXCEEDED);

  private final Snapshot before;
  private final Snapshot after;
  private final Change change;
  private final String from;
  private final String to;

  MoveCheck(Snapshot before, Change change, String from, String to) {
    this.before = before;
    this.change = change;
    this.from = from;
    this.to = to;
    after = change.preview(before);
  }

  /** The uses that would be left behind. Anything worse is a {@link Refusal}. */
  List<Diagnostic> obstacles() {
    requireSameTrees();
    List<Diagnostic> obstacles = new ArrayList<>();
    for (Document document : before.documents()) {
      document.diagnostics().stream()
          .filter(problem -> hidesUses(document, problem))
          .findFirst()
          .ifPresent(
              problem ->
                  obstacles.add(
                      Refusal.reason(
                          problem.span(),
                          "an error may hide uses of `"
                              + from
                              + "` in this file: "
                              + problem.message(),
                          "correct it first")));
      after
          .document(change.destinationOf(document.source().path()))
          .ifPresent(moved -> compare(document, moved, obstacles));
    }
    return Diagnostic.tidy(obstacles);
  }

  private boolean hidesUses(Document document, Diagnostic problem) {
    return UNREAD.contains(problem.problem())
        || (MISREAD.contains(problem.problem()) && document.source().text().contains(from));
  }

  private void requireSameTrees() {
    List<Diagnostic> broken =
        after.config().diagnostics().stream().filter(Diagnostic::isError).toList();
    if (!broken.isEmpty()
        || (!before.config().isImplicit()
            && !renamed(before.config().home()).equals(after.config().home()))) {
      throw new Refusal(
          Refusal.reason(
              before.config().spanOfHome(),
              "the configuration cannot be rewritten",
              "write `home` on a line of its own under `[forest]`"));
    }
    for (Tree tree : before.forest().trees()) {
      if (!tree.isForeign()
          && before.document(tree.origin().inTree().file().path()).isPresent()
          && after.tree(renamed(tree.address())).isEmpty()) {
        throw new Refusal(
            Refusal.reason(
                tree.origin().inTree(),
                "after the move, no tree would have the address `" + renamed(tree.address()) + "`",
                "notes of one name are told apart by their folders; give this one an `id`, or choose another name"));
      }
    }
    Set<String> published =
        published(before).stream().map(this::renamed).collect(Collectors.toSet());
    Set<String> publishedAfter = published(after);
    if (!publishedAfter.equals(published)) {
      throw new Refusal(
          Refusal.reason(
              before.config().spanOf(ConfigKey.EXCLUDE),
              publishedAfter.containsAll(published)
                  ? "the move would publish a private tree"
                  : "the move would take a tree off the site",
              "`exclude` must match `" + to + "` if and only if it matches `" + from + "`"));
    }
  }

  private static Set<String> published(Snapshot snapshot) {
    return snapshot.forest().inEdition(Edition.PUBLISHED).index().addresses();
  }

  /** Every tree that the file names now, it must name as often afterwards. */
  private void compare(Document old, Document now, List<Diagnostic> obstacles) {
    List<Mention> wanted = Mentions.in(old);
    List<Mention> found = Mentions.in(now);
    // Rewriting keeps the order, so a mention can be paired with itself unless some came or went.
    boolean paired = wanted.size() == found.size();
    Map<String, Integer> left = new HashMap<>();
    found.forEach(mention -> left.merge(meaning(after, mention), 1, Integer::sum));
    List<Mention> lost = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      String meaning = renamed(meaning(before, wanted.get(i)));
      if (paired
          ? !meaning.equals(meaning(after, found.get(i)))
          : left.merge(meaning, -1, Integer::sum) < 0) {
        lost.add(wanted.get(i));
      }
    }
    lost.forEach(mention -> obstacles.add(leftBehind(mention)));
  }

  private Diagnostic leftBehind(Mention mention) {
    Span place = mention.origin().inTree();
    if (!before.means(mention, from)) {
      return Problem.CANNOT_REWRITE
          .inTree(
              mention.origin(),
              "this names `" + mention.target() + "`, and would name something else after the move")
          .hint("write its target out in full");
    }
    boolean computed =
        SourceKind.TREE.matches(place.file().path()) || mention.origin().calls() != null;
    return Problem.CANNOT_REWRITE
        .inTree(
            mention.origin(),
            "this use of `"
                + from
                + (computed ? "` is computed by a macro, and" : "`")
                + " cannot be rewritten")
        .hint("write the address out here, or move with `--force` and then change it by hand");
  }

  private static String meaning(Snapshot snapshot, Mention mention) {
    return snapshot.addressOf(mention.target()).orElse(mention.target());
  }

  private String renamed(String address) {
    return address.equals(from) ? to : address;
  }
}
