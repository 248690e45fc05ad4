package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.NameUse;
import forest.ide.index.Nodes;
import forest.ide.index.Snapshot;
import forest.ide.index.SourceIndex;
import forest.io.SourceKind;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.Parsed;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Adds the import that an unknown command lacks. */
public final class Imports {
  private static final int MOST_OFFERS = 8;

  private Imports() {}

  /** For each file that exports a name, the change that imports it. Its definers come first. */
  public static Map<String, Change> providing(Snapshot snapshot, SourceFile file, NameUse use) {
    String name = use.symbol().name();
    String lastPart = name.substring(name.lastIndexOf('/') + 1);
    Map<String, Change> offers = new LinkedHashMap<>();
    Stream.concat(
            snapshot
                .filesWith(
                    text ->
                        text.contains("\\def\\")
                            ? text.contains(lastPart)
                            : text.contains("\\alloc\\"))
                .stream(),
            snapshot.filesWith(text -> text.contains("\\export{")).stream())
        .filter(library -> !library.path().equals(file.path()))
        .flatMap(library -> SourceKind.TREE.stem(library.path()).stream())
        .distinct()
        .filter(
            address ->
                snapshot.libraries().exportsOf(address).stream()
                    .anyMatch(symbol -> symbol.name().equals(name)))
        .limit(MOST_OFFERS)
        .forEach(
            address ->
                offers.put(
                    address,
                    Change.of(List.of(adding(snapshot.index(file), use.span(), address)))));
    return offers;
  }

  /** After the other imports at the top level, or else first in the file or the fence. */
  private static Edit adding(SourceIndex index, Span use, String address) {
    String line = "\\import{" + address.replace("%", "\\%") + "}";
    List<Code> nodes =
        index.code().stream()
            .map(Parsed::nodes)
            .filter(top -> top.stream().anyMatch(node -> Nodes.encloses(node.span(), use)))
            .findFirst()
            .orElse(List.of());
    int start =
        SourceKind.TREE.matches(index.file().path()) || nodes.isEmpty()
            ? 0
            : nodes.get(0).span().start();
    return nodes.stream()
        .filter(Code.Import.class::isInstance)
        .reduce((first, second) -> second)
        .map(last -> Heading.after(last.span(), last.span().line(), line))
        .orElseGet(() -> Edit.insertion(index.file(), start, line + "\n"));
  }
}
