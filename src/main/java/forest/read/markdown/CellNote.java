package forest.read.markdown;

import static java.util.Objects.requireNonNull;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.model.Content;
import forest.model.SectionBuilder;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.markdown.parse.Attributes;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Builds one note from cells. They share macros and labels, and a heading's section takes in the
 * cells after it.
 */
public final class CellNote {
  private final SourceFile file;
  private final List<Diagnostic> diagnostics;
  private final MarkdownContext context;
  private final Properties properties;
  private final SourceFile headerText;
  private final NoteHeader header;
  private final SectionBuilder body = new SectionBuilder();
  private @Nullable List<Content> title;
  private boolean hasProse;

  /**
   * @param metadata entries that count as front matter
   * @param firstCell text that may start with more front matter
   */
  public CellNote(
      SourceFile file,
      List<Property> metadata,
      MarkdownText firstCell,
      ForestConfig config,
      List<Diagnostic> diagnostics) {
    this.file = file;
    this.diagnostics = diagnostics;
    context = new MarkdownContext(config, true, diagnostics::add);

    headerText = firstCell.asFile(0, firstCell.text().length());
    header = new NoteHeader(headerText, diagnostics::add);
    header.properties.addAll(0, metadata);
    properties = new Properties(header, context);
    title = properties.title;
  }

  /** The first cell without its front matter. */
  public MarkdownText afterHeader(MarkdownText firstCell) {
    int length = firstCell.text().length();
    return header.end == 0
        ? firstCell
        : firstCell.slice(length - (headerText.text().length() - header.end), length);
  }

  /**
   * Whether the front matter turns off one of Quarto's options, such as {@code echo}, for all
   * cells.
   */
  public boolean turnsOff(String option) {
    return header
        .entries()
        .filter(
            entries ->
                Pattern.compile("(?im)(^|[{,])\\h*+" + option + ":\\h*+false")
                    .matcher(entries.text())
                    .find())
        .isPresent();
  }

  /** Withholds the note if a text has a flag that its author takes to be one. */
  public void checkForStrayFlags(MarkdownText text) {
    SourceFile cell = new SourceFile(file.path(), file.name(), text.text());
    StrayFlags.in(cell, List.of())
        .ifPresent(
            flag ->
                diagnostics.add(
                    StrayFlags.warning(
                        text.origin(flag.start(), flag.end()).span(),
                        "put `\"private\": true` in the notebook's metadata")));
  }

  /** Reads Markdown. If it is not shown, only its macros last. */
  public List<Content> read(MarkdownText text, boolean isShown) {
    context.footnotes.clear();
    return context.read(() -> context.body(text).content(), isShown);
  }

  /**
   * Adds what {@link #read} gave for a cell of prose. A top heading before all other prose is the
   * title.
   */
  public void addProse(List<Content> content) {
    for (Content node : content) {
      Integer level =
          Sections.isHeading(node)
              ? context.headingLevels.get(((Content.Subtree) node).origin())
              : null;
      if (level == null) {
        hasProse = true;
        body.add(List.of(node));
        continue;
      }
      Content.Subtree section = (Content.Subtree) node;
      Tree tree = section.tree();
      List<Content> heading = requireNonNull(tree.front().title());
      if (level == 1 && !hasProse && NoteReader.mayBeTitle(heading, title)) {
        title = heading;
        context.giveLabelsToNote(tree.front().anchor());
      } else {
        body.heading(
            level, new Content.Subtree(tree.with(tree.front(), List.of()), section.options()));
      }
      hasProse = true;
      addProse(tree.body());
    }
  }

  public void add(Content block) {
    body.add(List.of(block));
  }

  /** Something that a cell shows, with the label and the caption that its options give it. */
  public List<Content> captioned(Content shown, Taxon kind, Attributes options, Origin origin) {
    return Fences.captioned(
        shown,
        kind,
        options,
        context,
        new Inlines(context, MarkdownText.madeAt("", origin), null),
        origin);
  }

  /** {@code files} are those that the content shows. */
  public Note finish(String name, Map<String, byte[]> files) {
    Tree tree = NoteReader.treeOf(file, name, title, body.build(), properties, context);
    return NoteReader.noteOf(
        file, name, tree, properties, context, /* isDrawing= */ false, files, diagnostics);
  }
}
