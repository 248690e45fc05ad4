package forest.link;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Names the works that trees cite. A BibTeX entry joins the forest if a tree cites or links to it.
 */
final class CitationPass {
  private static final int MOST_SUGGESTIONS = 100;

  private final Map<String, Tree> trees = new HashMap<>();
  private final AddressBook addresses;
  private final Memo<Document, LinkedSources.Rewritten> memo;
  private final Consumer<Diagnostic> report;
  private final Map<String, Document> joined = new TreeMap<>();
  private final Map<String, Tree> cited = new HashMap<>();
  private final Map<String, CitedWork> names = new HashMap<>();
  private int suggestions;

  CitationPass(
      AddressBook addresses,
      Memo<Document, LinkedSources.Rewritten> memo,
      Consumer<Diagnostic> report) {
    this.addresses = addresses;
    this.memo = memo;
    this.report = report;
  }

  List<Document> apply(List<Document> documents) {
    List<Document> citing = Documents.holding(documents, Pending.Cite.class::isInstance);
    if (citing.isEmpty() && keys().isEmpty()) {
      memo.clear();
      return documents;
    }
    List<Tree> local =
        Documents.treesOf(documents).stream().filter(tree -> !tree.isForeign()).toList();
    local.forEach(tree -> trees.put(tree.address(), tree));
    (keys().isEmpty() ? Documents.treesOf(citing) : local)
        .forEach(tree -> tree.inventory().nodes().forEach(this::notice));
    nameWorks();
    List<Document> linked = citing.stream().map(this::link).toList();
    memo.endRound();
    return Stream.concat(
            Documents.replacing(documents, citing, linked).stream(), joined.values().stream())
        .toList();
  }

  private Document link(Document document) {
    List<Optional<?>> meanings =
        document.trees().stream()
            .flatMap(tree -> tree.inventory().all(Pending.Cite.class).stream())
            .flatMap(cite -> cite.keys().stream())
            .<Optional<?>>map(this::meaningOf)
            .toList();
    return memo.get(
            document,
            known -> known.stillMeans(meanings),
            unlinked ->
                new LinkedSources.Rewritten(
                    meanings,
                    Rewriter.of(
                            node ->
                                List.of(
                                    node instanceof Pending.Cite cite ? citationOf(cite) : node))
                        .document(unlinked)))
        .document();
  }

  private Set<String> keys() {
    return addresses.bibliography().keys();
  }

  /** Takes note of a node that may name a work: a link to a key counts as much as a citation. */
  private void notice(Content node) {
    if (node instanceof Pending.Cite citation) {
      citation
          .keys()
          .forEach(key -> cited.computeIfAbsent(key, unseen -> find(unseen).orElse(null)));
    } else if (node instanceof Content.TreeReference reference) {
      find(reference.treeTarget());
    }
  }

  /** Works that would be named alike get letters. */
  private void nameWorks() {
    Map<CitedWork, List<Tree>> alike = new HashMap<>();
    new TreeMap<>(cited)
        .forEach(
            (key, tree) -> {
              Document entry = addresses.bibliography().find(key).orElse(null);
              CitedWork name =
                  CitedWork.of(
                      tree,
                      entry == null ? null : entry.trees().get(0),
                      address -> Optional.ofNullable(trees.get(address)));
              alike.computeIfAbsent(name, unused -> new ArrayList<>()).add(tree);
            });
    alike.forEach(
        (name, works) -> {
          for (int i = 0; i < works.size(); i++) {
            names.put(works.get(i).address(), works.size() == 1 ? name : name.lettered(i));
          }
        });
  }

  Map<String, CitedWork> namesByAddress() {
    return names;
  }

  /** All that a citation of a key depends on; empty if the key is unknown. */
  private Optional<List<Object>> meaningOf(String key) {
    return Optional.ofNullable(cited.get(key))
        .map(tree -> List.of(tree.address(), requireNonNull(names.get(tree.address()))));
  }

  private Content citationOf(Pending.Cite cite) {
    return new Content.Citation(
        cite.keys().stream().map(key -> workOf(key, cite.origin())).toList(), cite.body());
  }

  private Content.Citation.Work workOf(String key, Origin origin) {
    Tree tree = cited.get(key);
    if (tree == null) {
      reportUnknown(key, origin);
      return new Content.Citation.Work(
          null,
          List.of(Content.Element.html("span", Content.text(key + "?")).with("class", "unknown")));
    }
    String label = requireNonNull(names.get(tree.address())).label();
    return new Content.Citation.Work(
        tree.address(),
        List.of(new Content.Link(Target.of(tree.address()), Content.text(label), origin)));
  }

  private Optional<Tree> find(String key) {
    Tree tree = trees.get(addresses.addressOfKey(key));
    if (tree != null) {
      return Optional.of(tree);
    }
    Optional<Document> entry = addresses.freeEntry(key);
    entry.ifPresent(found -> joined.put(found.trees().get(0).address(), found));
    return entry.map(found -> found.trees().get(0));
  }

  private void reportUnknown(String key, Origin origin) {
    String advice =
        keys().isEmpty()
            ? "name your BibTeX files in forest.toml: `bibliography = [\"refs.bib\"]`"
            : "add the entry to a file of the bibliography";
    report.accept(
        Problem.UNKNOWN_CITATION
            .inTree(origin, "no BibTeX entry or tree has the key `" + key + "`")
            .hint(
                suggestions++ < MOST_SUGGESTIONS
                    ? Spelling.hint(key, keys(), "", Spelling.hint(key, trees.keySet(), "", advice))
                    : advice));
  }
}
