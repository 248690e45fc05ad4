package forest.read.markdown;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.io.GitLeftovers;
import forest.io.SourceKind;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.PlainText;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Turns the text of a Markdown file into a note. Any thread may use it. */
public final class NoteReader {
  private final ForestConfig config;

  public NoteReader(ForestConfig config) {
    this.config = config;
  }

  public Note read(SourceFile file) {
    return read(file, List.of());
  }

  /** {@code earlier} are the problems that were met in reading the file. */
  public Note read(SourceFile file, List<Diagnostic> earlier) {
    List<Diagnostic> diagnostics =
        new ArrayList<>(
            GitLeftovers.outside(() -> Fence.in(file).stream().map(Fence::body).toList(), earlier));
    MarkdownContext context = new MarkdownContext(config, true, diagnostics::add);
    NoteHeader header = new NoteHeader(file, diagnostics::add);
    Properties properties = new Properties(header, context);
    StrayFlags.in(file, header).ifPresent(diagnostics::add);
    MarkdownContext.Body body =
        context.body(MarkdownText.of(file.span(header.end, file.text().length())));

    String name = Slugs.plain(SourceKind.withoutExtension(file.path().getFileName().toString()));
    List<Content> title = properties.title;
    List<Content> content = body.content();
    if (body.startsWithTitle()) {
      Tree section = ((Content.Subtree) content.get(0)).tree();
      List<Content> heading = Objects.requireNonNull(section.front().title());
      if (title == null
          || Slugs.folded(PlainText.of(title)).equals(Slugs.folded(PlainText.of(heading)))) {
        title = heading;
        content = section.body();
      }
    }
    if (file.text().isEmpty()) {
      content =
          earlier.stream().filter(Diagnostic::isError).<Content>map(Content.Failure::of).toList();
    }
    FrontMatter.Builder front =
        properties.front.title(title == null || title.isEmpty() ? Content.text(name) : title);
    Set<String> seen = new HashSet<>();
    context.tags.stream()
        .filter(tag -> seen.add(Slugs.folded(tag)))
        .forEach(tag -> front.tag(Content.text(Slugs.plain(tag))));
    return new Note(
        file,
        name,
        properties.id,
        List.copyOf(properties.aliases),
        new Tree(null, front.build(), content, Origin.of(file.start())),
        List.copyOf(diagnostics));
  }
}
