package forest.write.search;

import forest.layout.WordCount;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Tree;
import forest.write.RenderContext;
import java.util.List;

/** Reads trees for the search, one after another. */
final class SearchReader {
  /** A tree's line, the length of its text, and its words of prose. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(byte[] line, int length, int words) {}

  /** All of a tree is searched, but snippets come only from this much of it. */
  private static final int LONGEST_LINE = 16_000;

  private static final int TAG_BOOST = 12;
  private static final int TAXON_BOOST = 8;
  private static final int LEAST_TITLE_BOOST = 19;

  final TermTable table = new TermTable();
  private final Words splitter = new Words(table);
  private final RenderContext context;
  private final TreeText text;
  private final boolean indexes;

  /** Unless it {@code indexes}, the table stays empty. */
  SearchReader(RenderContext context, boolean indexes) {
    this.context = context;
    this.indexes = indexes;
    text = new TreeText(context);
  }

  /** Makes the line of route, address, taxon, title, tags and text. */
  Entry read(int number, Tree tree) {

    text.clear();
    text.addField(context.routeForScripts(tree));
    addField(number, tree.address(), nameBoost(tree.address()) - 2);
    addField(number, context.plain(context.titles().taxon(tree)), TAXON_BOOST);
    Tree parent = context.index().parent(tree);
    int title = text.length();
    text.addField(context.titles().shown(tree));
    index(
        number,
        title,
        parent == null ? nameBoost(new String(text.chars(), title, text.length() - title)) : 1);
    if (parent != null && indexes) {
      String own = context.plain(context.titles().shown(tree, parent));
      table.enter(number, nameBoost(own));
      splitter.split(own.toCharArray(), 0, own.length());
    }
    StringBuilder tags = new StringBuilder();
    for (FrontMatter front : tree.inventory().fronts()) {
      for (List<Content> tag : front.tags()) {
        tags.append('#').append(context.plain(tag)).append(' ');
      }
    }
    addField(number, tags.toString(), TAG_BOOST);
    int start = text.length();
    text.addBody(tree);
    index(number, start, 0);
    return new Entry(
        text.toLine(start + LONGEST_LINE),
        text.length() - start,
        indexes && WordCount.applies(tree, context.config()) ? WordCount.of(tree) : 0);
  }

  private void addField(int number, String field, int boost) {
    int start = text.length();
    text.addField(field);
    index(number, start, boost);
  }

  private void index(int number, int start, int boost) {
    if (indexes) {
      table.enter(number, boost);
      splitter.split(text.chars(), start, text.length());
    }
  }

  /** A word says more about a tree the shorter the title or the address that it stands in. */
  private static int nameBoost(String name) {
    int parts = 1;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      parts += c == ' ' || c == '-' || c == '/' || (i % 2 == 1 && Words.isUnspaced(c)) ? 1 : 0;
    }
    return LEAST_TITLE_BOOST + (TermTable.MOST - LEAST_TITLE_BOOST) / parts;
  }
}
