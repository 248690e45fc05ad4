package forest.link;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.Meta;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.Syndication;
import forest.model.Tree;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Drops private trees, and every trace of them, before the graph is made. No writer ever sees one.
 */
final class PrivacyPass {
  private static final Pattern MENTIONS_FLAG = Pattern.compile("(?i)\\\\meta\\s*\\{\\s*private");

  private final ForestConfig config;
  private final AddressBook book;
  private final Edition edition;
  private final Consumer<Diagnostic> report;
  private final Set<Tree> hidden = new HashSet<>();
  private final Set<String> addresses = new HashSet<>();
  private final Set<String> labels = new HashSet<>();

  PrivacyPass(ForestConfig config, AddressBook book, Edition edition, Consumer<Diagnostic> report) {
    this.book = book;
    this.config = config;
    this.edition = edition;
    this.report = report;
  }

  /** The trees and sections that were dropped. */
  Set<Tree> hidden() {
    return hidden;
  }

  /**
   * The documents with only what may be published. A private file's datalog rules stay, like its
   * macros.
   */
  List<Document> apply(List<Document> documents) {
    if (edition.privateTrees()) {
      return documents;
    }
    documents.forEach(this::findHidden);
    findHiddenLabels(documents);
    return hidden.isEmpty() ? documents : documents.stream().map(this::redact).toList();
  }

  /** Finds the equation labels that only private trees have. */
  private void findHiddenLabels(List<Document> documents) {
    Set<Content.Equation> equations = Collections.newSetFromMap(new IdentityHashMap<>());
    hidden.forEach(tree -> equations.addAll(tree.inventory().all(Content.Equation.class)));
    equations.forEach(equation -> labels.add(equation.label()));
    if (!labels.isEmpty()) {
      documents.stream()
          .flatMap(document -> document.trees().stream())
          .flatMap(tree -> tree.inventory().all(Content.Equation.class).stream())
          .filter(equation -> !equations.contains(equation))
          .forEach(equation -> labels.remove(equation.label()));
    }
  }

  private void findHidden(Document document) {
    if (document.trees().isEmpty() || document.trees().get(0).isForeign()) {
      return;
    }
    boolean whole =
        config.exclude().matches(document.source().name()) || mayHaveLostItsFlag(document);
    for (Tree tree : document.trees()) {
      Mention parent = tree.front().parent();
      // The parent that \subtree gave it, which holds even if a macro threw the section away.
      boolean writtenInHidden =
          parent != null
              && parent.origin().equals(tree.origin())
              && addresses.contains(parent.target());
      if (whole || writtenInHidden || config.exclude().matches(tree.address()) || isFlagged(tree)) {
        hide(tree);
        whole |= tree.equals(document.trees().get(0));
      } else if (tree.inventory().fronts().size() > 1) {
        tree.inventory().all(Content.Subtree.class).stream()
            .map(Content.Subtree::tree)
            .filter(section -> !section.isNamed() && isFlagged(section))
            .forEach(this::hide);
      }
    }
  }

  /** An error can swallow a flag, and {@code --keep-going} would then publish the file. */
  private static boolean mayHaveLostItsFlag(Document document) {
    return !document.diagnostics().isEmpty()
        && document.diagnostics().stream().anyMatch(Diagnostic::isError)
        && MENTIONS_FLAG.matcher(document.source().text()).find();
  }

  private boolean isFlagged(Tree tree) {
    for (Meta meta : tree.front().metas()) {
      if (!meta.key().equalsIgnoreCase("private")) {
        continue;
      }
      String value = Strings.trim(PlainText.of(meta.value())).toLowerCase(Locale.ROOT);
      if (value.equals("false") || (value.equals("draft") && edition.drafts())) {
        continue;
      }
      if (!value.equals("true") && !value.equals("draft")) {
        report.accept(
            Problem.PRIVATE_TREE
                .inTree(
                    tree.origin(),
                    "this tree's `private` flag is neither `true` nor `false`, so it is not published")
                .hint("write `\\meta{private}{true}` or `\\meta{private}{false}`"));
      }
      return true;
    }
    return false;
  }

  private void hide(Tree tree) {
    if (hidden.add(tree)) {
      if (tree.isNamed()) {
        addresses.add(tree.address());
      }
      tree.inventory().all(Content.Subtree.class).forEach(section -> hide(section.tree()));
    }
  }

  private Document redact(Document document) {
    if (document.trees().stream().noneMatch(this::needsRedaction)) {
      return document;
    }
    Redactor redactor = new Redactor();
    List<Tree> trees =
        document.trees().stream()
            .filter(tree -> !hidden.contains(tree))
            .map(redactor::tree)
            .toList();
    List<Syndication> syndications =
        document.syndications().stream()
            .filter(wanted -> !addresses.contains(wanted.address()))
            .toList();
    return new Document(
        document.source(),
        trees,
        document.rules(),
        syndications,
        trees.isEmpty() ? Map.of() : document.files(),
        document.diagnostics());
  }

  private boolean needsRedaction(Tree tree) {
    return hidden.contains(tree)
        || tree.inventory().nodes().stream().anyMatch(this::namesHidden)
        || tree.inventory().fronts().stream().anyMatch(this::namesHidden);
  }

  private boolean namesHidden(FrontMatter front) {
    return (front.parent() != null && isHidden(front.parent().target()))
        || front.attributions().stream().anyMatch(person -> isHidden(person.target()));
  }

  private boolean namesHidden(Content node) {
    return Redaction.of(node, this).isPresent();
  }

  boolean isHidden(Tree tree) {
    return hidden.contains(tree);
  }

  boolean isHiddenKey(String key) {
    return addresses.contains(book.addressOfKey(key));
  }

  boolean isHiddenLabel(String label) {
    return labels.contains(label);
  }

  boolean isHidden(@Nullable String target) {
    if (target == null) {
      return false;
    }
    String page = target.indexOf('#') > 0 ? target.substring(0, target.indexOf('#')) : target;
    String root = config.url().root();
    return addresses.contains(target)
        || addresses.contains(
            page.startsWith(root)
                ? Strings.nfc(SiteUrl.decode(page.substring(root.length()))).replaceFirst("/$", "")
                : page);
  }

  private final class Redactor extends Rewriter {
    @Override
    protected List<Content> replace(Content node) {
      Optional<List<Content>> replacement = Redaction.of(node, PrivacyPass.this);
      if (replacement.isPresent() && node instanceof Content.Transclusion transclusion) {
        report.accept(
            Problem.PRIVATE_TREE
                .inTree(
                    transclusion.origin(),
                    "`" + transclusion.target() + "` is not published, so nothing shows here")
                .hint("publish that tree, or take out this transclusion"));
      }
      return replacement.orElse(List.of(node));
    }

    @Override
    protected Tree replaceTree(Tree original, Tree rewritten) {
      if (hidden.contains(original)) {
        return original;
      }
      FrontMatter front = rewritten.front();
      if (front.parent() != null && isHidden(front.parent().target())) {
        front = front.withParent(null);
      }
      return rewritten.with(
          front.withAttributions(
              front.attributions().stream()
                  .map(
                      person ->
                          isHidden(person.target())
                              ? Attribution.literal(person.role(), person.name(), person.origin())
                              : person)
                  .toList()),
          rewritten.body());
    }
  }
}
