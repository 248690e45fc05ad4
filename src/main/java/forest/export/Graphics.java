package forest.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Digests;
import forest.base.Parallel;
import forest.base.Progress;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.SiteUrl;
import forest.config.SourceFolders;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.io.IoErrors;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.FigureSource;
import forest.model.XmlName;
import forest.resource.figure.PdfFigures;
import forest.resource.figure.Picture;
import forest.tool.ToolFailure;
import forest.write.RenderContext;
import forest.write.latex.Printables.Drawing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The figures and images of a paper, as files that LaTeX can include. */
final class Graphics {
  private final RenderContext context;
  private final Storage storage;
  private final boolean runsTools;

  private final ImageConverter converter;
  private final Map<FigureSource, Content.Figure> figures = new LinkedHashMap<>();
  private final Map<String, Origin> images = new LinkedHashMap<>();
  private final Map<FigureSource, Drawing> drawings = new ConcurrentHashMap<>();
  private final Map<String, String> imageFiles = new HashMap<>();
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, Path> assets = new HashMap<>();

  Graphics(RenderContext context, Storage storage, boolean runsTools) {
    this.context = context;
    this.storage = storage;
    this.runsTools = runsTools;

    converter = new ImageConverter(context.config(), runsTools);
  }

  /** Until {@link #prepare} has run, this only takes note of the figure. */
  Drawing drawingOf(Content.Figure figure) {
    figures.putIfAbsent(figure.source(), figure);
    return drawings.getOrDefault(
        figure.source(),
        new Drawing(
            Optional.empty(),
            List.of(new Content.CodeBlock("", figure.source().body(), figure.origin()))));
  }

  /** The same for an image. */
  Optional<String> fileOf(List<Content> source, Origin tree) {
    String url = context.valueOf(new Content.Attribute(XmlName.plain("src"), source)).strip();
    Content.Asset asset =
        source.stream()
            .filter(Content.Asset.class::isInstance)
            .map(Content.Asset.class::cast)
            .findFirst()
            .orElse(null);
    images.putIfAbsent(url, asset == null ? tree : asset.origin());
    Optional.ofNullable(asset)
        .flatMap(context.resources().assets()::get)
        .ifPresent(published -> assets.put(url, published.file()));
    return Optional.ofNullable(imageFiles.get(url));
  }

  Map<String, byte[]> files() {
    return files;
  }

  void prepare(Progress progress, Consumer<Diagnostic> report) {
    List<Content.Figure> inTex =
        figures.values().stream().filter(figure -> figure.source().isLatex()).toList();
    Runnable finished = progress.counter("Drawing figures for print", inTex.size());
    try (PdfFigures pdfs = new PdfFigures(context.config(), storage, runsTools)) {
      Parallel.map(
              inTex,
              figure -> {
                Optional<Diagnostic> problem = draw(figure, pdfs);
                finished.run();
                return problem;
              })
          .forEach(problem -> problem.ifPresent(report));
    }
    List<Content.Figure> others =
        figures.values().stream().filter(figure -> !figure.source().isLatex()).toList();
    context.resources().figures().prepare(others, progress, report);
    others.forEach(figure -> adopt(figure, report));
    images.forEach((url, origin) -> addImage(url, origin, report));
  }

  private Optional<Diagnostic> draw(Content.Figure figure, PdfFigures pdfs) {
    String name = "figures/" + figure.source().hash().substring(0, 10);
    try {
      pdfs.draw(figure.source()).ifPresent(pdf -> files.put(name + ".pdf", pdf));
    } catch (ToolFailure e) {
      return Optional.of(
          Problem.NOT_EXPORTED
              .inTree(
                  figure.origin(),
                  "`pdflatex` failed on this figure, so the paper shows its source\n"
                      + e.getMessage())
              .hint(e.hint()));
    }
    files.put(name + ".tex", PdfFigures.documentOf(figure.source()).getBytes(UTF_8));
    drawings.put(figure.source(), new Drawing(Optional.of(name + ".pdf"), List.of()));
    return Optional.empty();
  }

  private void adopt(Content.Figure figure, Consumer<Diagnostic> report) {
    Picture picture = context.resources().figures().get(figure);
    if (picture instanceof Picture.Image image) {
      add(
              () -> storage.read(image.file()),
              "figures/" + figure.source().hash().substring(0, 10),
              figure.origin(),
              report)
          .ifPresent(
              file -> drawings.put(figure.source(), new Drawing(Optional.of(file), List.of())));
    } else if (picture instanceof Picture.Html html) {
      drawings.put(figure.source(), new Drawing(Optional.empty(), html.content()));
    }
  }

  private void addImage(String url, Origin origin, Consumer<Diagnostic> report) {
    Optional<Path> file = Optional.ofNullable(assets.get(url)).or(() -> copiedFile(url));
    String name = nameInSite(url);
    Optional<byte[]> held =
        context.forest().documents().stream()
            .map(document -> document.files().get(name))
            .filter(Objects::nonNull)
            .findFirst();
    if (file.isEmpty() && held.isPresent()) {
      add(held::get, "images/" + Digests.md5(url).substring(0, 10), origin, report)
          .ifPresent(added -> imageFiles.put(url, added));
      return;
    }
    if (file.isEmpty()) {
      report.accept(
          Problem.NOT_EXPORTED
              .inTree(
                  origin,
                  "the image `"
                      + url.substring(0, Math.min(url.length(), 200))
                      + "` is no file of this forest, so the paper only links to it")
              .hint("save it in an asset folder"));
      return;
    }
    String stem =
        String.valueOf(file.get().getFileName())
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^A-Za-z0-9]+", "-");
    add(
            () -> storage.read(file.get()),
            "images/"
                + stem.substring(0, Math.min(stem.length(), 40))
                + "-"
                + Digests.md5(url).substring(0, 6),
            origin,
            report)
        .ifPresent(added -> imageFiles.put(url, added));
  }

  /** The file that the site serves at a route because it copies a whole folder. */
  private Optional<Path> copiedFile(String url) {
    ForestConfig config = context.config();
    String name = nameInSite(url);
    return Stream.concat(
            config.isForester4() ? config.assets().stream() : Stream.empty(),
            Stream.of(config.theme()))
        .flatMap(
            folder ->
                new SourceFolders(config, storage)
                    .list(folder, problem -> {}).stream()
                        .map(Storage.Entry::path)
                        .filter(file -> TextDecoder.nameOf(folder, file).equals(name)))
        .findFirst();
  }

  private String nameInSite(String url) {
    String root = context.config().url().rootRoute();
    return Strings.nfc(SiteUrl.decode(url.startsWith(root) ? url.substring(root.length()) : url));
  }

  private interface ImageSource {
    byte[] read() throws IOException;
  }

  private Optional<String> add(
      ImageSource source, String stem, Origin origin, Consumer<Diagnostic> report) {
    try {
      ImageConverter.Image image = converter.convert(source.read());
      files.put(stem + image.extension(), image.bytes());
      return Optional.of(stem + image.extension());
    } catch (IOException e) {
      report.accept(
          Problem.NOT_EXPORTED
              .inTree(origin, "the paper leaves out this image: " + IoErrors.reason(e))
              .hint(
                  "PDF, PNG, JPEG and GIF always print, and SVG does with `rsvg-convert` (on Debian and Ubuntu: `apt install librsvg2-bin`)"));
      return Optional.empty();
    }
  }
}
