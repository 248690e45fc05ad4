package forest.read.markdown;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.NoteSettings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gives each note an address that no other note or tree has, in any letter case. */
public final class NoteAddresses {
  private final ForestConfig config;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<Path, String> addresses = new HashMap<>();

  private NoteAddresses(ForestConfig config) {
    this.config = config;
  }

  /**
   * The addresses by file. An {@code id} is always granted, and the graph reports one that is used
   * twice.
   */
  public static Map<Path, String> assign(
      Collection<Note> notes,
      Collection<String> treeFiles,
      ForestConfig config,
      Consumer<Diagnostic> report) {
    NoteAddresses all = new NoteAddresses(config);
    Set<String> ofTrees = treeFiles.stream().map(Slugs::folded).collect(Collectors.toSet());
    all.taken.addAll(ofTrees);
    Map<String, List<Note>> rivals = new HashMap<>();
    Map<Path, String> wanted = new HashMap<>();
    for (Note note : notes) {
      String id = note.id();
      if (id == null) {
        String address =
            config.notes().addressesByPath() ? all.pathOf(note) : Slugs.addressOf(note.name());
        wanted.put(note.file().path(), address);
        rivals.computeIfAbsent(Slugs.folded(address), key -> new ArrayList<>(1)).add(note);
      } else {
        all.addresses.put(note.file().path(), id);
        all.taken.add(Slugs.folded(id));
      }
    }
    Map<String, List<Note>> displaced = new TreeMap<>();
    rivals.forEach(
        (key, group) -> {
          group.sort(
              Comparator.comparing(
                      (Note note) -> !note.name().equals(wanted.get(note.file().path())))
                  .thenComparing(note -> Strings.nfc(note.file().name())));
          for (Note note : group) {
            if ((group.size() == 1
                    || config.notes().addressesByPath()
                    || all.folderOf(note).isEmpty())
                && all.taken.add(key)) {
              all.addresses.put(
                  note.file().path(), Objects.requireNonNull(wanted.get(note.file().path())));
            } else {
              displaced.computeIfAbsent(key, first -> new ArrayList<>()).add(note);
            }
          }
        });
    for (Note note : displaced.values().stream().flatMap(List::stream).toList()) {
      String address = all.byFolder(note);
      all.addresses.put(note.file().path(), address);
      if (ofTrees.contains(Slugs.folded(Objects.requireNonNull(wanted.get(note.file().path()))))) {
        report.accept(
            Problem.DUPLICATE_ADDRESS
                .at(
                    note.file().start(),
                    "a tree file has this note's name, so the note's address is `" + address + "`")
                .withSeverity(Severity.WARNING)
                .hint("rename one of them, or give the note an `id` in its front matter"));
      }
    }
    return all.addresses;
  }

  /** A folder's {@code index.md} is at the folder. */
  private String pathOf(Note note) {
    List<String> parts = new ArrayList<>(config.notes().foldersOf(note.file().path()));
    if (parts.isEmpty() || !NoteSettings.isIndex(note.name())) {
      parts.add(NoteSettings.isIndex(note.name()) ? "index" : note.name());
    }
    return Slugs.addressOf(parts);
  }

  private String byFolder(Note note) {
    String wanted =
        config.notes().addressesByPath()
            ? pathOf(note)
            : Slugs.addressOf(folderOf(note) + " " + note.name());
    String address = wanted;
    while (!taken.add(Slugs.folded(address))) {
      address = wanted + "-" + (numbers.merge(Slugs.folded(wanted), 1, Integer::sum) + 1);
    }
    return address;
  }

  /**
   * The folder under the notes' only folder, or else under the forest's; empty for one at the top.
   */
  private String folderOf(Note note) {
    String name = TextDecoder.nameOf(config.notes().top(), note.file().path());
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }
}
