package forest.load;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Document;
import forest.read.markdown.NameIndex;
import forest.read.markdown.Note;
import forest.read.markdown.NoteAddresses;
import forest.read.markdown.NoteReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The Markdown files of a forest, each read once for each edit, and their addresses. */
final class NoteLoader {
  private record Read(Storage.Entry entry, Note note) {}

  private record Placed(Note note, String address, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final List<Diagnostic> listingProblems = new ArrayList<>();
  private final List<Diagnostic> addressProblems = new ArrayList<>();
  private final Map<Path, Placed> placed = new HashMap<>();
  private Map<Path, Read> files = new LinkedHashMap<>();
  private Map<Path, String> addresses = Map.of();
  private List<NameIndex.Naming> namings = List.of();

  NoteLoader(ForestConfig config, Storage storage) {
    this.config = config;
    this.storage = storage;
  }

  Optional<Note> at(Path file) {
    return Optional.ofNullable(files.get(file)).map(Read::note);
  }

  List<Note> all() {
    return files.values().stream().map(Read::note).toList();
  }

  Optional<String> addressOf(Path file) {
    return Optional.ofNullable(addresses.get(file));
  }

  List<NameIndex.Naming> namings() {
    return namings;
  }

  /**
   * The notes' documents, with their links unresolved. One is a new object only if its text or its
   * address changed.
   */
  List<Document> documents(Scan scan, Collection<String> treeFiles) {
    if (config.notes().folders().isEmpty()) {
      return List.of();
    }
    List<Storage.Entry> stale =
        scan.everything()
            ? relist(scan)
            : scan.changed().stream()
                .filter(files::containsKey)
                .flatMap(file -> storage.stat(file).stream())
                .toList();
    if (reread(stale, scan.progress()) || scan.everything()) {
      addressProblems.clear();
      addresses = NoteAddresses.assign(all(), treeFiles, config, addressProblems::add);
      namings =
          all().stream()
              .map(
                  note ->
                      new NameIndex.Naming(
                          note.file().path(),
                          note.name(),
                          note.aliases(),
                          addressOf(note.file().path()).orElseThrow()))
              .toList();
      placed.keySet().retainAll(files.keySet());
    }
    listingProblems.forEach(scan.report());
    addressProblems.forEach(scan.report());
    return namings.stream().map(this::document).toList();
  }

  private Document document(NameIndex.Naming naming) {
    Note note = at(naming.file()).orElseThrow();
    Placed known = placed.get(naming.file());
    if (known == null
        || !known.note().tree().equals(note.tree())
        || !known.address().equals(naming.address())) {
      known = new Placed(note, naming.address(), note.document(naming.address()));
      placed.put(naming.file(), known);
    }
    return known.document();
  }

  /** Forgets the files that are gone, and returns those that are new or have changed. */
  private List<Storage.Entry> relist(Scan scan) {
    listingProblems.clear();
    Map<Path, Read> kept = new LinkedHashMap<>();
    List<Storage.Entry> stale = new ArrayList<>();
    Set<Object> identities = new HashSet<>();
    for (Storage.Entry entry :
        new SourceFolders(config, storage)
            .list("notes", config.notes().folders(), listingProblems::add)) {
      if (isNote(entry.path()) && identities.add(entry.identity())) {
        Read known = files.get(entry.path());
        if (known != null
            && known.entry().equals(entry)
            && !scan.changed().contains(entry.path())) {
          kept.put(entry.path(), known);
        } else {
          stale.add(entry);
        }
      }
    }
    files = kept;
    return stale;
  }

  private static boolean isNote(Path file) {
    return SourceFolders.stem(file, ".md")
        .or(() -> SourceFolders.stem(file, ".markdown"))
        .isPresent();
  }

  /** Returns whether an edit changed what a note is called. */
  private boolean reread(List<Storage.Entry> entries, Progress progress) {
    NoteReader reader = new NoteReader(config);
    Runnable finished = progress.counter("Reading notes", entries.size());
    boolean renamed = false;
    for (Read read :
        Parallel.map(
            entries,
            entry -> {
              List<Diagnostic> problems = new ArrayList<>(0);
              Note note =
                  reader.read(
                      TextDecoder.read(storage, config.root(), entry, problems::add), problems);
              finished.run();
              return new Read(entry, note);
            })) {
      Read before = files.put(read.entry().path(), read);
      renamed |=
          before == null
              || !Objects.equals(before.note().id(), read.note().id())
              || !before.note().aliases().equals(read.note().aliases());
    }
    return renamed;
  }
}
