package forest.read.markdown;

import forest.config.ForestConfig;
import forest.config.NoteSettings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.io.GitLeftovers;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Tree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the text of a Markdown file into a note. Any thread may use it. */
public final class NoteReader {
  /** Quarto's and knitr's ways to set an option for all cells. */
  private static final Pattern HIDES_CODE =
      Pattern.compile(
          "(?im)^\\h++(echo|include):\\h*+false|opts_chunk\\$set\\([^)]*(echo|include)\\h*+=\\h*+F");

  private final ForestConfig config;

  public NoteReader(ForestConfig config) {
    this.config = config;
  }

  public Note read(SourceFile file) {
    return read(file, List.of(), config.notes().strictLineBreaks().orElse(false));
  }

  /** {@code earlier} are the problems that were met in reading the file. */
  public Note read(SourceFile file, List<Diagnostic> earlier, boolean joinsLines) {
    List<Diagnostic> diagnostics =
        new ArrayList<>(
            GitLeftovers.outside(() -> Fence.in(file).stream().map(Fence::body).toList(), earlier));
    MarkdownContext context = new MarkdownContext(config, true, diagnostics::add);
    context.breaksLines = !joinsLines;
    context.hidesCode = file.text().contains("```{") && HIDES_CODE.matcher(file.text()).find();
    NoteHeader header = new NoteHeader(file, diagnostics::add);
    Properties properties = new Properties(header, context);
    if (!header.hidesNote) {
      StrayFlags.in(file, header.properties)
          .ifPresent(
              flag ->
                  diagnostics.add(
                      StrayFlags.warning(
                          flag,
                          "start the file with the three lines `---`, `publish: false` and `---`")));
    }
    MarkdownContext.Body body =
        context.body(MarkdownText.of(file.span(header.end, file.text().length())));

    List<Content> title = properties.title;
    List<Content> content = body.content();
    if (body.startsWithTitle()) {
      Tree section = ((Content.Subtree) content.get(0)).tree();
      List<Content> heading = Objects.requireNonNull(section.front().title());
      if (mayBeTitle(heading, title)) {
        title = heading;
        content = section.body();
        context.giveLabelsToNote(section.front().anchor());
      }
    }
    if (file.text().isEmpty()) {
      content =
          earlier.stream().filter(Diagnostic::isError).<Content>map(Content.Failure::of).toList();
    }
    String name = Slugs.plain(SourceKind.withoutExtension(file.path().getFileName().toString()));
    boolean isDrawing =
        header.property("excalidraw-plugin").isPresent()
            || name.toLowerCase(Locale.ROOT).endsWith(".excalidraw");
    Tree tree = treeOf(file, name, title, content, properties, context);
    return noteOf(file, name, tree, properties, context, isDrawing, Map.of(), diagnostics);
  }

  /** A tree from {@link #treeOf}, with the names that reading it has found. */
  static Note noteOf(
      SourceFile file,
      String name,
      Tree tree,
      Properties properties,
      MarkdownContext context,
      boolean isDrawing,
      Map<String, byte[]> files,
      List<Diagnostic> diagnostics) {
    return new Note(
        file,
        name,
        properties.id,
        List.copyOf(properties.aliases),
        Map.copyOf(context.labels),
        Map.copyOf(properties.lists),
        isDrawing,
        tree,
        files,
        List.copyOf(diagnostics));
  }

  /** Whether a heading repeats the declared title, or there is none. */
  static boolean mayBeTitle(List<Content> heading, @Nullable List<Content> declared) {
    return declared == null
        || Slugs.folded(PlainText.of(declared)).equals(Slugs.folded(PlainText.of(heading)));
  }

  /** Gives the content its front matter, and takes note of the labels of its equations. */
  static Tree treeOf(
      SourceFile file,
      String name,
      @Nullable List<Content> title,
      List<Content> content,
      Properties properties,
      MarkdownContext context) {
    FrontMatter.Builder front =
        properties.front.title(
            title == null || title.isEmpty()
                ? Content.text(nameOf(file.path(), name, context.config))
                : title);
    Set<String> seen = new HashSet<>();
    context.tags.stream()
        .filter(tag -> seen.add(Slugs.folded(tag)))
        .forEach(tag -> front.tag(Content.text(Slugs.plain(tag))));
    Tree tree = new Tree(null, front.build(), content, Origin.of(file.start()));
    tree.inventory()
        .all(Content.Equation.class)
        .forEach(
            equation ->
                context.labels.putIfAbsent(
                    Label.keyOf(equation.label()),
                    new Label(equation.label(), /* isEquation= */ true)));
    return tree;
  }

  /** A folder's {@code index.md} goes by the name of the folder. */
  private static String nameOf(Path file, String name, ForestConfig config) {
    List<String> folders = config.notes().foldersOf(file);
    return NoteSettings.isIndex(name) && !folders.isEmpty()
        ? folders.get(folders.size() - 1)
        : name;
  }
}
