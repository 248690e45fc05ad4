package forest.ide.index;

import forest.base.Lazy;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.read.markdown.Fence;
import forest.read.markdown.NoteHeader;
import forest.read.tree.eval.NameListener;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.CodeWalk;
import forest.read.tree.syntax.Parsed;
import forest.read.tree.syntax.Parser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names, slots and addresses of one tree file or note. */
public final class SourceIndex {
  private final Snapshot snapshot;
  private final SourceFile file;
  private final List<Span> codeRanges;
  private final List<Parsed> code;
  private final List<Code> nodes = new ArrayList<>();
  private final List<NameUse> names = new ArrayList<>();
  private final Slots slots;
  private final Lazy<Optional<Span>> header;
  private @Nullable List<AddressUse> addresses;

  /** The file need not be the snapshot's own version of it. */
  public SourceIndex(Snapshot snapshot, SourceFile file) {
    this.snapshot = snapshot;
    this.file = file;
    header =
        new Lazy<>(
            () ->
                SourceKind.NOTE.matches(file.path())
                    ? NoteHeader.of(file).entries()
                    : Optional.empty());
    codeRanges = codeRanges(file);
    code = codeRanges.stream().map(Parser::parse).toList();
    for (Parsed parsed : code) {
      CodeWalk.collect(parsed.nodes(), nodes);
      inspect(parsed, (span, symbol) -> names.add(new NameUse(span, symbol)));
    }
    names.sort(Comparator.comparingInt(name -> name.span().start()));
    slots = new Slots(snapshot, file, code, names);
  }

  public SourceFile file() {
    return file;
  }

  /** The tree language in a file: all of a tree, and the {@code forest} fences of a note. */
  public static List<Span> codeRanges(SourceFile file) {
    return SourceKind.TREE.matches(file.path())
        ? List.of(file.span(0, file.text().length()))
        : Fence.in(file).stream().filter(Fence::holdsTreeLanguage).map(Fence::body).toList();
  }

  /** The lines of a note's front matter. */
  public Optional<Span> header() {
    return header.get();
  }

  /** Its {@link #codeRanges}, parsed. */
  public List<Parsed> code() {
    return code;
  }

  /** The syntax nodes of a type, in the order of the text. */
  public <T extends Code> List<T> all(Class<T> type) {
    return nodes.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** In the order of the text. */
  public List<NameUse> names() {
    return names;
  }

  public List<Slot> slots() {
    return slots.all();
  }

  Slots slotFinder() {
    return slots;
  }

  /** In the order of the text. */
  public List<AddressUse> addresses() {
    if (addresses == null) {
      Map<Integer, AddressUse> found = new TreeMap<>();
      Consumer<AddressUse> add = use -> found.putIfAbsent(use.span().start(), use);
      new TreeAddressUses(snapshot, this, add).find();
      new NoteAddressUses(snapshot, this, add).find();
      addresses = List.copyOf(found.values());
    }
    return addresses;
  }

  public Optional<AddressUse> addressAt(int offset) {
    return addresses().stream().filter(use -> Nodes.touches(use.span(), offset)).findFirst();
  }

  /** The name under a cursor. On the backslash between two names, it is the second. */
  public Optional<NameUse> nameAt(int offset) {
    int inName = file.text().startsWith("\\", offset) ? offset + 1 : offset;
    return names.stream().filter(name -> Nodes.touches(name.span(), inName)).findFirst();
  }

  /** The innermost slot around a cursor. */
  public Optional<Slot> slotAt(int offset) {
    return slots().stream()
        .filter(slot -> Nodes.touches(slot.span(), offset))
        .reduce((outer, inner) -> inner);
  }

  /** Whether the text at a cursor is Markdown, in a note or in the verbatim of a tree. */
  public boolean isMarkdownAt(int offset) {
    if (SourceKind.TREE.matches(file.path())) {
      return all(Code.Verbatim.class).stream()
          .anyMatch(verbatim -> Nodes.touches(verbatim.span(), offset));
    }
    return codeRanges.stream().noneMatch(range -> Nodes.touches(range, offset));
  }

  /** The names in scope at the command that holds an offset. */
  public List<Symbol> scopeAt(int offset) {
    List<Symbol> scope = new ArrayList<>();
    for (Parsed parsed : code) {
      inspect(
          parsed,
          new NameListener() {
            @Override
            public void name(Span span, Symbol symbol) {}

            @Override
            public void passed(@Nullable Code node, Supplier<List<Symbol>> inScope) {
              if (scope.isEmpty()
                  && node != null
                  && node.span().start() <= offset
                  && offset < node.span().end()) {
                scope.addAll(inScope.get());
              }
            }
          });
    }
    return scope;
  }

  private void inspect(Parsed parsed, NameListener listener) {
    snapshot.libraries().inspect(SourceKind.TREE.stem(file.path()).orElse(""), parsed, listener);
  }
}
