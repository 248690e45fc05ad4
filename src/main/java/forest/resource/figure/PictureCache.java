package forest.resource.figure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import forest.config.FigureTool;
import forest.io.AtomicFiles;
import forest.io.IoErrors;
import forest.model.FigureSource;
import forest.read.html.ToolHtml;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The pictures in {@code build/resources}, each with its recipe in a file that ends in {@code
 * .inputs}.
 */
record PictureCache(Path folder) {
  private static final Pattern WHOLE_SVG = Pattern.compile("</(\\w+:)?svg\\s*>|<svg\\b[^>]*/>");

  /** Empty if the picture is missing, was cut short, or is of another format. */
  Optional<Picture> picture(FigureSource source, FigureTool renderer) {
    Path file = fileOf(source, renderer);
    try {
      byte[] bytes = Files.readAllBytes(file);
      return isWhole(bytes, renderer.format())
          ? Optional.of(pictureOf(file, bytes, renderer))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Optional<Recipe> recipe(FigureSource source, FigureTool renderer) {
    try {
      return Optional.of(
          Recipe.parse(new String(Files.readAllBytes(recipeOf(fileOf(source, renderer))), UTF_8)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Picture store(FigureSource source, FigureTool renderer, byte[] bytes, Recipe recipe)
      throws IOException, ToolFailure {
    if (!isWhole(bytes, renderer.format())) {
      throw new ToolFailure(
          "what `"
              + renderer.name()
              + "` wrote is not "
              + renderer.format().toUpperCase(Locale.ROOT),
          "make `format` under `[renderers." + renderer.name() + "]` agree with the command");
    }
    Path file = fileOf(source, renderer);
    AtomicFiles.write(recipeOf(file), Recipe.UNFINISHED.text().getBytes(UTF_8));
    AtomicFiles.write(file, bytes);
    AtomicFiles.write(recipeOf(file), recipe.text().getBytes(UTF_8));
    return pictureOf(file, bytes, renderer);
  }

  void storeSource(FigureSource source) {
    Path file = folder.resolve(source.hash() + ".tex");
    try {
      AtomicFiles.write(file, source.document().getBytes(UTF_8));
    } catch (IOException e) {
      throw IoErrors.cannotWrite(file, e);
    }
  }

  private static Picture pictureOf(Path file, byte[] bytes, FigureTool renderer) {
    return renderer.makesHtml()
        ? new Picture.Html(ToolHtml.fragment(bytes))
        : new Picture.Image(file.getFileName().toString(), file);
  }

  private static boolean isWhole(byte[] bytes, String format) {
    String text = new String(bytes, ISO_8859_1);
    return switch (format) {
      case "svg" -> text.lastIndexOf("</svg>") >= 0 || WHOLE_SVG.matcher(text).find();
      case "png" -> text.startsWith("PNG", 1) && text.lastIndexOf("IEND") > 0;
      default -> bytes.length > 0;
    };
  }

  private Path fileOf(FigureSource source, FigureTool renderer) {
    return folder.resolve(source.hash() + "." + renderer.format());
  }

  private static Path recipeOf(Path picture) {
    return picture.resolveSibling(picture.getFileName() + ".inputs");
  }
}
