package forest.ide.refactor;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.NameUse;
import forest.ide.index.Snapshot;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Parser;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Renames a macro, a key or a parameter in every file that uses it. */
public final class MacroRename {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9-]+(?:/[A-Za-z0-9-]+)*");

  private MacroRename() {}

  /**
   * The edits, or a {@link Refusal} if any name in the forest would come to mean something else.
   */
  public static Change plan(Snapshot snapshot, Span declaration, String typed) {
    String name = typed.strip().replaceFirst("^\\\\", "");
    if (!NAME.matcher(name).matches() || Parser.keywords().contains(name)) {
      throw new Refusal(
          Refusal.reason(
              null,
              "`\\" + name + "` cannot name a macro",
              "use letters, digits and `-`, with `/` between parts, and no keyword"));
    }
    Change change =
        Change.of(
            snapshot.usesOf(declaration).stream()
                .map(
                    use ->
                        new Edit(
                            use.span(), respelled(use.span().text(), declaration.text(), name)))
                .toList());
    Snapshot after = change.preview(snapshot);
    String lastPart = name.substring(name.lastIndexOf('/') + 1);
    for (SourceFile now : after.filesWith(text -> text.contains(lastPart))) {
      requireSameMeanings(
          snapshot, after, snapshot.document(now.path()).orElseThrow().source(), now, name);
    }
    return change;
  }

  /**
   * A use may have the prefix of a namespace, lack one that was opened, or be {@code self/super}.
   */
  private static String respelled(String use, String declared, String name) {
    if (use.equals(declared) || use.endsWith("/" + declared)) {
      return use.substring(0, use.length() - declared.length()) + name;
    }
    if (use.equals(declared + "/super")) {
      return name + "/super";
    }
    String opened = declared.substring(0, Math.max(0, declared.length() - use.length()));
    return name.startsWith(opened) ? name.substring(opened.length()) : name;
  }

  private static void requireSameMeanings(
      Snapshot before, Snapshot after, SourceFile old, SourceFile now, String name) {
    List<NameUse> wanted = before.index(old).names();
    List<NameUse> found = after.index(now).names();
    for (int i = 0; i < wanted.size(); i++) {
      if (i >= found.size()
          || !meaning(before, wanted.get(i).symbol())
              .equals(meaning(after, found.get(i).symbol()))) {
        throw new Refusal(
            Refusal.reason(
                wanted.get(i).span(),
                "with the name `\\"
                    + name
                    + "`, this `\\"
                    + wanted.get(i).span().text()
                    + "` would mean something else",
                "choose a name that is not in use"));
      }
    }
  }

  /**
   * Identifies a symbol by the rank of its declaration among a file's names, which a rename keeps.
   */
  private static String meaning(Snapshot snapshot, Symbol symbol) {
    Span declaration = symbol.declaration();
    if (declaration == null) {
      return symbol.kind() + " " + symbol.name();
    }
    int rank =
        Collections.binarySearch(
            snapshot.index(declaration.file()).names(),
            new NameUse(declaration, symbol),
            Comparator.comparingInt(use -> use.span().start()));
    return declaration.file().name() + ":" + rank;
  }
}
