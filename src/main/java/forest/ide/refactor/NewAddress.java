package forest.ide.refactor;

import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.ide.create.AddressCounter;
import forest.ide.index.Snapshot;
import forest.io.DiskStorage;
import forest.io.SourceKind;
import forest.model.Addresses;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for an address that the tools give out. */
final class NewAddress {
  /** These would end a link, or start its anchor or its text. */
  private static final Pattern UNWRITABLE = Pattern.compile("[{}\\[\\]#|]");

  private NewAddress() {}

  /** Why a name cannot be given to a file or a subtree. */
  static Optional<String> fault(String name, boolean isFile) {
    if (UNWRITABLE.matcher(name).find()) {
      return Optional.of("a link cannot hold `{`, `}`, `[`, `]`, `#` or `|`");
    }
    if (isFile && name.contains("/")) {
      return Optional.of("the address of a file has no folder in it");
    }
    if (isFile && DiskStorage.isIgnored(name + SourceKind.TREE.extension())) {
      return Optional.of("a file of that name is hidden, and would not be read");
    }
    return Addresses.fault(name);
  }

  /**
   * Refuses a name that is not valid, or whose address belongs to another tree than {@code own}.
   */
  static void check(
      Snapshot snapshot, String name, String address, boolean isFile, @Nullable Tree own) {
    fault(name, isFile)
        .ifPresent(
            why -> {
              throw new Refusal(
                  Problem.BAD_ADDRESS
                      .at((Span) null, "`" + name + "` cannot be an address: " + why)
                      .hint("try letters, digits and `-`"));
            });
    for (Tree tree : snapshot.forest().trees()) {
      boolean isOther = !tree.isForeign() && !tree.equals(own);
      if ((isOther && tree.address().equalsIgnoreCase(address))
          || (tree.equals(own) && tree.address().equals(address))) {
        throw new Refusal(
            Problem.DUPLICATE_ADDRESS
                .at(
                    tree.origin().inTree(),
                    "this tree has the address `" + tree.address() + "` already")
                .hint("choose another"));
      }
      if (isOther && RedirectEdits.formerAddresses(tree).contains(address)) {
        throw new Refusal(
            Problem.DUPLICATE_ADDRESS
                .at(tree.origin().inTree(), "the address `" + address + "` redirects to this tree")
                .hint("choose another, or remove the tree's `" + RedirectEdits.KEY + "`"));
      }
    }
  }

  /** The next address in the series of a neighbour: {@code alg-0008} after {@code alg-0007}. */
  static Optional<String> next(Snapshot snapshot, String neighbour) {
    Matcher series = Pattern.compile("(.+)-[0-9][0-9A-Z]{3}").matcher(neighbour);
    List<String> taken = new ArrayList<>(snapshot.forest().index().addresses());
    snapshot.forest().trees().forEach(tree -> taken.addAll(RedirectEdits.formerAddresses(tree)));
    return new AddressCounter(series.matches() ? series.group(1) : "", taken).next();
  }
}
