package forest.load;

import static java.util.Objects.requireNonNull;

import forest.base.Memo;
import forest.config.ForestConfig;
import forest.config.LineBreaks;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Markdown files and the notebooks of a forest, each read once for each edit, and their
 * addresses.
 */
final class NoteLoader implements Loader {
  private record Read(Storage.Entry entry, boolean joinsLines, Note note) {}

  private record Placed(NoteName name, Document document) {}

  private final ForestConfig config;
  private final Storage storage;
  private final Supplier<Collection<String>> treeFiles;

  private final List<Diagnostic> addressProblems = new ArrayList<>();
  private final Memo<Path, Read> read = Memo.byEquality();
  private final Memo<Note, Placed> placed = Memo.byIdentity();
  private @Nullable NoteListing listing;
  private LineBreaks lineBreaks;
  private List<Note> notes = List.of();
  private Map<Path, String> addresses = Map.of();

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
  public boolean canFollow(Path file) {
    return listing != null && listing.canFollow(file);
  }

  @Override
  public void load(Scan scan, Sources.Builder sources) {
    if (inputs().isEmpty()) {
      return;
    }
    NoteListing files =
        scan.everything() || listing == null
            ? new NoteListing(config, storage, scan.screen())
            : listing;
    listing = files;
    if (scan.everything()) {
      lineBreaks = new LineBreaks(config, storage);
    } else {
      scan.changed().forEach(files::follow);
    }
    List<Note> before = notes;
    Map<Boolean, List<Note>> byKind =
        reread(scan, files).stream().collect(Collectors.partitioningBy(Note::isDrawing));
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
      addressProblems.clear();
      addresses = NoteAddresses.assign(notes, treeFiles.get(), config, addressProblems::add);
    }
    files.problems().forEach(scan.report());
    addressProblems.forEach(scan.report());
    List<NoteName> names = new ArrayList<>(notes.size());
    for (Placed note :
        placed.round(
            notes, (note, known) -> known.name().address().equals(addressOf(note)), this::place)) {
      sources.documents.add(note.document());
      names.add(note.name());
    }
    sources.notes = names;
  }

  private List<Note> reread(Scan scan, NoteListing files) {
    NoteReader reader = new NoteReader(config);
    return read
        .round(
            files.files(),
            (file, known) ->
                !scan.changed().contains(file)
                    && (!scan.everything()
                        || (known.entry().equals(files.entryOf(file))
                            && known.joinsLines() == lineBreaks.areStrictIn(file))),
            file -> {
              Storage.Entry entry = files.entryOf(file);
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

  /** Whether any note may have another address. */
  private static boolean areRenamed(List<Note> before, List<Note> after) {
    Function<Note, List<?>> naming = note -> Arrays.asList(note.file().path(), note.id());
    return before.size() != after.size()
        || IntStream.range(0, after.size())
            .anyMatch(
                i ->
                    !before.get(i).tree().equals(after.get(i).tree())
                        && !naming.apply(before.get(i)).equals(naming.apply(after.get(i))));
  }

  private String addressOf(Note note) {
    return requireNonNull(addresses.get(note.file().path()));
  }

  private Placed place(Note note) {
    return new Placed(
        new NoteName(
            note.file().path(),
            note.name(),
            note.aliases(),
            addressOf(note),
            note.labels(),
            note.lists()),
        note.document(addressOf(note)));
  }
}
