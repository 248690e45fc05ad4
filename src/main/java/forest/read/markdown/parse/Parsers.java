package forest.read.markdown.parse;

import java.util.List;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Parses Markdown with all the extensions. Any thread may call it. */
public final class Parsers {
  private static final List<Extension> EXTENSIONS =
      List.of(
          TablesExtension.create(),
          StrikethroughExtension.builder().requireTwoTildes(true).build(),
          TaskListItemsExtension.create(),
          FootnotesExtension.builder().inlineFootnotes(true).build());
  private static final Parser PHRASES = inlines().enabledBlockTypes(Set.of()).build();

  private Parsers() {}

  public static Node document(String text) {
    Parser.Builder parser =
        inlines()
            .customBlockParserFactory(new DisplayMathParser.Factory(text))
            .customBlockParserFactory(new CalloutParser.Factory())
            .customBlockParserFactory(new AdmonitionParser.Factory())
            .extensions(EXTENSIONS);
    if (text.contains("://") || text.contains("www.") || text.contains("@")) {
      parser.extensions(List.of(AutolinkExtension.create()));
    }
    return parser.build().parse(text);
  }

  /** A document of nothing but paragraphs. */
  public static Node phrases(String text) {
    return PHRASES.parse(text);
  }

  private static Parser.Builder inlines() {
    return Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
        .customInlineContentParserFactory(new MathParser.Factory())
        .customInlineContentParserFactory(new SigilParser.Factory())
        .customDelimiterProcessor(new MarkProcessor())
        .linkProcessor(new BracketProcessor());
  }
}
