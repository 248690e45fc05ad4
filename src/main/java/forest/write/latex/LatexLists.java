package forest.write.latex;

import forest.base.Strings;
import forest.layout.HtmlTags;
import forest.model.Content;
import forest.write.latex.Scope.Limit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes lists. One that is nested deeper than LaTeX allows becomes marked paragraphs. */
record LatexLists(Paper paper, TexWriter out) {
  private static final Pattern OWN_MARKER =
      Pattern.compile("list-style(?:-type)?\\s*:\\s*[\"']([^\"']*)[\"']");

  void write(Content.Element list, Scope scope) {
    List<Content> items =
        list.children().stream().filter(child -> !HtmlTags.isBlank(child)).toList();
    boolean ordered = LatexElements.nameOf(list).equals("ol");
    String environment = ordered ? "enumerate" : "itemize";
    boolean nests = scope.canNest() && !items.isEmpty();
    if (nests) {
      out.begin(environment);
    }
    String start = LatexElements.attribute(list, "start");
    String type = LatexElements.attribute(list, "type");
    int number = start.matches("\\d{1,6}") ? Integer.parseInt(start) : 1;
    // LaTeX letters an inner list, and the page does not; text may refer to "item 2".
    boolean standard = !ordered || (nests && number == 1 && type.isEmpty() && scope.nesting() == 0);
    boolean started = false;
    for (Content child : list.children()) {
      if (child instanceof Content.Element item && LatexElements.nameOf(item).equals("li")) {
        Matcher own = OWN_MARKER.matcher(LatexElements.attribute(item, "style"));
        String marker =
            own.find() ? own.group(1).strip() : standard ? null : numeral(number, type) + ".";
        number++;
        startItem(marker, nests, scope);
        paper.content.write(item.children(), nests ? scope.nested() : scope, out);
      } else if (started || !HtmlTags.isBlank(child)) {
        if (!started) {
          startItem("", nests, scope);
        }
        paper.content.write(List.of(child), nests ? scope.nested() : scope, out);
      }
      started |= !HtmlTags.isBlank(child);
    }
    if (nests) {
      out.end(environment);
    } else if (!scope.is(Limit.LINE)) {
      out.paragraph();
    }
  }

  private void startItem(@Nullable String marker, boolean nests, Scope scope) {
    if (nests) {
      out.sameParagraph()
          .raw(
              marker == null
                  ? "\\item"
                  : "\\item[{" + TexText.escape(Strings.collapse(marker)) + "}]");
    } else {
      (scope.is(Limit.LINE) ? out.line() : out.paragraph()).text(marker == null ? "•" : marker);
    }
    out.text(" ").opened();
  }

  private static String numeral(int number, String type) {
    String lower =
        type.equalsIgnoreCase("a") && number >= 1 && number <= 26
            ? Character.toString('a' + number - 1)
            : type.equalsIgnoreCase("i") && number >= 1 && number < 40
                ? "x".repeat(number / 10)
                    + List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
                        .get(number % 10)
                : Integer.toString(number);
    return type.matches("[AI]") ? lower.toUpperCase(Locale.ROOT) : lower;
  }
}
