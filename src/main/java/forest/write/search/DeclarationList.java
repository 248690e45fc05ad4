package forest.write.search;

import forest.base.Lazy;
import forest.model.Declaration;
import forest.write.Markup;
import forest.write.RenderContext;
import forest.write.Urls;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The declarations for the search, sorted by the last part of their names, so that a query needs
 * one piece of the list.
 */
final class DeclarationList {
  private static final int PER_PIECE = 200;

  private record Entry(String key, Declaration declaration) {}

  private final RenderContext context;
  private final List<Declaration> all;
  private final Lazy<List<Entry>> sorted;

  DeclarationList(RenderContext context) {
    this.context = context;
    all = context.forest().crossReferences().declarations().all();
    sorted =
        new Lazy<>(
            () ->
                all.stream()
                    .map(declaration -> new Entry(keyOf(declaration.name()), declaration))
                    .sorted(Comparator.comparing(Entry::key))
                    .toList());
  }

  int pieces() {
    return (all.size() + PER_PIECE - 1) / PER_PIECE;
  }

  /** The first key of a piece. */
  String first(int piece) {
    return sorted.get().get(piece * PER_PIECE).key();
  }

  /** A line for each: key, name, kind, module, route and statement, with tabs between. */
  void write(int piece, Markup out) {
    TreeText line = new TreeText(context);
    for (Entry entry :
        sorted.get().subList(piece * PER_PIECE, Math.min(all.size(), (piece + 1) * PER_PIECE))) {
      Declaration declaration = entry.declaration();
      String route =
          context.routeForScripts(context.index().at(declaration.address()).orElseThrow())
              + Urls.tidy("#" + declaration.id());
      line.clear();
      List.of(
              entry.key(),
              declaration.name(),
              declaration.kind(),
              declaration.module(),
              route,
              declaration.statement())
          .forEach(line::addField);
      out.raw(line.toLine());
    }
  }

  /** {@code theme/js/search-index.js} makes the key of a query by the same rule. */
  private static String keyOf(String name) {
    return name.replaceFirst("^.*\\.(?=.)", "").toLowerCase(Locale.ROOT);
  }
}
