package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.base.Progress;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Addresses;
import forest.model.CodeMark;
import forest.model.Document;
import forest.read.literate.ContentsPage;
import forest.read.literate.ModuleIndex;
import forest.read.literate.ModuleReader;
import forest.read.literate.ModuleText;
import forest.read.literate.SourceLanguage;
import forest.read.literate.SourceModule;
import forest.read.tree.eval.Libraries;
import forest.tool.Confinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trees of the {@code [[literate]]} folders. An edit redoes one module; a new or deleted file
 * redoes all.
 */
final class LiterateLoader implements Loader {

  private record Scanned(Storage.Entry entry, ModuleText text, List<Diagnostic> problems) {}

  /** {@code libraries} is null unless the module is written in tree language. */
  private record Read(
      ModuleText text, List<CodeMark> marks, @Nullable Libraries libraries, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Supplier<Libraries> libraries;
  private final List<AgdaLinks> agda;
  private final Memo<SourceModule, Scanned> scanned = Memo.byEquality();
  private final Memo<SourceModule, Read> read = Memo.byEquality();
  private final List<Diagnostic> listingProblems = new ArrayList<>();
  private List<Document> documents = List.of();
  private @Nullable Libraries importedFrom;
  private List<SourceModule> modules = List.of();
  private List<Document> contents = List.of();

  LiterateLoader(
      ForestConfig config, Storage storage, Supplier<Libraries> libraries, boolean runsTools) {
    this.libraries = libraries;
    agda =
        config.tools().literate().stream()
            .map(folder -> new AgdaLinks(config, storage, folder, runsTools))
            .toList();
    this.config = config;
    this.storage = storage;
  }

  @Override
  public List<Path> inputs() {
    return config.tools().literate().stream()
        .flatMap(folder -> Stream.concat(Stream.of(folder.folder()), folder.agda().html().stream()))
        .toList();
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    if ((scan.everything() || !libraries.get().equals(importedFrom))
        && !config.tools().literate().isEmpty()) {
      importedFrom = libraries.get();
      listingProblems.clear();
      documents = reread(scan, listingProblems::add);
    }
    listingProblems.forEach(scan.report());
    sources.documents.addAll(documents);
  }

  private List<Document> reread(Scan scan, Consumer<Diagnostic> report) {
    Map<SourceModule, Storage.Entry> entries = new LinkedHashMap<>();
    List<LiterateFolder> folders =
        config.tools().literate().stream()
            .filter(folder -> isAddress(folder.address(), folder.span(), report))
            .toList();
    folders.forEach(folder -> entries.putAll(list(folder, scan.screen(), report)));
    List<SourceModule> listed = List.copyOf(entries.keySet());
    if (!listed.equals(modules) || contents.isEmpty()) {
      modules = listed;
      read.clear();
      contents =
          folders.stream()
              .map(
                  folder ->
                      ContentsPage.of(
                          folder,
                          listed.stream()
                              .filter(module -> module.settings().equals(folder))
                              .toList()))
              .toList();
    }
    List<Scanned> texts =
        scanned.round(
            listed,
            (module, known) -> known.entry().equals(entries.get(module)),
            module -> scan(module, requireNonNull(entries.get(module))),
            scan.progress(),
            "Reading programs");
    Map<SourceModule, Scanned> byModule = new LinkedHashMap<>();
    IntStream.range(0, listed.size()).forEach(i -> byModule.put(listed.get(i), texts.get(i)));
    List<Document> all = readAll(byModule, scan.progress(), report);
    folders.forEach(folder -> ContentsPage.unknownDeclarations(folder, all).forEach(report));
    return Stream.concat(contents.stream(), all.stream()).toList();
  }

  private Scanned scan(SourceModule module, Storage.Entry entry) {
    List<Diagnostic> problems = new ArrayList<>();
    SourceFile file = TextDecoder.read(storage, config.root(), entry, problems::add);
    return new Scanned(
        entry,
        new ModuleText(
            file, SourceLanguage.of(module.language(), module.settings()), module.name()),
        problems);
  }

  private List<Document> readAll(
      Map<SourceModule, Scanned> all, Progress progress, Consumer<Diagnostic> report) {
    Map<SourceModule, ModuleText> inAgda = new LinkedHashMap<>();
    all.forEach(
        (module, file) -> {
          if (module.language().equals("agda")) {
            inAgda.put(module, file.text());
          }
        });
    Map<SourceModule, List<CodeMark>> marks = new HashMap<>();
    agda.forEach(links -> marks.putAll(links.marks(inAgda, progress, report)));
    ModuleIndex index = new ModuleIndex(modules, config.root());
    return read
        .round(
            modules,
            (module, known) ->
                known.text().equals(requireNonNull(all.get(module)).text())
                    && known.marks().equals(marks.getOrDefault(module, List.of()))
                    && (known.libraries() == null || known.libraries().equals(libraries.get())),
            module -> {
              Scanned file = requireNonNull(all.get(module));
              List<CodeMark> own = marks.getOrDefault(module, List.of());
              return new Read(
                  file.text(),
                  own,
                  SourceKind.TREE.matches(module.file()) ? libraries.get() : null,
                  new ModuleReader(config, module, file.text(), file.problems())
                      .read(index, own, libraries.get()));
            })
        .stream()
        .map(Read::document)
        .toList();
  }

  private Map<SourceModule, Storage.Entry> list(
      LiterateFolder settings, FileScreen screen, Consumer<Diagnostic> report) {
    Map<SourceModule, Storage.Entry> found = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    for (Storage.Entry entry : chosen(settings, report)) {
      Path file = entry.path();
      SourceModule plain = SourceModule.of(settings, file);
      SourceModule module =
          plain.isExcluded() || names.add(plain.name()) ? plain : plain.withExtension();

      if (!module.isExcluded()
          && screen.admitsUnlessExcluded(file, module.address())
          && module.otherName().stream()
              .allMatch(name -> screen.admitsUnlessExcluded(file, settings.prefix() + name))
          && isAddress(module.address(), settings.span(), report)
          && new Confinement(config, storage).admits(file, report)) {
        found.put(module, entry);
      }
    }
    if (names.isEmpty()) {
      String folder = "`" + TextDecoder.nameOf(config.root(), settings.folder()) + "`";
      report.accept(
          storage.isFolder(settings.folder())
              ? Problem.MISSING_FOLDER
                  .at(settings.span(), "no source file in " + folder + " is chosen")
                  .hint(
                      "`glob` is relative to the folder, and `**/*.lean` finds files at any depth")
              : Problem.MISSING_FOLDER
                  .at(settings.span(), "the folder " + folder + " does not exist")
                  .hint("the path is relative to forest.toml"));
    }
    return found;
  }

  private List<Storage.Entry> chosen(LiterateFolder settings, Consumer<Diagnostic> report) {
    List<Storage.Entry> all =
        new SourceFolders(config, storage).candidates(settings.folder(), report);
    Predicate<Path> isChosen;
    if (!settings.globs().isEmpty()) {
      isChosen = file -> settings.globs().stream().anyMatch(glob -> glob.matches(file));
    } else if (all.stream().map(Storage.Entry::path).anyMatch(SourceLanguage::isBuiltIn)) {
      isChosen = SourceLanguage::isBuiltIn;
    } else {
      isChosen = file -> SourceLanguage.isProofScript(file) && !isReadElsewhere(file);
    }
    return all.stream().filter(entry -> isChosen.test(entry.path())).toList();
  }

  private boolean isReadElsewhere(Path file) {
    return (SourceKind.NOTE.matches(file)
            && config.notes().folders().stream().anyMatch(file::startsWith))
        || (SourceKind.TREE.matches(file) && config.trees().stream().anyMatch(file::startsWith));
  }

  static boolean isAddress(String address, Span setting, Consumer<Diagnostic> report) {
    Optional<String> fault = Addresses.fault(address);
    fault.ifPresent(
        why ->
            report.accept(
                Problem.BAD_ADDRESS
                    .at(setting, "`" + address + "` cannot be an address: " + why)
                    .hint("rename the file, or change `address` or `prefix`")));
    return fault.isEmpty();
  }
}
