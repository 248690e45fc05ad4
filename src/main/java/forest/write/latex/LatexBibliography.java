package forest.write.latex;

import forest.base.Strings;
import forest.config.SiteUrl;
import forest.link.CitedWork;
import forest.link.Glossary;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The works that a paper cites, written out so that it needs no run of BibTeX. */
final class LatexBibliography {
  private final Paper paper;
  private final Set<Tree> works = new LinkedHashSet<>();

  LatexBibliography(Paper paper) {
    this.paper = paper;
  }

  /** The key to cite a work by, which puts it on the list. */
  String keyOf(Tree work) {
    works.add(work);
    return LatexLabels.of(work);
  }

  void write(Scope scope, TexWriter out) {
    if (works.isEmpty()) {
      return;
    }
    out.paragraph().raw("\\begin{thebibliography}{" + works.size() + "}");
    names().entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<Tree, CitedWork> work) ->
                        Glossary.sortKey(work.getValue().label().toLowerCase(Locale.ROOT)))
                .thenComparing(work -> LatexLabels.of(work.getKey())))
        .forEach(work -> writeItem(work.getKey(), work.getValue(), scope, out));
    out.paragraph().raw("\\end{thebibliography}");
  }

  /** The entries of the works, for an author who would rather use a journal's style. */
  String bibtex() {
    return works.stream()
        .map(work -> work.front().metaText(MetaKey.BIBTEX))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> entry + "\n")
        .collect(Collectors.joining("\n"));
  }

  /** Who wrote a work, and where and when it appeared. */
  void describe(Tree work, Scope scope, TexWriter out) {
    sentence(authors(work), scope, out);
    writePublication(work, scope, out);
  }

  /** Works keep the site's names. Those that are only linked to get letters where they clash. */
  private Map<Tree, CitedWork> names() {
    Map<Tree, CitedWork> names = new HashMap<>();
    Map<CitedWork, List<Tree>> unnamed = new LinkedHashMap<>();
    for (Tree work : works.stream().sorted(Comparator.comparing(Tree::address)).toList()) {
      paper
          .context
          .forest()
          .crossReferences()
          .citedAs(work)
          .ifPresentOrElse(
              name -> names.put(work, name),
              () ->
                  unnamed
                      .computeIfAbsent(
                          CitedWork.of(work, null, paper.context.index()::tree),
                          name -> new ArrayList<>())
                      .add(work));
    }
    Set<CitedWork> taken = new HashSet<>(names.values());
    unnamed.forEach(
        (name, alike) -> {
          int letter = 0;
          for (Tree work : alike) {
            CitedWork free = alike.size() == 1 ? name : name.lettered(letter++);
            while (!taken.add(free)) {
              free = name.lettered(letter++);
            }
            names.put(work, free);
          }
        });
    return names;
  }

  private void writeItem(Tree work, CitedWork name, Scope scope, TexWriter out) {
    String year = name.year().isEmpty() ? "n.d." : name.year();
    out.paragraph()
        .raw(
            "\\bibitem[{"
                + TexText.escape(Strings.collapse(name.authors()))
                + "}("
                + year
                + ")]{"
                + LatexLabels.of(work)
                + "}")
        .line();
    List<Content> authors = new ArrayList<>(authors(work));
    authors.add(new Content.Text((authors.isEmpty() ? name.authors() : "") + " (" + year + ")"));
    sentence(authors, scope, out);
    sentence(List.of(Content.Element.html("em", paper.context.titles().shown(work))), scope, out);
    writePublication(work, scope, out);
  }

  private void writePublication(Tree work, Scope scope, TexWriter out) {
    sentence(work.front().meta(MetaKey.VENUE).orElse(List.of()), scope, out);
    String doi = work.front().metaText(MetaKey.DOI).replaceFirst("(?i)^(https?://[^/]*/|doi:)", "");
    if (!doi.isEmpty()) {
      link(MetaKey.DOI.resolver() + SiteUrl.encode(doi), "doi:" + doi, scope, out);
    }
    for (List<Content> value : work.front().metas(MetaKey.EXTERNAL)) {
      String url = paper.context.plain(value).strip();
      if (!url.isEmpty()) {
        link(url, url.replaceFirst("^https?://arxiv.org/abs/", "arXiv:"), scope, out);
      }
    }
    if (!paper.context.forest().backMatter().isReference(work)) {
      link(paper.context.index().url(work), paper.context.index().url(work), scope, out);
    }
  }

  private List<Content> authors(Tree work) {
    List<Attribution> people =
        work.front().attributions().stream()
            .filter(person -> person.role() == Attribution.Role.AUTHOR)
            .toList();
    List<Content> names = new ArrayList<>();
    for (int i = 0; i < people.size(); i++) {
      boolean others = PlainText.of(people.get(i).name()).equals("et al.");
      names.addAll(
          Content.text(i == 0 ? "" : others ? " " : i == people.size() - 1 ? " and " : ", "));
      names.addAll(paper.context.nameOf(people.get(i)));
    }
    return names;
  }

  private void sentence(List<Content> content, Scope scope, TexWriter out) {
    String tex = paper.content.toTex(content, scope.inHeading());
    if (!tex.isEmpty()) {
      out.raw(tex + (paper.context.plain(content).strip().matches("(?s).*[.?!]") ? "" : "."))
          .line();
    }
  }

  private void link(String url, String text, Scope scope, TexWriter out) {
    paper.links.writeUrl(url, Content.text(text), scope, out);
    out.line();
  }
}
