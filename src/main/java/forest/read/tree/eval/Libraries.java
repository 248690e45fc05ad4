package forest.read.tree.eval;

import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Spelling;
import forest.model.PrivacyFlags;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parsed;
import forest.read.tree.syntax.Parser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files that others import, each parsed and resolved once. An import that lies on a cycle is
 * refused wherever the cycle is entered, so the result does not depend on the order of work.
 */
public final class Libraries {
  /** The tree files of a forest, by address. */
  public interface Files {
    Optional<SourceFile> find(String address);

    Collection<String> addresses();

    /** Whether a file that was found empty could in truth not be read. */
    default boolean isUnreadable(String address) {
      return false;
    }
  }

  /** A library, with its state in Tarjan's search for the components of the import graph. */
  private static final class Library {
    final String address;
    final Parsed parsed;
    final int index;
    int lowLink;
    int component = -1;
    @Nullable Resolved resolved;

    Library(String address, Parsed parsed, int index) {
      this.address = address;
      this.parsed = parsed;
      this.index = index;
      lowLink = index;
    }
  }

  private final Files files;
  private final Map<String, Library> libraries = new HashMap<>();
  private final Deque<Library> unassigned = new ArrayDeque<>();

  public Libraries(Files files) {
    this.files = files;
  }

  /** The names that a file exports; none if there is no such file. */
  public synchronized List<Symbol> exportsOf(String address) {
    Library library = visit(address);
    return library == null ? List.of() : Symbol.all(resolved(library).exports());
  }

  /** Resolves the names of a file for a listener. */
  public void inspect(String address, Parsed parsed, NameListener listener) {
    Resolver.resolve(parsed, request -> find(address, request), listener);
  }

  /** Whether a file was imported, so that a change to it outdates this object. */
  public synchronized boolean holds(String address) {
    return libraries.containsKey(address);
  }

  /**
   * The files that some imports have read, directly or not. Empty if one is missing or has no text,
   * which may be because it cannot be read.
   */
  public synchronized Optional<List<SourceFile>> filesBehind(List<String> imports) {
    List<String> addresses = new ArrayList<>(imports);
    Set<String> seen = new HashSet<>(imports);
    List<SourceFile> found = new ArrayList<>();
    for (int i = 0; i < addresses.size(); i++) {
      Library library = libraries.get(addresses.get(i));
      if (library == null || library.parsed.file().text().isEmpty()) {
        return Optional.empty();
      }
      found.add(library.parsed.file());
      library.parsed.imports().stream()
          .map(request -> request.address().text())
          .filter(seen::add)
          .forEach(addresses::add);
    }
    return Optional.of(found);
  }

  Resolved resolve(String address, Parsed parsed) {
    return Resolver.resolve(parsed, request -> find(address, request), null);
  }

  private synchronized Resolved find(String importer, Code.Import request) {
    Code.Name wanted = request.address();
    Library library = visit(wanted.text());
    if (library == null) {
      throw new DiagnosticException(
          Problem.UNKNOWN_IMPORT
              .at(wanted.span(), "there is no file `" + wanted.text() + ".tree` to import")
              .hint(
                  Spelling.hint(
                      wanted.text(),
                      files.addresses(),
                      "",
                      "an import names a file by its address, without folder or extension")));
    }
    Library self = libraries.get(importer);
    if (self != null && self.component == library.component) {
      throw new DiagnosticException(
          Problem.IMPORT_CYCLE
              .at(wanted.span(), "these files import each other: " + cycle(self, library))
              .hint("move the macros that they share to a file of their own"));
    }
    return resolved(library);
  }

  private Resolved resolved(Library library) {
    Resolved resolved = library.resolved;
    if (resolved == null) {
      resolved = resolve(library.address, library.parsed);
      SourceFile file = library.parsed.file();
      if (file.text().isEmpty()
          ? files.isUnreadable(library.address)
          : !library.parsed.diagnostics().isEmpty() && PrivacyFlags.mayBeSetIn(file)) {
        resolved = resolved.lackingFlag();
      }
      library.resolved = resolved;
    }
    return resolved;
  }

  private @Nullable Library visit(String address) {
    Library known = libraries.get(address);
    Optional<SourceFile> file = known == null ? files.find(address) : Optional.empty();
    if (file.isEmpty()) {
      return known;
    }
    Library library = new Library(address, Parser.parse(file.get()), libraries.size());
    libraries.put(address, library);
    unassigned.push(library);
    for (Code.Import request : library.parsed.imports()) {
      Library next = visit(request.address().text());
      if (next != null && next.component < 0) {
        library.lowLink = Math.min(library.lowLink, next.lowLink);
      }
    }
    while (library.lowLink == library.index && library.component < 0) {
      unassigned.pop().component = library.index;
    }
    return library;
  }

  /** The shortest cycle that starts with one import, as "a → b → a". */
  private String cycle(Library importer, Library imported) {
    Map<String, String> routes =
        new HashMap<>(Map.of(imported.address, importer.address + " → " + imported.address));
    Deque<Library> queue = new ArrayDeque<>(List.of(imported));
    while (!routes.containsKey(importer.address) && !queue.isEmpty()) {
      Library from = queue.remove();
      for (Code.Import request : from.parsed.imports()) {
        Library next = libraries.get(request.address().text());
        if (next != null
            && routes.putIfAbsent(next.address, routes.get(from.address) + " → " + next.address)
                == null) {
          queue.add(next);
        }
      }
    }
    return routes.getOrDefault(importer.address, importer.address);
  }
}
