package forest.read.literate;

import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.CodeMark;
import forest.model.Content;
import forest.model.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The folded list of a module's imports, in which those of published modules are links. */
record ImportList(SourceModule module, ModuleText text, ModuleIndex index) {
  private static final Pattern NAME = Pattern.compile("(?U)\\w[\\w']*+(?:(?:\\.|::)\\w[\\w']*+)*+");

  /**
   * Agda's imports may take arguments, and so stay where they stand. Unless Agda has made links,
   * these marks do.
   */
  List<CodeMark> inPlace() {
    return text.commands.imports().stream()
        .flatMap(
            found ->
                index
                    .holding(found.module().text(), module)
                    .map(
                        imported ->
                            new CodeMark(
                                found.module().start(),
                                found.module().end(),
                                "",
                                "",
                                imported.address()))
                    .stream())
        .toList();
  }

  List<Content> of(List<Commands.Import> imports) {
    List<Content> items =
        imports.stream()
            .<Content>map(
                found ->
                    Content.Element.html(
                        "li", List.of(Content.Element.html("code", linked(found)))))
            .toList();
    Content summary =
        Content.Element.html("summary", Content.text(Strings.count(items.size(), "import")));
    return items.isEmpty()
        ? List.of()
        : List.of(
            Content.Element.html("details", List.of(summary, Content.Element.html("ul", items)))
                .with("class", "imports"));
  }

  /** An import as it was typed, with a link on each name that is a module here. */
  private List<Content> linked(Commands.Import found) {
    SourceFile file = text.file;
    Map<Span, Optional<SourceModule>> names = new LinkedHashMap<>();
    String base = found.module().text();
    Optional<SourceModule> outer = index.holding(base, module);
    names.put(file.span(found.module().start(), found.module().end()), outer);
    boolean listsMembers = text.language.is("rust") || found.statement().text().startsWith("from");
    Matcher further =
        NAME.matcher(text.skeleton()).region(found.module().end(), found.statement().end());
    while (further.find() && (listsMembers || !text.language.is("haskell"))) {
      if (!text.skeleton().startsWith(" as ", further.start() - 4)) {
        names.put(
            file.span(further.start(), further.end()),
            index
                .holding(
                    (listsMembers ? base + (base.endsWith(".") ? "" : ".") : "") + further.group(),
                    module)
                .filter(inner -> !Optional.of(inner).equals(outer)));
      }
    }
    List<Content> content = new ArrayList<>();
    int at = found.statement().start();
    for (Map.Entry<Span, Optional<SourceModule>> name : names.entrySet()) {
      Span span = name.getKey();
      if (name.getValue().isPresent()) {
        content.addAll(Content.text(file.text().substring(at, span.start())));
        content.add(
            new Content.Link(
                Target.of(name.getValue().get().address()),
                Content.text(span.text()),
                Origin.of(span)));
        at = span.end();
      }
    }
    content.addAll(Content.text(file.text().substring(at, found.statement().end())));
    return content;
  }
}
