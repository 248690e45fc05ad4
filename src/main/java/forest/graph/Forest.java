package forest.graph;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.LimitException;
import forest.diagnostic.Origin;
import forest.graph.datalog.Database;
import forest.link.AddressPass;
import forest.link.CrossReferences;
import forest.link.Edition;
import forest.link.PrivacyPass;
import forest.load.Sources;
import forest.model.Content;
import forest.model.Document;
import forest.model.Query;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The published trees of a forest and all that follows from them. Any thread may read it. */
public final class Forest {
  private final ForestConfig config;
  private final List<Document> documents;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final CrossReferences crossReferences;
  private final PrivacyPass privacy;
  private final TreeIndex index;
  private final Titles titles;
  private final Queries queries;
  private final BackMatter backMatter;
  private final Excerpts excerpts = new Excerpts();
  private final Map<Query, List<Tree>> answers = new ConcurrentHashMap<>();
  private final PageSizes sizes;

  private final Vertices vertices;
  private final Facts facts;
  private boolean hasCaseClashes;

  private Forest(ForestConfig config, Sources sources, Edition edition, @Nullable Forest earlier) {
    this.config = config;
    diagnostics.addAll(sources.diagnostics());
    sources.documents().forEach(document -> diagnostics.addAll(document.diagnostics()));
    List<Document> settled = AddressPass.settle(sources.documents(), diagnostics::add);
    privacy = new PrivacyPass(config, edition, diagnostics::add);
    crossReferences =
        new CrossReferences(
            privacy.apply(settled),
            privacy.citable(sources.citable()),
            config,
            edition,
            diagnostics::add);
    documents = crossReferences.documents();
    List<Tree> trees = new ArrayList<>();
    documents.forEach(document -> trees.addAll(document.trees()));
    index = new TreeIndex(config, trees, earlier == null ? null : earlier.index, diagnostics::add);
    titles = new Titles(index, config.isForester4());
    vertices = new Vertices(index, earlier == null ? null : earlier.vertices);
    Database database = new Database();
    facts = new Facts(database, index, vertices, config);
    facts.addAll(earlier == null ? null : earlier.facts);
    queries = new Queries(database, vertices);
    documents.forEach(document -> document.rules().forEach(queries::add));
    backMatter = backMatter(database, vertices, index, config, diagnostics);
    sizes = new PageSizes(this::treesOf, diagnostics::add);
  }

  /** Relates and checks the sources. It needs a thread from {@link Parallel}. */
  public static Forest of(ForestConfig config, Sources sources, Edition edition) {
    return after(null, config, sources, edition);
  }

  /**
   * The same, but quicker for what has not changed since an {@code earlier} forest of this
   * configuration.
   */
  public static Forest after(
      @Nullable Forest earlier, ForestConfig config, Sources sources, Edition edition) {
    Forest forest = new Forest(config, sources, edition, earlier);
    LinkCheck check = new LinkCheck(forest, forest.diagnostics::add);
    check.run(forest.facts.toCheck());
    forest.hasCaseClashes =
        (earlier == null || !forest.index.keepsNames() || earlier.hasCaseClashes)
            && check.findCaseClashes();
    List<Tree> loaded = forest.index.inLoadOrder();
    forest
        .vertices
        .trees(
            IntStream.range(0, loaded.size())
                .filter(i -> PageSizes.needsMeasuring(loaded.get(i)))
                .toArray())
        .forEach(forest.sizes::measure);
    return forest;
  }

  private static BackMatter backMatter(
      Database database,
      Vertices vertices,
      TreeIndex index,
      ForestConfig config,
      List<Diagnostic> diagnostics) {
    // A failed attempt uses up the rules that it tried, so this ends.
    while (true) {
      try {
        return new BackMatter(database, index, vertices, config.isForester4());
      } catch (LimitException e) {
        diagnostics.add(e.diagnostic());
      }
    }
  }

  public ForestConfig config() {
    return config;
  }

  public List<Document> documents() {
    return documents;
  }

  public TreeIndex index() {
    return index;
  }

  public CrossReferences crossReferences() {
    return crossReferences;
  }

  public Titles titles() {
    return titles;
  }

  public BackMatter backMatter() {
    return backMatter;
  }

  public PageSizes sizes() {
    return sizes;
  }

  /** The files that only private trees use. */
  public WithheldFiles withheldFiles() {
    return new WithheldFiles(config, privacy.hidden(), trees());
  }

  /** Every named tree, in list order. */
  public List<Tree> trees() {
    return index.trees();
  }

  /** The problems of the sources and of the graph. */
  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** The trees that a transclusion, a subtree or a query shows; none if the target is missing. */
  public List<Tree> treesOf(Content.Nested node) {
    if (node instanceof Content.Subtree subtree) {
      return List.of(subtree.tree());
    }
    if (node instanceof Content.Listing listing) {
      return answer(listing.query(), listing.origin());
    }
    if (!(index.resolve(((Content.Transclusion) node).target())
        instanceof Destination.ToTree found)) {
      return List.of();
    }
    return found.fragment().isEmpty()
        ? List.of(found.tree())
        : excerpts.find(found.tree(), found.fragment().substring(1)).stream().toList();
  }

  /**
   * The trees that a query finds. One that exceeds a limit finds none, and adds to the diagnostics.
   */
  public List<Tree> answer(Query query, Origin origin) {
    List<Tree> known = answers.get(query);
    return known != null ? known : firstAnswer(query, origin);
  }

  private synchronized List<Tree> firstAnswer(Query query, Origin origin) {
    List<Tree> found = List.of();
    try {
      found = queries.answer(query, origin);
    } catch (LimitException e) {
      diagnostics.add(e.diagnostic());
    }
    answers.put(query, found);
    return found;
  }
}
