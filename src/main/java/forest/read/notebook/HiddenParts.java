package forest.read.notebook;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.read.markdown.CellOptions;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parts of a cell that its author hides, in the ways of Jupyter, nbconvert, Jupyter Book and
 * Quarto.
 */
final class HiddenParts {
  /** Errors and the two streams are also part of the output. */
  enum Part {
    INPUT,
    OUTPUT,
    STDOUT,
    STDERR
  }

  private static final Pattern TAG = Pattern.compile("(?:remove|hide|hidden|private)(.*)");
  private static final Map<String, Part> OPTIONS =
      Map.of("echo", Part.INPUT, "output", Part.OUTPUT, "warning", Part.STDERR);

  private final Set<Part> hidden = EnumSet.noneOf(Part.class);

  /** {@code isOffForAll} tells which of Quarto's options the whole notebook turns off. */
  HiddenParts(
      Json metadata, CellOptions cell, Predicate<String> isOffForAll, Consumer<Diagnostic> report) {
    Predicate<String> isOff =
        option ->
            cell.options().values().containsKey(option)
                ? cell.isOff(option)
                : isOffForAll.test(option);
    OPTIONS.forEach((option, part) -> hideIf(isOff.test(option), part));
    hideIf(isOff.test("include"), Part.values());
    hideIf(
        isOn(metadata.get("hide_input"))
            || isOn(metadata.get("jupyter").get("source_hidden"))
            || metadata.get("cellView").scalar().equals("form"),
        Part.INPUT);
    hideIf(
        isOn(metadata.get("hide_output")) || isOn(metadata.get("jupyter").get("outputs_hidden")),
        Part.OUTPUT);
    metadata
        .members()
        .forEach((key, value) -> hideIf(Metadata.verdict(key, value).hides(), Part.values()));
    for (Json tags : metadata.get("tags").oneOrMore()) {
      Stream.of(tags.text().split(",")).forEach(tag -> readTag(tag, tags.span(), report));
    }
    Stream.of(cell.options().value("tags").split("[\\s,]+"))
        .forEach(tag -> readTag(tag, metadata.origin().span(), report));
  }

  boolean has(Part part) {
    return hidden.contains(part);
  }

  private static boolean isOn(Json flag) {
    return flag.scalar().equalsIgnoreCase("true");
  }

  private void hideIf(boolean condition, Part... parts) {
    if (condition) {
      hidden.addAll(List.of(parts));
    }
  }

  private void readTag(String typed, Span place, Consumer<Diagnostic> report) {
    Matcher tag = TAG.matcher(typed.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""));
    if (!tag.matches()) {
      return;
    }
    switch (tag.group(1).replaceFirst("s$", "")) {
      case "input", "source", "code" -> hidden.add(Part.INPUT);
      case "output" -> hidden.add(Part.OUTPUT);
      case "stdout" -> hidden.add(Part.STDOUT);
      case "stderr" -> hidden.add(Part.STDERR);
      case "cell", "" -> hideIf(true, Part.values());
      default -> {
        hideIf(true, Part.values());
        report.accept(
            Problem.UNSUPPORTED_MARKUP
                .at(
                    place,
                    "the tag `"
                        + typed.strip()
                        + "` may be meant to hide something, so this cell is not published")
                .hint("write `remove-cell`, `remove-input` or `remove-output`, or rename the tag"));
      }
    }
  }
}
