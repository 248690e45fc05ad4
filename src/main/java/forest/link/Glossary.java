package forest.link;

import forest.base.Accents;
import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Pending;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.Target;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The terms that trees define, and the links to them. */
public final class Glossary {
  /**
   * Where a term is defined.
   *
   * @param key the term in lower case
   * @param text the words as the index lists them
   * @param anchor the id of the definition on the page of {@code address}
   */
  public record Definition(
      String key, List<Content> text, String address, String anchor, Origin origin) {}

  private static final Pattern NOT_IN_ANCHORS = Pattern.compile("[^\\pL\\pN]+");
  private static final Pattern NOT_FILED = Pattern.compile("[^\\pL\\pN ]");
  private static final int MOST_SUGGESTIONS = 100;

  private final Map<String, Definition> byKey = new HashMap<>();
  private final Map<String, Definition> bySingular = new HashMap<>();
  private final Map<String, Optional<Definition>> found = new HashMap<>();
  private final Set<List<String>> anchors = new HashSet<>();
  private final Consumer<Diagnostic> report;
  private int suggestions;

  Glossary(Consumer<Diagnostic> report) {
    this.report = report;
  }

  void define(Pending.Term term, String address) {
    String key = keyOf(term);
    Optional<Definition> first = find(key);
    if (key.isEmpty()) {
      report.accept(
          Problem.UNKNOWN_TERM
              .inTree(term.origin(), "this term has no text")
              .hint("write `\\deftech{open set}`"));
    } else if (first.isPresent()) {
      report.accept(
          Problem.DUPLICATE_TERM
              .inTree(term.origin(), "the term `" + key + "` is defined twice")
              .see("its links lead to", first.get().origin().inTree())
              .hint(
                  "use `\\tech` here, or give this meaning a key of its own: `\\deftech[other key]{…}`"));
    } else {
      String anchor = "term-" + NOT_IN_ANCHORS.matcher(key).replaceAll("-");
      while (!anchors.add(List.of(address, anchor))) {
        anchor += "-";
      }
      Definition definition =
          new Definition(
              key,
              term.key().isEmpty() ? forIndex(term.body()) : Content.text(term.key()),
              address,
              anchor,
              term.origin());
      byKey.put(key, definition);
      Plurals.singulars(key).forEach(singular -> bySingular.putIfAbsent(singular, definition));
    }
  }

  /** In alphabetical order, whatever their accents. */
  List<Definition> all() {
    Map<String, Definition> sorted = new TreeMap<>(Strings.CODE_POINT_ORDER);
    byKey.forEach((key, definition) -> sorted.put(sortKey(key) + "\0" + key, definition));
    return List.copyOf(sorted.values());
  }

  /** What a term is filed under: its letters and digits, without accents. */
  public static String sortKey(String key) {
    return NOT_FILED.matcher(Accents.fold(key)).replaceAll("").strip();
  }

  /** Only to be asked once all terms are defined. */
  Optional<Definition> meaningOf(Pending.Term term) {
    return found.computeIfAbsent(keyOf(term), this::find);
  }

  /** The markup for a term in the tree at {@code address}, once all are defined. */
  Content markupOf(Pending.Term term, String address) {
    String key = keyOf(term);
    Definition definition = meaningOf(term).orElse(null);
    if (term.defines()) {
      Content.Element shown = Content.Element.html("dfn", term.body());
      return definition != null && definition.origin().equals(term.origin())
          ? shown.with("id", definition.anchor())
          : shown;
    }
    if (definition == null) {
      String advice =
          "define it with `\\deftech{…}`, or name the term that it means: `\\tech[term]{…}`";
      report.accept(
          Problem.UNKNOWN_TERM
              .inTree(term.origin(), "no tree defines the term `" + key + "`")
              .hint(
                  suggestions++ < MOST_SUGGESTIONS
                      ? Spelling.hint(key, byKey.keySet(), "", advice)
                      : advice));
      return Content.Element.html("span", term.body());
    }
    // A tree that uses its own term is not its own backlink.
    Content link =
        definition.address().equals(address)
            ? Content.Element.html("a", term.body())
                .with("class", "local")
                .with("href", "#" + definition.anchor())
            : new Content.Link(
                Target.of(definition.address() + "#" + definition.anchor()),
                term.body(),
                term.origin());
    return Content.Element.html("span", List.of(link)).with("class", "term");
  }

  private Optional<Definition> find(String key) {
    return Optional.ofNullable(byKey.getOrDefault(key, bySingular.get(key)))
        .or(
            () ->
                Plurals.singulars(key).stream()
                    .map(byKey::get)
                    .filter(Objects::nonNull)
                    .findFirst());
  }

  private static String keyOf(Pending.Term term) {
    return Strings.nfc(
        Strings.collapse(
                term.key().isEmpty()
                    ? PlainText.of(
                        term.body(), node -> node instanceof Content.Citation ? "" : null)
                    : term.key())
            .toLowerCase(Locale.ROOT));
  }

  /** The index has no footnotes, numbers or sections. */
  private static List<Content> forIndex(List<Content> body) {
    return Rewriter.of(
            node ->
                node instanceof Pending pending
                    ? pending.asText()
                    : node instanceof Content.Equation equation
                        ? List.of(equation.formula())
                        : node instanceof Content.EquationRef ref
                            ? Content.text(ref.unresolved())
                            : node instanceof Content.Footnote
                                    || node instanceof Content.Citation
                                    || node instanceof Content.Nested
                                ? List.of()
                                : List.of(node))
        .content(body);
  }
}
