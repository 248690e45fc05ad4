package forest.write.html;

import forest.base.Accents;
import forest.base.Strings;
import forest.config.CitationSettings;
import forest.config.Word;
import forest.graph.BackMatter;
import forest.layout.Section;
import forest.model.Content;
import forest.model.Inventory;
import forest.model.Tree;
import forest.write.Fragment;
import forest.write.Markup;
import forest.write.ReferenceList;
import forest.write.RenderContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Writes the lists under a tree's body. */
final class HtmlBackMatter {
  /** A link's text is a label, such as "Gro1960b" or "12", if it is short and has a digit. */
  private static final Pattern LABEL = Pattern.compile("(?=.*\\d).{1,30}");

  private final RenderContext context;
  private final HtmlSections sections;
  private final Map<Tree, Map<Tree, List<Content>>> sentences = new ConcurrentHashMap<>();

  HtmlBackMatter(RenderContext context, HtmlSections sections) {
    this.context = context;
    this.sections = sections;
  }

  /**
   * A home page lists only its backlinks, and the works of the bibliography that its labels stand
   * for.
   */
  void write(Placement place, boolean isHome, Markup out) {
    Tree tree = place.section().tree();
    for (BackMatter.Listing list : context.forest().backMatter().of(tree)) {
      boolean isStyled = list.name() == Word.REFERENCES && hasStyledReferences(place);
      if (((isHome && list.name() != Word.BACKLINKS) || list.trees().isEmpty()) && !isStyled) {
        continue;
      }
      out.tag("section")
          .attribute("class", "listing")
          .attribute("data-list", list.title())
          .enter()
          .element("h2", context.words().of(list.name()));
      if (isStyled) {
        writeStyled(list.trees(), place, out);
      } else if (list.name() == Word.REFERENCES) {
        writeReferences(list.trees(), place, out);
      } else {
        for (Tree entry : context.books().inOrder(list.trees(), Function.identity())) {
          sections.writeEntry(
              entry,
              "",
              place,
              out,
              list.name() == Word.BACKLINKS ? () -> writeSentence(entry, place, out) : () -> {});
        }
      }
      out.close("section");
    }
  }

  boolean hasStyledReferences(Placement place) {
    return context.config().citations().isInUse()
        && !ReferenceList.of(place.outline(), context).entries().isEmpty();
  }

  private void writeSentence(Tree source, Placement place, Markup out) {
    List<Content> sentence =
        sentences
            .computeIfAbsent(source, key -> LinkingSentences.of(source, context))
            .getOrDefault(place.section().tree(), List.of());
    if (!sentence.isEmpty()) {
      out.open("p", "sentence");
      sections
          .contentOf(source, Fragment.direct(out, place))
          .write(sentence, HtmlContent.Flow.LINK);
      out.close("p");
    }
  }

  /**
   * The references in full. Those of the list that the page does not show come last, as plain
   * entries.
   */
  private void writeStyled(List<Tree> listed, Placement place, Markup out) {
    ReferenceList references = ReferenceList.of(place.outline(), context);
    CitationSettings.Style style = context.config().citations().style();
    Map<Tree, String> own = new HashMap<>();
    if (style == CitationSettings.Style.AUTHOR_YEAR) {
      addLabels(place.section(), own);
    }
    for (ReferenceList.Entry entry : references.entries()) {
      out.open("div", "reference");
      String label = own.getOrDefault(entry.work(), entry.label());
      if (!label.isEmpty()) {
        out.open("span", "cited-as")
            .text(style == CitationSettings.Style.CSL ? label : "[" + label + "]")
            .close("span")
            .text(" ");
      }
      sections.content(out, place).write(entry.text(), HtmlContent.Flow.TEXT);
      out.text(" ")
          .tag("a")
          .attribute("class", "local address")
          .attribute("href", context.index().route(entry.work()))
          .enter()
          .text("[" + entry.work().address() + "]")
          .close("a");
      sections.writeBibtex(entry.work(), out);
      out.close("div");
    }
    writeReferences(listed.stream().filter(work -> !references.has(work)).toList(), place, out);
  }

  private void writeReferences(List<Tree> works, Placement place, Markup out) {
    Map<Tree, String> labels = new HashMap<>();
    addLabels(place.section(), labels);
    Function<Tree, String> labelOf = work -> labels.getOrDefault(work, work.address());
    // Numbers go in their own order: 2 before 10.
    works.stream()
        .sorted(
            Comparator.comparing(
                    (Tree work) ->
                        labelOf.apply(work).matches("\\d+")
                            ? labelOf.apply(work).length()
                            : Integer.MAX_VALUE)
                .thenComparing(work -> Accents.fold(labelOf.apply(work))))
        .forEach(
            work ->
                sections.writeEntry(
                    work, labelOf.apply(work), place, out, () -> sections.writeBibtex(work, out)));
  }

  /** How the page's own text names each tree that it cites. */
  private void addLabels(Section section, Map<Tree, String> labels) {
    Inventory inventory = section.tree().inventory();
    for (Content.Citation citation : inventory.all(Content.Citation.class)) {
      for (Content.Citation.Work work : citation.works()) {
        Optional.ofNullable(work.target())
            .flatMap(context.index()::tree)
            .ifPresent(tree -> labels.put(tree, context.plain(work.label())));
      }
    }
    for (Content.Link link : inventory.all(Content.Link.class)) {
      String text =
          link.text() == null ? "" : Strings.trim(Strings.collapse(context.plain(link.text())));
      if (LABEL.matcher(text).matches()) {
        // A place in the work may follow the label, as in "Gro60, p. 3".
        context
            .index()
            .tree(link.treeTarget())
            .ifPresent(
                tree -> labels.putIfAbsent(tree, text.replaceAll("^\\[|]$|, (?!\\d{4}).*", "")));
      }
    }
    section.children().stream()
        .filter(child -> child.kind() == Section.Kind.WHOLE)
        .forEach(child -> addLabels(child, labels));
  }
}
