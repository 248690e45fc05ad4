package forest.write.search;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forest.base.Lazy;
import forest.base.Parallel;
import forest.graph.TreeIndex;
import forest.model.Taxon;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.RenderContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The files that {@code theme/js/search-index.js} searches. {@code index.json} says which piece
 * holds what; a {@code terms} piece is part of the {@link Postings}; a {@code trees} piece has a
 * line for each of a run of trees; a {@code words} piece serves to mend a typo; a {@code
 * declarations} piece is part of the {@link DeclarationList}. Their names are known at once, and
 * their content when asked for.
 */
public final class SearchIndex {
  private static final String FOLDER = TreeIndex.GENERATED + "search/";
  private static final int TREES_PER_TERM_PIECE = 80;
  private static final int PIECE_BYTES = 10_000;
  private static final int TEXT_BYTES_PER_TERM_PIECE = 80_000;
  private static final int MOST_WORD_PIECES = 16;

  /**
   * A tree's standing is one character: this for a definition, and less than this for its
   * backlinks.
   */
  private static final int DEFINITION = 16;

  /** The cache is written again once this share of the trees, or more, differs from it. */
  private static final int SHARE_WORTH_SAVING = 20;

  private final RenderContext context;
  private final ContentKeys keys;
  private final List<Tree> trees;
  private final List<Integer> treeStarts = new ArrayList<>();
  private final int termPieces;
  private final int wordPieces;
  private final ListedTrees listed;
  private final DeclarationList declarations;
  private final byte[][] lines;
  private final AtomicLong words = new AtomicLong();
  private final Lazy<Postings> postings = new Lazy<>(this::read);

  public SearchIndex(RenderContext context, ListedTrees listed, ContentKeys keys) {
    this.context = context;
    this.keys = keys;
    this.listed = listed;
    trees = listed.trees();
    declarations = new DeclarationList(context);
    lines = new byte[trees.size()][];
    int filled = PIECE_BYTES;
    long total = 0;
    for (int i = 0; i < trees.size(); i++) {
      int size = 100 + trees.get(i).inventory().textSize();
      if (filled + size > PIECE_BYTES) {
        treeStarts.add(i);
        filled = 0;
      }
      filled += size;
      total += size;
    }
    termPieces =
        (int)
            (1 + Math.max(trees.size() / TREES_PER_TERM_PIECE, total / TEXT_BYTES_PER_TERM_PIECE));
    wordPieces = Math.min(MOST_WORD_PIECES, termPieces);
  }

  /** Takes a file: its path under the site root, its writer, and its key if it has one. */
  public interface FileSink {
    void add(String path, Consumer<Markup> writer, Supplier<Optional<Long>> key);
  }

  public void addFiles(FileSink sink) {
    sink.add(FOLDER + "index.json", this::writeContents, Optional::empty);
    sink.add(
        FOLDER + "math.js",
        out -> out.raw(context.resources().math().browserScript(context.forest())),
        Optional::empty);
    IntStream.range(0, declarations.pieces())
        .forEach(
            piece ->
                sink.add(
                    FOLDER + "declarations-" + piece + ".txt",
                    out -> declarations.write(piece, out),
                    Optional::empty));
    IntStream.range(0, wordPieces)
        .forEach(
            piece ->
                sink.add(
                    FOLDER + "words-" + piece + ".txt",
                    out -> postings.get().writeWords(piece, wordPieces, out),
                    Optional::empty));
    IntStream.range(0, termPieces)
        .forEach(
            piece ->
                sink.add(
                    FOLDER + "terms-" + piece + ".txt",
                    out -> postings.get().write(piece, out),
                    Optional::empty));
    IntStream.range(0, treeStarts.size())
        .forEach(
            piece ->
                sink.add(
                    FOLDER + "trees-" + piece + ".txt",
                    out -> writeTrees(piece, out),
                    () -> keys.ofBodies(trees.subList(treeStarts.get(piece), endOf(piece)))));
  }

  /** The words of prose in the forest. */
  public long wordCount() {
    postings.get();
    return words.get();
  }

  private void writeContents(Markup out) {
    JsonArray terms = new JsonArray();
    IntStream.range(0, termPieces).mapToObj(postings.get()::first).forEach(terms::add);
    JsonArray starts = new JsonArray();
    treeStarts.forEach(starts::add);
    JsonObject contents = new JsonObject();
    contents.addProperty("count", trees.size());
    contents.add("terms", terms);
    contents.add("trees", starts);
    contents.addProperty("words", wordPieces);
    contents.addProperty("standings", standings());
    if (declarations.pieces() > 0) {
      JsonArray firsts = new JsonArray();
      IntStream.range(0, declarations.pieces()).mapToObj(declarations::first).forEach(firsts::add);
      contents.add("declarations", firsts);
    }
    out.raw(contents + "\n");
  }

  private String standings() {
    int[] backlinks = listed.backlinkCounts();
    Map<String, Boolean> definitions = new HashMap<>();
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < backlinks.length; i++) {
      boolean defines =
          definitions.computeIfAbsent(
              context.plain(context.titles().taxon(trees.get(i))),
              taxon -> Taxon.of(taxon).equals(Optional.of(Taxon.DEFINITION)));
      all.append(
          (char)
              ('0'
                  + (defines ? DEFINITION : 0)
                  + Math.min(DEFINITION - 1, Math.round(3 * Math.log1p(backlinks[i])))));
    }
    return all.toString();
  }

  private void writeTrees(int piece, Markup out) {
    postings.get();
    SearchReader reader = new SearchReader(context, false);
    for (int i = treeStarts.get(piece); i < endOf(piece); i++) {
      out.raw(lines[i] != null ? lines[i] : reader.read(i, trees.get(i)).line());
    }
  }

  private int endOf(int piece) {
    return piece + 1 < treeStarts.size() ? treeStarts.get(piece + 1) : trees.size();
  }

  /** Reads all trees, or only those that differ from what the cache holds. */
  private Postings read() {
    InvertedIndexCache cache =
        new InvertedIndexCache(context.config().cache("search"), keys, trees);
    InvertedIndex index = cache.load();
    int[] changed = cache.missing();
    int runs = Math.min(Math.min(Parallel.threads(), 4), changed.length);
    index.add(
        Parallel.map(
            IntStream.range(0, runs).boxed().toList(),
            run -> {
              SearchReader reader = new SearchReader(context, true);
              for (int number :
                  Arrays.copyOfRange(
                      changed, changed.length * run / runs, changed.length * (run + 1) / runs)) {
                SearchReader.Entry entry = reader.read(number, trees.get(number));
                lines[number] = entry.line();
                index.lengths[number] = entry.length();
                index.words[number] = entry.words();
              }
              return reader.table;
            }));
    if (changed.length > trees.size() / SHARE_WORTH_SAVING) {
      cache.save(index);
    }
    words.set(Arrays.stream(index.words).asLongStream().sum());
    return new Postings(index, termPieces);
  }
}
