package forest.link;

import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Declaration;
import forest.model.Document;
import forest.model.Pending;
import forest.model.PlainText;
import forest.read.literate.AgdaHtml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The declarations that an edition shows, and what a name means among them. Any thread may read it.
 */
public final class DeclarationIndex {
  private final List<Declaration> all = new ArrayList<>();
  private final Map<String, List<Declaration>> byEnding = new HashMap<>();

  /** For each module's address, the id that each anchor of Agda's leads to. */
  private final Map<String, Map<String, String>> anchors = new HashMap<>();

  /**
   * A declaration counts only if its anchor is still in its tree: a comment or a private section
   * may have held it.
   */
  DeclarationIndex(List<Document> modules) {
    for (Document module : modules) {
      Map<String, String> ids = new HashMap<>();
      collectIds(module.trees().get(0).body(), ids);
      for (Declaration declaration : module.declarations()) {
        if (ids.containsKey(declaration.id())) {
          ids.put(AgdaHtml.anchorAt(declaration.span().start()), declaration.id());
          add(declaration);
        }
      }
      anchors.put(module.trees().get(0).address(), ids);
    }
  }

  /** In the order of their modules' addresses, and of their text. */
  public List<Declaration> all() {
    return Collections.unmodifiableList(all);
  }

  /**
   * What a name may mean: the declarations with that full name, or else those whose names end in
   * it. Only the best rank is given.
   */
  public List<Declaration> find(String name) {
    List<Declaration> named = byEnding.getOrDefault(name, List.of());
    List<Declaration> exact =
        named.stream().filter(declaration -> declaration.name().equals(name)).toList();
    List<Declaration> found = exact.isEmpty() ? named : exact;
    Optional<Declaration.Rank> best =
        found.stream().map(Declaration::rank).min(Comparator.naturalOrder());
    return found.stream()
        .filter(declaration -> Optional.of(declaration.rank()).equals(best))
        .toList();
  }

  /**
   * What code in prose surely names. A name is sought in the scopes around it, from the innermost
   * out.
   */
  Optional<Declaration> find(Pending.CodeName code) {
    List<Declaration> named =
        byEnding.getOrDefault(code.name(), List.of()).stream()
            .filter(
                declaration ->
                    declaration.language().equals(code.language())
                        && (declaration.rank() != Declaration.Rank.PRIVATE
                            || declaration
                                .span()
                                .file()
                                .path()
                                .equals(code.origin().span().file().path())))
            .toList();
    for (int end = code.scope().length();
        end >= 0 && !named.isEmpty();
        end = end == 0 ? -1 : Math.max(0, code.scope().lastIndexOf('.', end - 1))) {
      String full = end == 0 ? code.name() : code.scope().substring(0, end) + "." + code.name();
      List<Declaration> inScope =
          named.stream().filter(declaration -> declaration.name().equals(full)).toList();
      if (!inScope.isEmpty()) {
        return inScope.size() == 1 ? Optional.of(inScope.get(0)) : Optional.empty();
      }
    }
    // Out of its scope, a single letter or the bare name of a field is more likely a variable.
    boolean isDistinctive =
        named.size() == 1
            && (code.name().contains(".")
                || (code.name().length() > 1 && !named.get(0).kind().equals("field"))
                || code.name().charAt(0) > 0x3FF);
    return isDistinctive ? Optional.of(named.get(0)) : Optional.empty();
  }

  /** Where a link of Agda's leads: to the page alone if the definition is not shown. */
  String lead(String target) {
    String[] parts = target.split("#", 2);
    String id = parts.length > 1 ? anchors.getOrDefault(parts[0], Map.of()).get(parts[1]) : null;
    return id == null ? parts[0] : parts[0] + "#" + id;
  }

  /**
   * A slip of the fingers, a move to another namespace, or else the name that starts most alike.
   */
  Optional<String> nearest(String name) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    return Spelling.nearest(name, byEnding.keySet())
        .or(() -> Optional.of(last).filter(byEnding::containsKey))
        .or(() -> Spelling.nearest(last, byEnding.keySet()))
        .map(ending -> find(ending).get(0).name())
        .or(
            () ->
                all.stream()
                    .map(Declaration::name)
                    .max(
                        Comparator.comparingInt(
                            other -> Arrays.mismatch(other.toCharArray(), name.toCharArray())))
                    .filter(other -> other.regionMatches(0, name, 0, 3)));
  }

  private void add(Declaration declaration) {
    all.add(declaration);
    String name = declaration.qualifiedName();
    for (int start = 0;
        start >= 0;
        start = name.indexOf('.', start + 1) < 0 ? -1 : name.indexOf('.', start + 1) + 1) {
      byEnding.computeIfAbsent(name.substring(start), key -> new ArrayList<>(1)).add(declaration);
    }
  }

  private static void collectIds(List<Content> content, Map<String, String> ids) {
    for (Content node : content) {
      if (node instanceof Content.CodeBlock block) {
        block.marks().forEach(mark -> ids.put(mark.id(), mark.id()));
      } else if (node instanceof Content.Subtree section) {
        collectIds(section.tree().body(), ids);
      } else if (node instanceof Content.Element element) {
        element.attribute("id").map(PlainText::of).ifPresent(id -> ids.put(id, id));
        collectIds(element.children(), ids);
      }
    }
  }
}
