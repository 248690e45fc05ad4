package forest.graph;

import forest.base.Strings;
import forest.config.Word;
import forest.graph.datalog.Database;
import forest.graph.datalog.Goal;
import forest.graph.datalog.Neighbours;
import forest.model.Attribution;
import forest.model.Relation;
import forest.model.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The lists under a tree's body, and the people whom its heading credits. */
public final class BackMatter {
  /** One list, such as the backlinks. */
  public record Listing(Word name, List<Tree> trees) {
    /** The English name, by which the XML and style sheets know the list. */
    public String title() {
      return name.name().charAt(0) + name.key().substring(1);
    }
  }

  private final TreeIndex index;
  private final Vertices vertices;
  private final boolean forester4;
  private final BitSet isReference;
  private final Neighbours references;
  private final Neighbours transcludedBy;
  private final Neighbours transcludes;
  private final Neighbours linkedFrom;
  private final Neighbours linksTo;
  private final Neighbours contributedTo;
  private final Neighbours contributors;

  BackMatter(Database database, TreeIndex index, Vertices vertices, boolean forester4) {
    this.index = index;
    this.vertices = vertices;
    this.forester4 = forester4;
    database.startQuery(null);
    isReference =
        database.answers(List.of(Facts.goal(Relation.IS_REFERENCE, Goal.variable(0))), List.of());
    references = database.neighbours(Relation.REFERENCES.globalName(), false);
    transcludedBy = database.neighbours(Relation.TRANSCLUDES.globalName(), true);
    transcludes = database.neighbours(Relation.TRANSCLUDES.globalName(), false);
    linkedFrom = database.neighbours(Relation.LINKS_TO.globalName(), true);
    linksTo = database.neighbours(Relation.LINKS_TO.globalName(), false);
    contributedTo = database.neighbours(Relation.HAS_DIRECT_CONTRIBUTOR.globalName(), true);
    contributors =
        database.neighbours(
            (forester4 ? Relation.HAS_CONTRIBUTOR : Relation.HAS_INDIRECT_CONTRIBUTOR).globalName(),
            false);
  }

  /**
   * The five lists, empty ones too. A gathering page has those of all the trees that it gathers.
   */
  public List<Listing> of(Tree tree) {
    return List.of(
        new Listing(Word.REFERENCES, vertices.trees(around(tree, references))),
        new Listing(Word.CONTEXT, vertices.trees(around(tree, transcludedBy))),
        new Listing(Word.BACKLINKS, backlinks(tree)),
        new Listing(Word.RELATED, vertices.trees(filter(around(tree, linksTo), false))),
        new Listing(
            Word.CONTRIBUTIONS,
            vertices.trees(
                forester4
                    ? around(tree, contributedTo)
                    : filter(around(tree, contributedTo), true))));
  }

  public List<Tree> backlinks(Tree tree) {
    return vertices.trees(around(tree, linkedFrom));
  }

  public List<Tree> links(Tree tree) {
    return vertices.trees(around(tree, linksTo));
  }

  public List<Tree> transcluded(Tree tree) {
    return vertices.trees(around(tree, transcludes));
  }

  List<Tree> context(Tree tree) {
    return vertices.trees(around(tree, transcludedBy));
  }

  public boolean isReference(Tree tree) {
    return vertices.of(tree) >= 0 && isReference.get(vertices.of(tree));
  }

  /** A tree's own authors and contributors, then the contributors of what it transcludes. */
  public List<Attribution> credits(Tree tree) {
    int vertex = vertices.of(tree);
    List<Attribution> own = tree.front().attributions();
    int[] others =
        vertex < 0 ? new int[0] : forester4 ? contributorsUnder(vertex) : contributors.of(vertex);
    if (others.length == 0 && !forester4) {
      return own;
    }
    List<Attribution> credits =
        new ArrayList<>(
            own.stream().filter(person -> !forester4 || !isAlsoAuthor(person, own)).toList());
    Set<Tree> listed = new HashSet<>();
    own.forEach(
        person ->
            Optional.ofNullable(person.target())
                .flatMap(index::tree)
                .ifPresent(page -> listed.addAll(index.meant(page))));
    for (Tree person : vertices.trees(others)) {
      if (listed.add(person)) {
        credits.add(
            Attribution.person(
                Attribution.Role.CONTRIBUTOR, index.targetOf(person), tree.origin()));
      }
    }
    if (forester4) {
      addContributorsWithoutTrees(others, tree, credits);
    }
    return credits.stream().map(this::asTextIfUntitled).toList();
  }

  private void addContributorsWithoutTrees(int[] people, Tree tree, List<Attribution> credits) {
    Arrays.stream(people)
        .mapToObj(vertices::targetOf)
        .flatMap(Optional::stream)
        .sorted(Strings.CODE_POINT_ORDER)
        .filter(name -> credits.stream().noneMatch(known -> name.equals(known.target())))
        .toList()
        .forEach(
            name ->
                credits.add(Attribution.person(Attribution.Role.CONTRIBUTOR, name, tree.origin())));
  }

  private static boolean isAlsoAuthor(Attribution person, List<Attribution> all) {
    return person.role() == Attribution.Role.CONTRIBUTOR
        && all.stream()
            .anyMatch(
                other ->
                    other.role() == Attribution.Role.AUTHOR && other.name().equals(person.name()));
  }

  private Attribution asTextIfUntitled(Attribution person) {
    String target = person.target();
    boolean isText =
        forester4
            && target != null
            && index.tree(target).filter(tree -> tree.front().title() != null).isEmpty();
    return isText ? Attribution.literal(person.role(), person.name(), person.origin()) : person;
  }

  /** Forester 4 credits the declared contributors of a tree, and of the non-references under it. */
  private int[] contributorsUnder(int root) {
    BitSet found = new BitSet();
    Set<Integer> seen = new HashSet<>(List.of(root));
    for (Deque<Integer> queue = new ArrayDeque<>(seen); !queue.isEmpty(); ) {
      int vertex = queue.remove();
      if (vertex == root || !isReference.get(vertex)) {
        Arrays.stream(contributors.of(vertex)).forEach(found::set);
      }
      Arrays.stream(transcludes.of(vertex)).filter(seen::add).forEach(queue::add);
    }
    return found.stream().toArray();
  }

  private int[] around(Tree page, Neighbours neighbours) {
    List<Tree> meant = index.meant(page);
    return meant.size() == 1
        ? neighbours.of(vertices.of(page))
        : meant.stream()
            .flatMapToInt(tree -> Arrays.stream(neighbours.of(vertices.of(tree))))
            .sorted()
            .distinct()
            .toArray();
  }

  private int[] filter(int[] found, boolean wantReferences) {
    int kept = 0;
    for (int vertex : found) {
      if (isReference.get(vertex) == wantReferences) {
        found[kept++] = vertex;
      }
    }
    return Arrays.copyOf(found, kept);
  }
}
