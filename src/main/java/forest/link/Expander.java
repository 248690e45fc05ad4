package forest.link;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.model.Rule;
import forest.model.Syndication;
import forest.model.Tree;
import forest.read.markdown.Markdown;
import forest.read.tree.eval.Libraries;
import forest.read.tree.eval.TreeReader;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parsed;
import forest.read.tree.syntax.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads each language where it stands inside the other: {@code \markdown} in trees, and {@code
 * forest} fences in notes.
 */
final class Expander extends Rewriter {
  private final Document document;
  private final ForestConfig config;
  private final TreeReader reader;
  private final List<Diagnostic> diagnostics;
  private final List<Document> fences = new ArrayList<>();

  /** What earlier fences imported and defined, which later ones see. */
  private final List<Code> declarations = new ArrayList<>();

  private final List<Code.Import> imports = new ArrayList<>();

  Expander(Document document, ForestConfig config, Libraries libraries) {
    this.document = document;
    this.config = config;
    reader = new TreeReader(config, libraries);
    diagnostics = new ArrayList<>(document.diagnostics());
  }

  /** It needs a thread from {@link Parallel}. */
  Document expand() {
    List<Tree> trees = new ArrayList<>(document(document).trees());
    List<Rule> rules = new ArrayList<>(document.rules());
    List<Syndication> syndications = new ArrayList<>(document.syndications());
    FrontMatter front = trees.get(0).front();
    for (Document fence : fences) {
      front = merged(front, fence.trees().get(0).front());
      trees.addAll(fence.trees().subList(1, fence.trees().size()));
      rules.addAll(fence.rules());
      syndications.addAll(fence.syndications());
    }
    trees.set(0, trees.get(0).with(front, trees.get(0).body()));
    return new Document(
        document.source(),
        trees,
        rules,
        syndications,
        document.files(),
        document.attachments(),
        document.declarations(),
        diagnostics);
  }

  @Override
  protected List<Content> replace(Content node) {
    if (node instanceof Pending.Markdown markdown) {
      return Markdown.read(markdown, config, diagnostics::add);
    }
    return node instanceof Pending.TreeCode fence
        ? evaluate(Parser.parse(fence.code()))
        : List.of(node);
  }

  private List<Content> evaluate(Parsed own) {
    imports.addAll(own.imports());
    Parsed whole =
        new Parsed(
            own.file(), both(declarations, own.nodes()), List.copyOf(imports), own.diagnostics());
    own.nodes().stream().filter(Expander::declares).forEach(declarations::add);
    Document fence = document(reader.read(document.trees().get(0).address(), whole).document());
    diagnostics.addAll(fence.diagnostics());
    fences.add(fence);
    return fence.trees().get(0).body();
  }

  private static boolean declares(Code code) {
    return code instanceof Code.Import
        || code instanceof Code.Definition
        || code instanceof Code.Namespace
        || code instanceof Code.Open
        || code instanceof Code.Alloc
        || code instanceof Code.Xmlns;
  }

  /** The note's own metas come last, so that no fence can publish a private note. */
  private static FrontMatter merged(FrontMatter note, FrontMatter fence) {
    return new FrontMatter(
        fence.title() == null ? note.title() : fence.title(),
        fence.taxon() == null ? note.taxon() : fence.taxon(),
        fence.number() == null ? note.number() : fence.number(),
        fence.parent() == null ? note.parent() : fence.parent(),
        note.anchor(),
        both(note.attributions(), fence.attributions()),
        both(note.dates(), fence.dates()),
        both(note.tags(), fence.tags()),
        both(fence.metas(), note.metas()),
        both(note.describes(), fence.describes()));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
