package forest.link;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The works that trees cite, and the BibTeX entries that join the forest for that. */
final class CitationPass {
  private static final int MOST_SUGGESTIONS = 100;

  private final Map<String, Tree> trees = new HashMap<>();
  private final Map<String, Document> citable;
  private final Consumer<Diagnostic> report;
  private final Map<String, Document> joined = new TreeMap<>();
  private final Map<String, Tree> cited = new HashMap<>();
  private final Map<String, CitedWork> names = new HashMap<>();
  private int suggestions;

  CitationPass(
      List<Document> documents, Map<String, Document> citable, Consumer<Diagnostic> report) {
    this.citable = citable;
    this.report = report;
    for (Document document : documents) {
      for (Tree tree : document.trees()) {
        if (!tree.isForeign()) {
          trees.put(tree.address(), tree);
        }
      }
    }
  }

  /** Takes note of a node that may name a work: a link to a key counts as much as a citation. */
  void notice(Content node) {
    if (node instanceof Pending.Cite citation) {
      citation
          .keys()
          .forEach(key -> cited.computeIfAbsent(key, unseen -> find(unseen).orElse(null)));
    } else if (node instanceof Content.Link link) {
      find(link.target().text());
    } else if (node instanceof Content.Ref ref) {
      find(ref.target());
    } else if (node instanceof Content.Transclusion transclusion) {
      find(transclusion.target());
    }
  }

  /** Names the works, once all are noticed, and gives the documents that must join the forest. */
  Collection<Document> settle() {
    Map<CitedWork, List<Tree>> alike = new HashMap<>();
    new TreeMap<>(cited)
        .forEach(
            (key, tree) -> {
              Document entry = citable.get(key);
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
    return joined.values();
  }

  Map<String, CitedWork> namesByAddress() {
    return names;
  }

  /** All that a citation of a key depends on; empty if the key is unknown. */
  Optional<List<Object>> meaningOf(String key) {
    return Optional.ofNullable(cited.get(key))
        .map(tree -> List.of(tree.address(), requireNonNull(names.get(tree.address()))));
  }

  Content lower(Pending.Cite cite) {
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
    Tree tree = trees.get(key);
    Document entry = tree == null ? citable.get(key) : null;
    if (entry == null) {
      return Optional.ofNullable(tree);
    }
    Tree reference = entry.trees().get(0);
    if (!trees.containsKey(reference.address())) {
      joined.put(reference.address(), entry);
    }
    return Optional.of(reference);
  }

  private void reportUnknown(String key, Origin origin) {
    String advice =
        citable.isEmpty()
            ? "name your BibTeX files in forest.toml: `bibliography = [\"refs.bib\"]`"
            : "add the entry to a file of the bibliography";
    report.accept(
        Problem.UNKNOWN_CITATION
            .inTree(origin, "no BibTeX entry or tree has the key `" + key + "`")
            .hint(
                suggestions++ < MOST_SUGGESTIONS
                    ? Spelling.hint(
                        key, citable.keySet(), "", Spelling.hint(key, trees.keySet(), "", advice))
                    : advice));
  }
}
