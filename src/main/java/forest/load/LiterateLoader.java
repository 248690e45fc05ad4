package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Addresses;
import forest.model.Document;
import forest.read.literate.ContentsPage;
import forest.read.literate.ModuleIndex;
import forest.read.literate.ModuleReader;
import forest.read.literate.SourceLanguage;
import forest.read.literate.SourceModule;
import forest.tool.Confinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The trees of the {@code [[literate]]} folders. An edit redoes one module; a new or deleted file
 * redoes all.
 */
final class LiterateLoader implements Loader {
  private record Read(Storage.Entry entry, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Memo<SourceModule, Read> read = Memo.byEquality();
  private final List<Diagnostic> listingProblems = new ArrayList<>();
  private List<Document> documents = List.of();
  private List<SourceModule> modules = List.of();
  private List<Document> contents = List.of();

  LiterateLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  @Override
  public List<Path> inputs() {
    return config.tools().literate().stream().map(LiterateFolder::folder).toList();
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    if (scan.everything() && !config.tools().literate().isEmpty()) {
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
    ModuleIndex index = new ModuleIndex(listed, config.root());
    List<Read> all =
        read.round(
            listed,
            (module, known) -> known.entry().equals(entries.get(module)),
            module ->
                new Read(
                    requireNonNull(entries.get(module)),
                    new ModuleReader(
                            config,
                            storage,
                            module,
                            SourceLanguage.of(module.language(), module.settings()))
                        .read(index)),
            scan.progress(),
            "Reading programs");
    return Stream.concat(contents.stream(), all.stream().map(Read::document)).toList();
  }

  private Map<SourceModule, Storage.Entry> list(
      LiterateFolder settings, FileScreen screen, Consumer<Diagnostic> report) {
    Map<SourceModule, Storage.Entry> found = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    for (Storage.Entry entry :
        new SourceFolders(config, storage).candidates(settings.folder(), report)) {
      Path file = entry.path();
      if (settings.globs().isEmpty()
          ? !SourceLanguage.isBuiltIn(file)
          : settings.globs().stream().noneMatch(glob -> glob.matches(file))) {
        continue;
      }
      SourceModule plain = SourceModule.of(settings, file);
      SourceModule module =
          plain.isExcluded() || names.add(plain.name()) ? plain : plain.withExtension();

      if (!module.isExcluded()
          && screen.admitsUnlessExcluded(file, module.address())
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
