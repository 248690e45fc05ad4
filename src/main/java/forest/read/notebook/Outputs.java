package forest.read.notebook;

import forest.base.Indentation;
import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.read.markdown.CellNote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Shows the saved outputs of a cell, each in the richest of its forms that is safe. */
record Outputs(CellNote note, Pictures pictures, String alternative, Consumer<Diagnostic> report) {
  private static final Pattern ONE_FORMULA =
      Pattern.compile(
          "(?s)\\$\\$?((?:[^$\\\\]|\\\\.)++)\\$\\$?|\\\\\\[(.*)\\\\]|\\\\\\((.*)\\\\\\)");
  private static final Pattern TEXT_ENVIRONMENT =
      Pattern.compile("\\\\begin\\{(tab|longtab|enumerate|itemize|description)");

  /** What Python prints for an object that has no text of its own. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile("<[\\w.]+( object| at 0x\\p{XDigit}+| size .*)+>");

  List<Content> of(List<Json> outputs, HiddenParts hidden) {
    List<Content> shown = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      Json output = outputs.get(i);
      String type = output.need("output_type").text();
      switch (type) {
        case "stream" -> {
          // A stream is saved in the pieces in which it arrived.
          String name = output.get("name").text();
          StringBuilder text = new StringBuilder(output.need("text").rawText());
          while (i + 1 < outputs.size()
              && !name.isEmpty()
              && outputs.get(i + 1).get("name").text().equals(name)) {
            text.append(outputs.get(++i).need("text").rawText());
          }
          boolean isError = name.equals("stderr");
          if (!hidden.has(isError ? HiddenParts.Part.STDERR : HiddenParts.Part.STDOUT)) {
            shown.addAll(
                isError ? asError(text.toString(), output) : printed(text.toString(), output));
          }
        }
        case "error" -> shown.addAll(asError(tracebackOf(output), output));
        case "display_data", "execute_result" ->
            shown.addAll(richest(output.need("data"), output.get("metadata")));
        default ->
            unsupported(output, "an output of the type `" + Strings.brief(type) + "` is left out");
      }
    }
    return shown;
  }

  private static String tracebackOf(Json error) {
    List<Json> frames = error.get("traceback").oneOrMore();
    String traceback = frames.stream().map(Json::rawText).collect(Collectors.joining("\n"));
    return traceback.isBlank()
        ? error.get("ename").text() + ": " + error.get("evalue").text()
        : traceback;
  }

  private static List<Content> printed(String output, Json place) {
    String text = TerminalText.of(output);
    return text.isEmpty() ? List.of() : List.of(new Content.CodeBlock("", text, place.origin()));
  }

  private static List<Content> asError(String output, Json place) {
    return printed(output, place).stream()
        .<Content>map(
            block -> Content.Element.html("div", List.of(block)).with("class", "cell-error"))
        .toList();
  }

  private List<Content> richest(Json forms, Json metadata) {
    Json latex = forms.get("text/latex");
    Matcher formula = ONE_FORMULA.matcher(latex.text().strip());
    if (formula.matches() && !latex.text().matches("(?s).*\\\\[)\\]].*\\\\[(\\[].*")) {
      String tex =
          formula.replaceFirst("$1$2$3").strip().replaceFirst("^\\\\displaystyle\\b\\s*", "");
      return List.of(
          Content.Element.html(
              "p", List.of(new Content.Formula(tex, /* display= */ true, latex.origin()))));
    }
    Json html = forms.get("text/html");
    Element page = Jsoup.parseBodyFragment(html.text()).body();
    boolean isTable = page.selectFirst("table") != null;
    Optional<String> picture = isTable ? Optional.empty() : Pictures.typeIn(forms);
    if (picture.isPresent()) {
      return List.of(image(forms, picture.get(), metadata));
    }
    String plain = forms.get("text/plain").rawText();
    boolean hasText = !plain.isBlank() && !PLACEHOLDER.matcher(plain.strip()).matches();
    boolean needsMore = page.selectFirst("script, style, iframe") != null;
    // Without its styles and scripts, only a table still reads better than the plain text.
    List<Content> shown =
        isTable || !(needsMore && hasText)
            ? new SafeOutput(pictures, html.origin()).ofHtml(page)
            : List.of();
    if (showsSomething(shown)) {
      return shown;
    }
    for (Json prose : List.of(forms.get("text/markdown"), latex)) {
      if (!prose.text().isBlank() && !TEXT_ENVIRONMENT.matcher(prose.text()).find()) {
        return new SafeOutput(pictures, prose.origin())
            .of(note.read(prose.markdown(), /* isShown= */ true));
      }
    }
    return withoutMarkup(forms, plain, hasText);
  }

  private List<Content> withoutMarkup(Json forms, String plain, boolean hasText) {
    Json data = forms.get("application/json");
    if (!hasText && (data.isObject() || data.isList())) {
      return List.of(
          new Content.CodeBlock(
              "json",
              Indentation.remove(" ".repeat(indentAt(data.span())) + data.span().text()),
              data.origin()));
    }
    List<String> others =
        forms.members().keySet().stream().filter(type -> !type.equals("text/plain")).toList();
    boolean isLive = others.stream().anyMatch(type -> type.matches(".*(vnd\\.|javascript).*"));
    if (isLive || (!hasText && !others.isEmpty())) {
      unsupported(
          forms,
          "this output is saved as `"
              + Strings.brief(others.get(0))
              + "`, which a static page cannot show"
              + (hasText ? ", so its plain text stands in" : ""));
    }
    return hasText || others.isEmpty() ? printed(plain, forms) : List.of();
  }

  private static int indentAt(Span value) {
    String before =
        value.file().text().substring(value.file().startOfLine(value.line()), value.start());
    return before.length() - before.stripLeading().length();
  }

  private static boolean showsSomething(List<Content> content) {
    return content.stream()
        .anyMatch(
            node ->
                node instanceof Content.Element element
                    ? element.attribute("src").isPresent() || showsSomething(element.children())
                    : !(node instanceof Content.Text text && text.text().isBlank()));
  }

  /** A picture for a screen of high density says how large it is meant to be. */
  private Content image(Json forms, String type, Json metadata) {
    Content.Element image =
        Content.Element.html("img", List.of())
            .with("src", pictures.publish(forms, type))
            .with("alt", alternative)
            .with("class", "attachment");
    String width = metadata.get(type).isObject() ? metadata.get(type).get("width").scalar() : "";
    return Content.Element.html(
        "p", List.of(width.matches("\\d{1,5}") ? image.with("width", width) : image));
  }

  private void unsupported(Json output, String message) {
    report.accept(
        Problem.UNSUPPORTED_MARKUP
            .at(output.origin(), message)
            .hint("have the cell show a picture or a table, or tag it `remove-output`"));
  }
}
