package forest.read.notebook;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.Word;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.MetaKey;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.markdown.CellNote;
import forest.read.markdown.CellOptions;
import forest.read.markdown.MarkdownText;
import forest.read.markdown.Note;
import forest.read.markdown.Slugs;
import forest.read.markdown.parse.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;

/** Turns a Jupyter notebook into a note. A hidden part is never turned into content. */
public final class NotebookReader {
  private final ForestConfig config;
  private final List<Diagnostic> diagnostics;
  private final List<Cell> cells;
  private final Json metadata;
  private final CellNote note;
  private final Pictures pictures;

  private NotebookReader(SourceFile file, List<Diagnostic> diagnostics, ForestConfig config) {
    this.config = config;
    this.diagnostics = diagnostics;
    Json notebook = Json.parse(file);
    cells = Cell.allOf(notebook);
    metadata = notebook.get("metadata");
    MarkdownText first =
        cells.isEmpty() || cells.get(0).isCode()
            ? MarkdownText.madeAt("", Origin.of(file.start()))
            : cells.get(0).source().markdown();
    note = new CellNote(file, Metadata.of(metadata), first, config, diagnostics);
    pictures = new Pictures(config);
  }

  /** {@code earlier} are the problems that were met in reading the file. */
  public static Note read(SourceFile file, List<Diagnostic> earlier, ForestConfig config) {
    String fileName = file.path().getFileName().toString();
    String name = Slugs.plain(fileName.substring(0, fileName.lastIndexOf('.')));
    List<Diagnostic> problems = new ArrayList<>(earlier);
    if (problems.stream().noneMatch(Diagnostic::isError)) {
      try {
        NotebookReader reader = new NotebookReader(file, new ArrayList<>(earlier), config);
        reader.cells.forEach(reader::add);
        return reader.note.finish(name, reader.pictures.files());
      } catch (DiagnosticException e) {
        problems.add(e.diagnostic());
      }
    }
    // It is not known what the metadata says, so not even the name is published.
    Tree stub =
        new Tree(
            null,
            new FrontMatter.Builder()
                .title(Content.text(name))
                .meta(MetaKey.PRIVATE, Content.text("true"))
                .build(),
            List.of(),
            Origin.of(file.start()));
    return new Note(
        file,
        name,
        null,
        List.of(),
        Map.of(),
        Map.of(),
        /* isDrawing= */ false,
        stub,
        Map.of(),
        problems);
  }

  /** The text of the Markdown cells that are shown; none if the notebook is damaged. */
  public static List<MarkdownText> proseOf(SourceFile file, ForestConfig config) {
    try {
      NotebookReader reader = new NotebookReader(file, new ArrayList<>(), config);
      return reader.cells.stream()
          .filter(cell -> cell.isMarkdown() && !reader.hiddenIn(cell).has(HiddenParts.Part.INPUT))
          .map(reader::textOf)
          .toList();
    } catch (DiagnosticException e) {
      return List.of();
    }
  }

  private HiddenParts hiddenIn(Cell cell) {
    boolean hidesOutputs =
        metadata.get("colab").isObject()
            && metadata.get("colab").get("private_outputs").scalar().equals("true");
    boolean hidesInputs = metadata.get("hide_input").scalar().equals("true");
    return new HiddenParts(
        cell.metadata(),
        cell.options(),
        option ->
            cell.isCode()
                && (note.turnsOff(option)
                    || (hidesOutputs && option.equals("output"))
                    || (hidesInputs && option.equals("echo"))),
        diagnostics::add);
  }

  private MarkdownText textOf(Cell cell) {
    MarkdownText text = cell.source().markdown();
    return cell.equals(cells.get(0)) ? note.afterHeader(text) : text;
  }

  private void add(Cell cell) {
    HiddenParts hidden = hiddenIn(cell);
    boolean isShown = !hidden.has(HiddenParts.Part.INPUT);
    if (cell.isCode()) {
      addCode(cell, hidden);
      return;
    }
    MarkdownText text = textOf(cell);
    note.checkForStrayFlags(text);
    if (cell.isMarkdown()) {
      addMarkdown(cell, text, isShown);
    } else if (isShown && !text.text().isBlank()) {
      addRaw(cell, text);
    }
  }

  private void addMarkdown(Cell cell, MarkdownText text, boolean isShown) {
    List<Content> content = pictures.attach(note.read(text, isShown), cell, diagnostics::add);
    Attributes options = cell.options().options();
    if (options.id().isEmpty() || content.isEmpty()) {
      note.addProse(content);
    } else {
      note.captioned(
              Content.Element.html("div", content), Taxon.FIGURE, options, cell.json().origin())
          .forEach(note::add);
    }
  }

  /** A raw cell may say which format it is for. Any other format leaves it out. */
  private void addRaw(Cell cell, MarkdownText text) {
    Json said =
        cell.metadata()
            .get(cell.metadata().members().containsKey("format") ? "format" : "raw_mimetype");
    String format = cell.type().equals("raw") ? said.scalar() : cell.type();
    Origin origin = cell.source().origin();
    switch (format) {
      case "", "-", "text/plain" ->
          note.add(new Content.CodeBlock("", text.text().stripTrailing(), origin));
      case "text/markdown" -> addMarkdown(cell, text, /* isShown= */ true);
      case "text/html" ->
          new SafeOutput(pictures, origin)
              .ofHtml(Jsoup.parseBodyFragment(text.text()).body())
              .forEach(note::add);
      default ->
          diagnostics.add(
              Problem.UNSUPPORTED_MARKUP
                  .at(origin, "a cell of the type `" + Strings.brief(format) + "` is left out")
                  .hint("make it a Markdown cell, or tag it `remove-cell`"));
    }
  }

  /** A label goes to the outputs, which are what a note would embed, or else to the code. */
  private void addCode(Cell cell, HiddenParts hidden) {
    CellOptions typed = cell.options();
    Attributes options = typed.options();
    Origin origin = cell.source().origin();
    String code = typed.code().replaceFirst("^\\s*\\n", "").stripTrailing();
    String alternative =
        Stream.of(
                options.value("fig-alt"),
                options.value("fig-cap"),
                config.site().words().of(Word.FIGURE))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElseThrow();
    List<Content> parts = new ArrayList<>();
    if (!hidden.has(HiddenParts.Part.INPUT) && !code.isEmpty()) {
      parts.add(new Content.CodeBlock(languageOf(code), code, origin));
    }
    List<Content> outputs =
        hidden.has(HiddenParts.Part.OUTPUT)
            ? List.of()
            : new Outputs(note, pictures, alternative, diagnostics::add)
                .of(cell.json().get("outputs").items(), hidden);
    if (!outputs.isEmpty()) {
      Taxon kind =
          options.id().startsWith("tbl") || !options.value("tbl-cap").isEmpty()
              ? Taxon.TABLE
              : Taxon.FIGURE;
      parts.addAll(
          note.captioned(
              Content.Element.html("div", outputs).with("class", "cell-output"),
              kind,
              options,
              origin));
    } else if (!parts.isEmpty() && !hidden.has(HiddenParts.Part.OUTPUT)) {
      parts = note.captioned(parts.get(0), Taxon.LISTING, options, origin);
    }
    if (!parts.isEmpty()) {
      Content.Element whole = Content.Element.html("div", parts).with("class", "cell");
      String id = cell.json().get("id").scalar();
      note.add(
          id.matches("[\\w-]{1,64}") && !id.equals(options.id()) ? whole.with("id", id) : whole);
    }
  }

  /** IPython lets a cell name another language in its first line. */
  private String languageOf(String code) {
    String magic = code.startsWith("%%") ? code.substring(2).split("\\s", 2)[0] : "";
    if (magic.matches("bash|sh|sql|R|html|javascript|latex|perl|ruby|julia")) {
      return magic.toLowerCase(Locale.ROOT);
    }
    String named = metadata.get("language_info").get("name").scalar();
    String ofKernel = metadata.get("kernelspec").get("language").scalar();
    return (!named.isEmpty() ? named : !ofKernel.isEmpty() ? ofKernel : "python")
        .toLowerCase(Locale.ROOT);
  }
}
