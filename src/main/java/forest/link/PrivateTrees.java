package forest.link;

import forest.config.FileScreen;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.Document;
import forest.model.Mention;
import forest.model.Meta;
import forest.model.MetaKey;
import forest.model.PrivacyFlags;
import forest.model.Tree;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which trees an edition withholds, and why. */
public final class PrivateTrees {
  /** Why a tree is withheld. A section has the reason of the tree around it. */
  public enum Reason {
    EXCLUDED(FileScreen.EXCLUDED),
    FLAGGED("it is marked as private"),
    DRAFT("it is a draft"),
    UNMARKED("it is not marked as public"),
    IN_DOUBT("it may be meant to be private; see `forest check`");

    private final String text;

    Reason(String text) {
      this.text = text;
    }

    public String text() {
      return text;
    }
  }

  private final FileScreen screen;
  private final Edition edition;
  private final Consumer<Diagnostic> report;
  private final Map<Tree, Reason> reasons = new HashMap<>();
  private final Set<String> addresses = new HashSet<>();

  public PrivateTrees(ResolvedSources sources, Edition edition, Consumer<Diagnostic> report) {
    screen = sources.screen();
    this.edition = edition;
    this.report = report;
    if (!edition.privateTrees()) {
      List<Document> own =
          sources.documents().stream()
              .filter(
                  document -> !document.trees().isEmpty() && !document.trees().get(0).isForeign())
              .toList();
      own.forEach(this::findIn);
      new PublicMarks(sources.config(), screen, report)
          .unmarked(own, document -> !contains(document.trees().get(0)))
          .forEach(document -> document.trees().forEach(tree -> hide(tree, Reason.UNMARKED)));
    }
  }

  /** The named trees and the sections. */
  public Set<Tree> all() {
    return Collections.unmodifiableSet(reasons.keySet());
  }

  public Optional<Reason> reasonFor(Tree tree) {
    return Optional.ofNullable(reasons.get(tree));
  }

  boolean contains(Tree tree) {
    return reasons.containsKey(tree);
  }

  boolean hasAddress(String address) {
    return addresses.contains(address);
  }

  private void findIn(Document document) {
    Path file = document.source().path();
    Reason ofFile = screen.excludes(file) ? Reason.EXCLUDED : null;
    for (Tree tree : document.trees()) {
      boolean isFirst = tree.equals(document.trees().get(0));
      Reason reason =
          ofFile != null
              ? ofFile
              : screen.excludesAddress(file, tree.address()) ? Reason.EXCLUDED : ofFlags(tree);
      if (reason == null || (reason == Reason.DRAFT && isFirst)) {
        reason =
            isFirst ? (isInDoubt(document) ? Reason.IN_DOUBT : reason) : ofParent(tree, document);
      }
      if (reason != null) {
        hide(tree, reason);
        ofFile = isFirst ? reason : ofFile;
      } else if (tree.inventory().fronts().size() > 1) {
        for (Content.Subtree section : tree.inventory().all(Content.Subtree.class)) {
          Reason own = section.tree().isNamed() ? null : ofFlags(section.tree());
          if (own != null) {
            hide(section.tree(), own);
          }
        }
      }
    }
  }

  /** The parent that \subtree gave it, which holds even if a macro threw the section away. */
  private @Nullable Reason ofParent(Tree tree, Document document) {
    Mention parent = tree.front().parent();
    return parent == null || !parent.origin().equals(tree.origin()) || !hasAddress(parent.target())
        ? null
        : document.trees().stream()
            .filter(other -> other.address().equals(parent.target()))
            .findFirst()
            .map(reasons::get)
            .orElse(Reason.FLAGGED);
  }

  /** An error can swallow a flag, and {@code --keep-going} would then publish the file. */
  private static boolean isInDoubt(Document document) {
    List<Diagnostic> problems = document.diagnostics();
    return !problems.isEmpty()
        && (problems.stream().anyMatch(found -> found.problem() == Problem.UNCLEAR_FLAG)
            || (problems.stream().anyMatch(found -> found.isError())
                && (!SourceKind.NOTE.matches(document.source().path())
                    || document.source().text().contains("\\meta"))
                && PrivacyFlags.mayBeSetIn(document.source())));
  }

  private @Nullable Reason ofFlags(Tree tree) {
    Reason found = null;
    for (Meta meta : tree.front().metas()) {
      PrivacyFlags.Verdict verdict = PrivacyFlags.of(meta);
      if (verdict == PrivacyFlags.Verdict.UNCLEAR) {
        report.accept(unclear(tree, meta.key()));
        return Reason.IN_DOUBT;
      }
      if (verdict == PrivacyFlags.Verdict.PRIVATE) {
        return Reason.FLAGGED;
      }
      found = verdict == PrivacyFlags.Verdict.DRAFT && !edition.drafts() ? Reason.DRAFT : found;
    }
    return found;
  }

  private static Diagnostic unclear(Tree tree, String key) {
    return key.equalsIgnoreCase(MetaKey.PRIVATE.key())
        ? Problem.PRIVATE_TREE
            .inTree(
                tree.origin(),
                "this tree's `private` flag is neither `true` nor `false`, so it is not published")
            .hint("write `\\meta{private}{true}` or `\\meta{private}{false}`")
        : Problem.UNCLEAR_FLAG
            .inTree(
                tree.origin(),
                "the meta `"
                    + key
                    + "` may be meant to keep this tree private, so it is not published")
            .hint("write `\\meta{private}{true}` if so; if not, mend or rename that meta");
  }

  private void hide(Tree tree, Reason reason) {
    if (reasons.putIfAbsent(tree, reason) == null) {
      if (tree.isNamed()) {
        addresses.add(tree.address());
      }
      tree.inventory().all(Content.Subtree.class).forEach(section -> hide(section.tree(), reason));
    }
  }
}
