package forest.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import forest.io.TextDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Diagnostics for programs. Lines and columns count from one, columns in code points. */
final class DiagnosticFormats {
  private final Console console;

  DiagnosticFormats(Console console) {
    this.console = console;
  }

  String json(List<Diagnostic> diagnostics) {
    JsonArray all = new JsonArray();
    diagnostics.forEach(diagnostic -> all.add(json(diagnostic)));
    return new com.google.gson.GsonBuilder()
        .setPrettyPrinting()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(all);
  }

  private JsonObject json(Diagnostic diagnostic) {
    JsonObject object = new JsonObject();
    object.addProperty("severity", diagnostic.severity().label());
    object.addProperty("code", diagnostic.problem().code());
    object.addProperty("message", diagnostic.message());
    addPlace(diagnostic.span(), object);
    JsonArray hints = new JsonArray();
    diagnostic.hints().forEach(hints::add);
    object.add("hints", hints);
    JsonArray trace = new JsonArray();
    for (Diagnostic.Step step : diagnostic.trace()) {
      JsonObject place = new JsonObject();
      place.addProperty("message", step.label());
      addPlace(step.span(), place);
      trace.add(place);
    }
    object.add("trace", trace);
    return object;
  }

  private void addPlace(@Nullable Span span, JsonObject object) {
    object.addProperty("file", span == null ? null : console.show(span.file().path()));
    object.addProperty("line", span == null ? null : span.line());
    object.addProperty("column", span == null ? null : span.column());
  }

  /**
   * A workflow command of GitHub Actions. It is one line, so no author's text can start another.
   */
  String annotation(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    String place =
        span == null
            ? ""
            : "file="
                + escaped(inRepository(span.file().path())).replace(":", "%3A").replace(",", "%2C")
                + ",line="
                + span.line()
                + ",col="
                + span.column()
                + ",";
    String message =
        Stream.of(
                Stream.of(diagnostic.message()),
                diagnostic.trace().stream()
                    .map(
                        step ->
                            step.label()
                                + " "
                                + inRepository(step.span().file().path())
                                + ":"
                                + step.span().line()
                                + ":"
                                + step.span().column()),
                diagnostic.hints().stream().map(hint -> "hint: " + hint))
            .flatMap(lines -> lines)
            .collect(Collectors.joining("\n"));
    return "::"
        + diagnostic.severity().label()
        + " "
        + place
        + "title="
        + diagnostic.problem().code()
        + "::"
        + escaped(message);
  }

  /** GitHub finds files from the top of the repository, whatever the step's working directory. */
  private String inRepository(Path file) {
    return Stream.iterate(console.folder(), Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(".git")))
        .findFirst()
        .filter(file::startsWith)
        .map(top -> TextDecoder.nameOf(top, file))
        .orElseGet(() -> console.show(file));
  }

  private static String escaped(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }
}
