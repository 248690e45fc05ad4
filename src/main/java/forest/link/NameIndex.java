package forest.link;

import forest.base.Lazy;
import forest.config.FileScreen;
import forest.config.ForestConfig;
import forest.config.NoteSettings;
import forest.diagnostic.Spelling;
import forest.io.SourceKind;
import forest.io.TextDecoder;
import forest.load.Sources;
import forest.read.markdown.DrawingName;
import forest.read.markdown.Label;
import forest.read.markdown.NoteName;
import forest.read.markdown.Slugs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the names in links mean: notes by file name or alias, trees by address, and attachments. Any
 * thread may read it.
 */
final class NameIndex {

  /**
   * @param value an address, or the path of an attachment
   * @param tied the files that match equally well, if there are several
   * @param isAddress whether the name was found only as an address
   */
  record Match(String value, List<String> tied, boolean isAddress) {
    static Match ofAddress(String address) {
      return new Match(address, List.of(), /* isAddress= */ true);
    }
  }

  /** Suggesting among more names for each of many broken links would take too long. */
  private static final int MOST_CANDIDATES = 2000;

  private final ForestConfig config;
  private final FileScreen screen;
  private final Set<String> addresses;
  private final Lazy<Map<String, String>> foldedAddresses;
  private final PathIndex<NoteName> files;
  private final PathIndex<NoteName> aliases;
  private final List<NoteName> notes;
  private final List<DrawingName> drawings;
  private final PathIndex<DrawingName> drawingFiles;
  private final Map<String, List<NoteName>> byLabel;

  private final Map<String, Optional<String>> suggestions;
  private final Lazy<PathIndex<Path>> attachments;
  private final @Nullable AskedNames asked;

  /**
   * {@code assets} lists the files of the asset folders, and is called only if a name needs them.
   */
  NameIndex(
      ForestConfig config,
      List<NoteName> notes,
      List<DrawingName> drawings,
      Set<String> addresses,
      Supplier<List<Path>> assets,
      FileScreen screen) {
    this.config = config;
    this.screen = screen;
    this.notes = notes;
    this.drawings = drawings;
    this.addresses = addresses;
    asked = null;
    aliases = new PathIndex<>(List.of());
    byLabel = new HashMap<>();
    suggestions = new ConcurrentHashMap<>();
    attachments = new Lazy<>(() -> indexOf(assets.get()));
    files = new PathIndex<>(roots());
    drawingFiles = new PathIndex<>(roots());
    drawings.forEach(
        drawing ->
            drawingFiles.add(
                Objects.requireNonNull(drawing.file().getParent()), drawing.name(), drawing));
    for (NoteName note : notes) {
      Path folder = Objects.requireNonNull(note.file().getParent());
      files.add(folder, note.name(), note);
      if (config.notes().isNotebook(note.file())) {
        files.add(folder, note.name() + NoteSettings.NOTEBOOK_EXTENSION, note);
      }
      note.labels()
          .keySet()
          .forEach(label -> byLabel.computeIfAbsent(label, key -> new ArrayList<>(1)).add(note));
      note.aliases().stream().distinct().forEach(alias -> aliases.add(folder, alias, note));
    }
    foldedAddresses =
        new Lazy<>(
            () ->
                addresses.stream()
                    .collect(
                        Collectors.toMap(
                            Slugs::folded,
                            address -> address,
                            (a, b) -> a.compareTo(b) < 0 ? a : b)));
  }

  /** The same index, which notes each name that it is asked about. One thread may use it. */
  NameIndex(NameIndex shared, AskedNames asked) {
    this.asked = asked;
    config = shared.config;
    screen = shared.screen;
    addresses = shared.addresses;
    foldedAddresses = shared.foldedAddresses;
    files = shared.files;
    aliases = shared.aliases;
    notes = shared.notes;
    drawings = shared.drawings;
    drawingFiles = shared.drawingFiles;
    byLabel = shared.byLabel;
    suggestions = shared.suggestions;
    attachments = shared.attachments;
  }

  private String noted(String name) {
    if (asked != null) {
      asked.add(name);
    }
    return name;
  }

  private void noteEverything() {
    if (asked != null) {
      asked.addEverything();
    }
  }

  /** The stems of the names that may mean something else than in an earlier index. */
  BitSet changesSince(NameIndex earlier) {
    BitSet stems = new BitSet();
    for (List<NameIndex> pair : List.of(List.of(this, earlier), List.of(earlier, this))) {
      Set<NoteName> others = Collections.newSetFromMap(new IdentityHashMap<>(notes.size()));
      others.addAll(pair.get(1).notes);
      for (NoteName note : pair.get(0).notes) {
        if (!others.contains(note)) {
          Stream.of(List.of(note.name(), note.address()), note.aliases(), note.labels().keySet())
              .flatMap(Collection::stream)
              .forEach(name -> stems.set(AskedNames.stemOf(name)));
        }
      }
      for (String address : pair.get(0).addresses) {
        if (!pair.get(1).addresses.contains(address)) {
          stems.set(AskedNames.stemOf(address));
        }
      }
    }
    return stems;
  }

  boolean hasDrawingsOf(Sources sources) {
    return drawings.equals(sources.drawings());
  }

  /** Whether the index was made from the same notes and addresses. */
  boolean covers(Sources sources, Set<String> otherAddresses) {
    return notes.equals(sources.notes()) && addresses.equals(otherAddresses);
  }

  /** The address that a name means in a file. */
  Optional<String> addressOf(Path from, String name) {
    return tree(from, name).map(Match::value);
  }

  boolean isAddress(String name) {
    return addresses.contains(noted(name));
  }

  Optional<Match> tree(Path from, String typed) {
    Optional<Match> note = note(from, typed, true);
    if (note.isPresent()) {
      return note;
    }
    String name = SourceKind.withoutExtension(typed);
    String bare =
        name.equals(typed)
            ? name.replaceAll("^/|/$", "")
            : name.substring(name.lastIndexOf('/') + 1);
    boolean isMisplacedNote =
        bare.length() < name.length() && !name.equals(typed) && !SourceKind.TREE.matches(typed);
    if (addresses.contains(bare) && !isMisplacedNote) {
      return Optional.of(Match.ofAddress(bare));
    }
    return note(from, typed, false)
        .or(
            () ->
                Optional.ofNullable(
                        isMisplacedNote ? null : foldedAddresses.get().get(Slugs.folded(bare)))
                    .map(Match::ofAddress));
  }

  /** A note by its file's name or an alias. */
  Optional<Match> note(Path from, String typed, boolean exactCase) {
    String folder = folderOf(from);
    String name =
        SourceKind.TREE.matches(noted(typed)) ? typed : SourceKind.withoutExtension(typed);
    List<PathIndex.Entry<NoteName>> found = files.find(folder, name, exactCase);
    if (found.isEmpty()) {
      found = aliases.named(folder, typed, exactCase);
    }
    return match(found, NoteName::address, NoteName::file);
  }

  /** The path of an attachment, relative to the forest's folder. A source file is never one. */
  Optional<Match> attachment(Path from, String name) {
    if (name.indexOf('.') < 0 || SourceKind.of(name).isPresent()) {
      return Optional.empty();
    }
    List<PathIndex.Entry<Path>> found = attachments.get().find(folderOf(from), name, true);
    return match(
        found.isEmpty() ? attachments.get().find(folderOf(from), name, false) : found,
        this::nameOf,
        file -> file);
  }

  /** The attachment of a name in the very folder of a file. */
  Optional<Match> attachmentBeside(Path file, String name) {
    return attachment(file, name)
        .filter(
            found ->
                Slugs.folded(found.value())
                    .equals(Slugs.folded(nameOf(file.resolveSibling(name)))));
  }

  /** The notes that have a label: a file's own alone, if it has it. */
  List<NoteName> withLabel(Path from, String label) {
    List<NoteName> all = byLabel.getOrDefault(noted(Label.keyOf(label)), List.of());
    return all.stream()
        .filter(note -> note.file().equals(from))
        .findFirst()
        .map(List::of)
        .orElse(all);
  }

  Optional<DrawingName> drawing(Path from, String typed) {
    return Stream.of(SourceKind.withoutExtension(typed), typed + ".excalidraw")
        .flatMap(name -> drawingFiles.find(folderOf(from), name, false).stream())
        .map(PathIndex.Entry::value)
        .findFirst();
  }

  /** Why a name that means nothing would have meant a file. */
  Optional<String> whyLeftOut(String name) {
    noteEverything();
    return screen.whyLeftOut(name);
  }

  Optional<String> suggestion(String name) {
    noteEverything();
    return addresses.size() > MOST_CANDIDATES
        ? Optional.empty()
        : suggestions.computeIfAbsent(
            name,
            typed ->
                Spelling.nearest(typed, notes.stream().map(NoteName::name).toList())
                    .or(() -> Spelling.nearest(typed, addresses)));
  }

  private <T> Optional<Match> match(
      List<PathIndex.Entry<T>> found, Function<T, String> value, Function<T, Path> file) {
    List<String> tied =
        found.size() < 2
            ? List.of()
            : found.stream()
                .limit(5)
                .map(entry -> nameOf(file.apply(entry.value())))
                .distinct()
                .toList();
    return found.stream()
        .findFirst()
        .map(
            entry ->
                new Match(value.apply(entry.value()), tied.size() < 2 ? List.of() : tied, false));
  }

  private PathIndex<Path> indexOf(List<Path> assets) {
    PathIndex<Path> index = new PathIndex<>(roots());
    assets.forEach(
        file ->
            index.add(
                Objects.requireNonNull(file.getParent()),
                PathIndex.textOf(file.getFileName()),
                file));
    return index;
  }

  private List<Path> roots() {
    return Stream.concat(Stream.of(config.root()), config.notes().allFolders().stream()).toList();
  }

  private String nameOf(Path file) {
    return TextDecoder.nameOf(config.root(), file);
  }

  private String folderOf(Path file) {
    return files.textOfFolder(Objects.requireNonNullElse(file.getParent(), file));
  }
}
