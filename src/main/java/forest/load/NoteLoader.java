package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.config.ConfigKey;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.LineBreaks;
import forest.config.NoteSettings;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Document;
import forest.model.MetaKey;
import forest.read.markdown.DrawingName;
import forest.read.markdown.Note;
import forest.read.markdown.NoteAddresses;
import forest.read.markdown.NoteName;
import forest.read.markdown.NoteReader;
import forest.read.notebook.NotebookReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The Markdown files and the notebooks of a forest, each read once for each edit, and their
 * addresses.
 */
final class NoteLoader implements Loader {
  private record Read(Storage.Entry entry, boolean joinsLines, Note note) {}

  private record Placed(Note note, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Supplier<Collection<String>> treeFiles;
  private final List<Diagnostic> listingProblems = new ArrayList<>();
  private final List<Diagnostic> addressProblems = new ArrayList<>();
  private final Memo<Path, Read> read = Memo.byEquality();
  private final Memo<NoteName, Placed> placed = Memo.byEquality();
  private Map<Path, Storage.Entry> entries = Map.of();
  private LineBreaks lineBreaks;
  private List<Note> notes = List.of();
  private List<NoteName> names = List.of();

  /** {@code treeFiles} gives the addresses that a note must not take. */
  NoteLoader(ForestConfig config, Storage storage, Supplier<Collection<String>> treeFiles) {
    this.config = config;
    this.storage = storage;
    this.treeFiles = treeFiles;
    lineBreaks = new LineBreaks(config, storage);
  }

  @Override
  public List<Path> inputs() {
    return config.notes().allFolders();
  }

  @Override
  public boolean knows(Path file) {
    return entries.containsKey(file);
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    if (inputs().isEmpty()) {
      return;
    }
    if (scan.everything()) {
      entries = list(scan.screen());
      lineBreaks = new LineBreaks(config, storage);
    } else {
      scan.changed().stream()
          .filter(this::knows)
          .forEach(file -> storage.stat(file).ifPresent(entry -> entries.put(file, entry)));
    }
    List<Note> before = notes;
    Map<Boolean, List<Note>> byKind =
        reread(scan).stream().collect(Collectors.partitioningBy(Note::isDrawing));
    notes = requireNonNull(byKind.get(false));
    sources.drawings =
        requireNonNull(byKind.get(true)).stream()
            .map(
                note ->
                    new DrawingName(
                        note.file().path(),
                        note.name(),
                        note.tree().front().meta(MetaKey.PRIVATE).isPresent()
                            || scan.screen().excludes(note.file().path())))
            .toList();
    scan.screen().leaveOutDrawings(sources.drawings.stream().map(DrawingName::file).toList());
    if (scan.everything() || areRenamed(before, notes)) {
      names = namesOf(notes);
    }
    listingProblems.forEach(scan.report());
    addressProblems.forEach(scan.report());
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      sources.documents.add(
          placed
              .get(
                  names.get(i),
                  known -> known.note().tree().equals(note.tree()),
                  name -> new Placed(note, note.document(name.address())))
              .document());
    }
    placed.endRound();
    sources.notes = names;
  }

  /** A file that several links lead to is listed once. */
  private Map<Path, Storage.Entry> list(FileScreen screen) {
    listingProblems.clear();
    Map<Path, Storage.Entry> found = new LinkedHashMap<>();
    Set<Object> identities = new HashSet<>();
    SourceFolders folders = new SourceFolders(config, storage);
    NoteSettings settings = config.notes();
    List<Storage.Entry> listed =
        new ArrayList<>(
            folders.sources(
                SourceKind.NOTE, ConfigKey.NOTES, settings.folders(), listingProblems::add));
    listed.addAll(
        folders.sources(
            settings::isNotebook, ConfigKey.NOTEBOOKS, settings.notebooks(), listingProblems::add));
    for (Storage.Entry entry : listed) {
      if (screen.admits(entry.path()) && identities.add(entry.identity())) {
        found.put(entry.path(), entry);
      }
    }
    return found;
  }

  private List<Note> reread(Scan scan) {
    NoteReader reader = new NoteReader(config);
    return read
        .round(
            List.copyOf(entries.keySet()),
            (file, known) ->
                known.entry().equals(entries.get(file))
                    && !scan.changed().contains(file)
                    && known.joinsLines() == lineBreaks.areStrictIn(file),
            file -> {
              Storage.Entry entry = requireNonNull(entries.get(file));
              List<Diagnostic> problems = new ArrayList<>(0);
              boolean joinsLines = lineBreaks.areStrictIn(file);
              SourceFile source = TextDecoder.read(storage, config.root(), entry, problems::add);
              Supplier<Note> parse = () -> reader.read(source, problems, joinsLines);
              ReadCache cache = problems.isEmpty() ? scan.cache() : null;
              return new Read(
                  entry,
                  joinsLines,
                  config.notes().isNotebook(file)
                      ? NotebookReader.read(source, problems, config)
                      : cache == null
                          ? parse.get()
                          : cache.get(
                              Note.class,
                              source,
                              String.valueOf(joinsLines),
                              name -> Optional.empty(),
                              parse,
                              note -> true));
            },
            scan.progress(),
            "Reading notes")
        .stream()
        .map(Read::note)
        .toList();
  }

  /** Whether an edit to the same files changed what a note is called. */
  private static boolean areRenamed(List<Note> before, List<Note> after) {
    Function<Note, List<?>> naming =
        note ->
            Arrays.asList(
                note.file().path(), note.id(), note.aliases(), note.labels(), note.lists());
    return before.size() != after.size()
        || IntStream.range(0, after.size())
            .anyMatch(
                i ->
                    !before.get(i).tree().equals(after.get(i).tree())
                        && !naming.apply(before.get(i)).equals(naming.apply(after.get(i))));
  }

  private List<NoteName> namesOf(List<Note> all) {
    addressProblems.clear();
    Map<Path, String> addresses =
        NoteAddresses.assign(all, treeFiles.get(), config, addressProblems::add);
    return all.stream()
        .map(
            note ->
                new NoteName(
                    note.file().path(),
                    note.name(),
                    note.aliases(),
                    requireNonNull(addresses.get(note.file().path())),
                    note.labels(),
                    note.lists()))
        .toList();
  }
}
