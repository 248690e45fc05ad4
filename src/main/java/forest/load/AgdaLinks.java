package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Progress;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.CodeMark;
import forest.read.literate.AgdaHtml;
import forest.read.literate.ModuleText;
import forest.read.literate.SourceModule;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The colours and the links of the Agda code in one literate folder. */
final class AgdaLinks {
  private final ForestConfig config;
  private final Storage storage;
  private final LiterateFolder settings;
  private final AgdaRunner runner;

  AgdaLinks(ForestConfig config, Storage storage, LiterateFolder settings, boolean runsTools) {
    this.config = config;
    this.storage = storage;
    this.settings = settings;
    runner = new AgdaRunner(config, settings, runsTools);
  }

  /**
   * The marks of this folder's modules among {@code all} that are published, which their links may
   * lead to.
   */
  Map<SourceModule, List<CodeMark>> marks(
      Map<SourceModule, ModuleText> all, Progress progress, Consumer<Diagnostic> report) {
    List<SourceModule> own =
        all.keySet().stream().filter(module -> module.settings().equals(settings)).toList();
    Optional<Path> written = settings.agda().html();
    if (own.isEmpty() || (written.isEmpty() && !settings.agda().runs())) {
      return Map.of();
    }
    Map<String, AgdaHtml.Seen> seen = new HashMap<>();
    // Our own copy of a module has no prose. One of another folder is seen where it lies.
    all.forEach(
        (module, text) ->
            seen.putIfAbsent(
                text.module(),
                new AgdaHtml.Seen(
                    module.address(),
                    text.file(),
                    written.isEmpty() && module.settings().equals(settings)
                        ? text.codeAlone()
                        : text.file().text())));
    List<ModuleText> texts = own.stream().map(module -> requireNonNull(all.get(module))).toList();
    Set<String> names = texts.stream().map(ModuleText::module).collect(Collectors.toSet());
    Map<String, String> pages =
        written.isPresent()
            ? pagesIn(written.get(), names)
            : runner.pages(
                new AgdaProject(config, storage, settings, texts), names, progress, report);
    Map<SourceModule, List<CodeMark>> marks = new HashMap<>();
    for (SourceModule module : own) {
      ModuleText text = requireNonNull(all.get(module));
      Optional<String> page = Optional.ofNullable(pages.get(text.module()));
      page.flatMap(html -> AgdaHtml.marks(html, requireNonNull(seen.get(text.module())), seen))
          .ifPresent(found -> marks.put(module, found));
      if (written.isPresent() && !marks.containsKey(module) && !text.skeleton().isBlank()) {
        report.accept(
            Problem.AGDA_FAILED
                .at(
                    text.file().start(),
                    "`"
                        + TextDecoder.nameOf(config.root(), written.get())
                        + "` has "
                        + (page.isEmpty()
                            ? "no page for this module"
                            : "a page for another text of this module")
                        + ", so its names are not links")
                .hint("run `agda --html` again"));
      }
    }
    return marks;
  }

  /** With {@code --html-highlight}, Agda keeps the extension of a literate file. */
  private Map<String, String> pagesIn(Path folder, Set<String> modules) {
    Map<String, String> pages = new HashMap<>();
    for (Storage.Entry entry : new SourceFolders(config, storage).list(folder, problem -> {})) {
      String module =
          Strings.nfc(entry.path().getFileName().toString()).replaceFirst("\\.(html|md|tree)$", "");
      if (modules.contains(module)) {
        pages.computeIfAbsent(
            module, name -> TextDecoder.read(storage, config.root(), entry, problem -> {}).text());
      }
    }
    return pages;
  }
}
