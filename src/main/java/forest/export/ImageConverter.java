package forest.export;

import forest.base.Digests;
import forest.config.ForestConfig;
import forest.io.CacheStore;
import forest.tool.Processes;
import forest.tool.tex.TexLog;
import forest.tool.tex.TexRunner;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;

/** Gives an image a format that LaTeX includes. Its bytes tell what it is, whatever its name. */
record ImageConverter(ForestConfig config, boolean runsTools) {
  /** {@code extension} starts with its dot. */
  static final class Image {
    private final String extension;
    private final byte[] bytes;

    private Image(String extension, byte[] bytes) {
      this.extension = extension;
      this.bytes = bytes;
    }

    String extension() {
      return extension;
    }

    byte[] bytes() {
      return bytes;
    }
  }

  private static final int SNIFFED = 4096;

  Image convert(byte[] bytes) throws IOException {
    String start =
        new String(
            bytes,
            0,
            Math.min(bytes.length, SNIFFED),
            java.nio.charset.StandardCharsets.ISO_8859_1);
    if (start.startsWith("%PDF")) {
      return new Image(".pdf", bytes);
    }
    if (start.startsWith("PNG", 1)) {
      return new Image(".png", bytes);
    }
    if (bytes.length > 1 && bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xD8) {
      return new Image(".jpg", bytes);
    }
    return start.contains("<svg")
        ? new Image(".pdf", fromSvg(bytes))
        : new Image(".png", asPng(bytes));
  }

  private byte[] fromSvg(byte[] svg) throws IOException {
    CacheStore cache = config.cache("images");
    String name = Digests.md5(svg);
    Optional<byte[]> known = cache.get(name, "");
    if (known.isPresent()) {
      return known.get();
    }
    if (!runsTools || Processes.find("rsvg-convert").isEmpty()) {
      throw new IOException("`rsvg-convert` is not at hand to convert it from SVG");
    }
    try (TexRunner runner = TexRunner.forPapers(config, config.tools().figureTimeLimit());
        TexRunner.Job job = runner.newJob("job", Map.of("job.svg", svg))) {
      Processes.Result result =
          job.run("rsvg-convert", "--format=pdf", "--output=job.pdf", "job.svg");
      byte[] pdf =
          job.product(".pdf")
              .filter(made -> result.succeeded())
              .orElseThrow(
                  () ->
                      new IOException(
                          "`rsvg-convert` failed: "
                              + (result.timedOut()
                                  ? "it did not finish in time"
                                  : TexLog.complaint(result.output()))));
      cache.put(name, "", pdf);
      return pdf;
    }
  }

  private static byte[] asPng(byte[] bytes) throws IOException {
    java.awt.image.BufferedImage image = ImageIO.read(new ByteArrayInputStream(bytes));
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    if (image == null || !ImageIO.write(image, "png", png)) {
      throw new IOException("LaTeX cannot include its format");
    }
    return png.toByteArray();
  }
}
