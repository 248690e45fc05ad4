package forest.link;

import forest.base.Lazy;
import forest.base.Memo;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.Pending;
import forest.model.Rewriter;
import forest.read.literate.Declared;
import forest.read.literate.ModuleText;
import forest.read.literate.Regions;
import forest.read.literate.SourceLanguage;
import forest.tool.Confinement;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Replaces each snippet by the code that it names. A document is redone only when it or a file that
 * it quotes changes.
 */
final class SnippetPass {
  private record Quoted(
      Storage.Entry entry, Regions regions, Lazy<ModuleText> module, List<Diagnostic> problems) {}

  /** {@code files} is empty if a snippet failed, since whatever mends it cannot be foreseen. */
  private record Filled(Document document, List<Storage.Entry> files) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Confinement confinement;
  private final Memo<Storage.Entry, Quoted> quoted = Memo.byEquality();
  private final Memo<Document, Filled> filled = Memo.byIdentity();

  SnippetPass(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
    confinement = new Confinement(config, storage);
  }

  List<Document> apply(List<Document> documents) {
    List<Document> quoting = Documents.holding(documents, Pending.Snippet.class::isInstance);
    List<Filled> results = filled.round(quoting, (document, known) -> isCurrent(known), this::fill);
    quoted.endRound();
    return Documents.replacing(documents, quoting, results.stream().map(Filled::document).toList());
  }

  private boolean isCurrent(Filled known) {
    return !known.files().isEmpty()
        && known.files().stream()
            .allMatch(entry -> storage.stat(entry.path()).equals(Optional.of(entry)));
  }

  private Filled fill(Document document) {
    List<Diagnostic> problems = new ArrayList<>();
    List<Storage.Entry> files = new ArrayList<>();
    Document result =
        Rewriter.of(
                node -> {
                  if (!(node instanceof Pending.Snippet snippet)) {
                    return List.of(node);
                  }
                  try {
                    Quoted file = read(snippet);
                    files.add(file.entry());
                    problems.addAll(file.problems());
                    return List.of(
                        new Content.CodeBlock(
                            SourceLanguage.nameOf(file.entry().path()),
                            file.regions().named(snippet.region()).isEmpty()
                                ? declaration(snippet, file)
                                : region(snippet, file.regions()),
                            snippet.origin()));
                  } catch (DiagnosticException e) {
                    problems.add(e.diagnostic());
                    return List.of(Content.Failure.of(e.diagnostic()));
                  }
                })
            .document(document);
    return new Filled(
        result.withDiagnostics(
            Stream.concat(document.diagnostics().stream(), problems.stream()).toList()),
        problems.stream().anyMatch(Diagnostic::isError) ? List.of() : files);
  }

  private Quoted read(Pending.Snippet snippet) {
    return quoted.get(
        locate(snippet),
        known -> known.problems().isEmpty(),
        entry -> {
          List<Diagnostic> problems = new ArrayList<>();
          SourceFile file = TextDecoder.read(storage, config.root(), entry, problems::add);
          return new Quoted(
              entry, new Regions(file), new Lazy<>(() -> ModuleText.of(file)), problems);
        });
  }

  private Storage.Entry locate(Pending.Snippet snippet) {
    String name = "`" + snippet.path() + "`";
    String widen = "add its folder to `folders` under `[code]` in forest.toml";
    try {
      Path file = config.root().resolve(snippet.path().replace('\\', '/')).normalize();
      if (!confinement.names(file)) {
        throw new DiagnosticException(fault(snippet, name + " is outside the forest").hint(widen));
      }
      Storage.Entry entry = storage.find(file).orElseThrow(() -> missing(snippet, file));
      if (!confinement.holds(entry.path())) {
        throw new DiagnosticException(
            fault(snippet, name + " is a link to a file outside the forest").hint(widen));
      }
      return entry;
    } catch (IOException | InvalidPathException e) {
      throw new DiagnosticException(
          fault(snippet, "cannot open " + name).hint("check its name and its permissions"));
    }
  }

  private DiagnosticException missing(Pending.Snippet snippet, Path file) {
    Path folder = Objects.requireNonNullElse(file.getParent(), file);
    List<String> siblings =
        (storage.isFolder(folder) && confinement.names(folder)
                ? storage.list(folder, deeper -> false, problem -> {})
                : List.<Storage.Entry>of())
            .stream().map(entry -> TextDecoder.nameOf(config.root(), entry.path())).toList();
    return new DiagnosticException(
        fault(snippet, "there is no file `" + snippet.path() + "`")
            .hint(
                Spelling.hint(
                    snippet.path(), siblings, "", "the path is relative to forest.toml")));
  }

  private static String declaration(Pending.Snippet snippet, Quoted file) {
    String name = snippet.region();
    ModuleText module = file.module().get();
    List<Declared> found = module.find(name);
    if (found.size() > 1) {
      throw new DiagnosticException(
          fault(
                  snippet,
                  "`"
                      + name
                      + "` may mean "
                      + Strings.firstFew(found.stream().map(Declared::name).toList(), 3))
              .hint("write one of these names"));
    }
    if (found.isEmpty()) {
      List<String> known =
          Stream.concat(
                  file.regions().names().stream(),
                  module.declarations().stream()
                      .flatMap(other -> Stream.of(other.name(), other.written().text())))
              .toList();
      throw new DiagnosticException(
          fault(
                  snippet,
                  "`"
                      + snippet.path()
                      + "` has no region "
                      + (module.declarations().isEmpty() ? "`" : "or declaration `")
                      + name
                      + "`")
              .hint(
                  Spelling.hint(
                      name,
                      known,
                      "",
                      "mark it with the comments `example: "
                          + name
                          + "` and `end: "
                          + name
                          + "`, each on a line of its own")));
    }
    return module.quote(found.get(0));
  }

  private static String region(Pending.Snippet snippet, Regions regions) {
    String name = snippet.region();
    List<Regions.Region> found = regions.named(name);
    Span start = found.get(0).start();
    Span end = found.get(0).end();
    if (found.size() > 1) {
      throw new DiagnosticException(
          fault(snippet, "`" + snippet.path() + "` has more than one region `" + name + "`")
              .hint("rename all but one")
              .see("one starts at", start)
              .see("another starts at", found.get(1).start()));
    }
    if (end == null) {
      throw new DiagnosticException(
          fault(snippet, "the region `" + name + "` of `" + snippet.path() + "` has no end")
              .hint("add the comment `end: " + name + "` on a line of its own")
              .see("it starts at", start));
    }
    return regions.between(start, end);
  }

  private static Diagnostic fault(Pending.Snippet snippet, String message) {
    return Problem.BAD_SNIPPET.inTree(snippet.origin(), message);
  }
}
