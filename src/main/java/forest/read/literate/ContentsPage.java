package forest.read.literate;

import forest.base.Strings;
import forest.config.LiterateFolder;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Declaration;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page that lists the modules of a literate folder, nested as their names are. */
public final class ContentsPage {
  private final LiterateFolder settings;
  private final Origin origin;
  private final Map<String, Integer> ranks = new HashMap<>();

  private ContentsPage(LiterateFolder settings) {
    this.settings = settings;
    origin = Origin.of(settings.span());
    // To put a module first is to put first the groups that hold it.
    for (String name : settings.order()) {
      for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
        ranks.putIfAbsent(name.substring(0, end), ranks.size());
      }
    }
  }

  public static Document of(LiterateFolder settings, List<SourceModule> modules) {
    ContentsPage page = new ContentsPage(settings);
    FrontMatter front = new FrontMatter.Builder().title(Content.text(settings.title())).build();
    Stream<Content> landing =
        modules.stream()
            .filter(module -> module.name().equals(settings.landing()))
            .map(
                module ->
                    new Content.Transclusion(
                        module.address(), SectionOptions.DEFAULT.withoutHeading(), page.origin));
    Tree tree =
        new Tree(
            settings.address(),
            front,
            Stream.concat(landing, page.list(modules, 0).stream()).toList(),
            page.origin);
    return Document.of(settings.span().file(), List.of(tree), page.unknownNames(modules));
  }

  private List<Content> list(List<SourceModule> modules, int depth) {
    Comparator<String> order =
        Comparator.<String>comparingInt(name -> ranks.getOrDefault(name, Integer.MAX_VALUE))
            .thenComparing(Strings.CODE_POINT_ORDER);
    Map<String, List<SourceModule>> groups =
        modules.stream()
            .filter(module -> module.parts().size() > depth)
            .collect(
                Collectors.groupingBy(
                    module -> String.join(".", module.parts().subList(0, depth + 1)),
                    () -> new TreeMap<>(order),
                    Collectors.toList()));
    List<Content> items = new ArrayList<>();
    groups.forEach(
        (name, members) -> {
          Content label =
              members.stream()
                  .filter(module -> module.parts().size() == depth + 1)
                  .findFirst()
                  .<Content>map(
                      module -> new Content.Link(Target.of(module.address()), null, origin))
                  .orElseGet(() -> new Content.Text(settings.titles().getOrDefault(name, name)));
          items.add(
              Content.Element.html(
                  "li",
                  Stream.concat(Stream.of(label), list(members, depth + 1).stream()).toList()));
        });
    return items.isEmpty()
        ? List.of()
        : List.of(Content.Element.html("ul", List.copyOf(items)).with("class", "modules"));
  }

  private List<Diagnostic> unknownNames(List<SourceModule> modules) {
    Set<String> names =
        modules.stream()
            .flatMap(
                module ->
                    IntStream.rangeClosed(1, module.parts().size())
                        .mapToObj(length -> String.join(".", module.parts().subList(0, length))))
            .collect(Collectors.toSet());
    return Stream.of(
            settings.order(),
            settings.titles().keySet(),
            settings.byPrefix().keySet(),
            List.of(settings.landing()))
        .flatMap(Collection::stream)
        .distinct()
        .filter(name -> !name.isEmpty() && !names.contains(name))
        .map(
            name ->
                Problem.UNKNOWN_KEY
                    .at(
                        settings.span(),
                        "`order`, `titles`, `modules` or `landing_page` names `"
                            + name
                            + "`, which is no module of this folder")
                    .hint(
                        Spelling.hint(
                            name,
                            names,
                            "",
                            "a module's name is its path in the folder, with dots and without the extension")))
        .toList();
  }

  /** A misspelt name would leave a docstring on the page that was meant to be hidden. */
  public static List<Diagnostic> unknownDeclarations(
      LiterateFolder settings, List<Document> modules) {
    List<String> listed =
        settings.byPrefix().values().stream()
            .flatMap(
                shows -> Stream.concat(shows.documented().stream(), shows.undocumented().stream()))
            .distinct()
            .toList();
    List<Declaration> all =
        listed.isEmpty()
            ? List.of()
            : modules.stream().flatMap(module -> module.declarations().stream()).toList();
    return listed.stream()
        .filter(name -> all.stream().noneMatch(declaration -> declaration.isCalled(name)))
        .map(
            name ->
                Problem.UNKNOWN_DECLARATION
                    .at(
                        settings.span(),
                        "`show_docstrings_for` or `hide_docstrings_for` names `"
                            + name
                            + "`, which no module declares")
                    .hint(
                        Spelling.hint(
                            name,
                            all.stream().map(Declaration::name).toList(),
                            "",
                            "give the declaration's full name")))
        .toList();
  }
}
