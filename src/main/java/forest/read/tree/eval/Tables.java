package forest.read.tree.eval;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.model.Content;
import forest.model.Pending;
import forest.model.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code \table}, {@code \tr}, {@code \th} and {@code \td}, which make HTML's table elements. */
final class Tables {
  private static final Map<Character, String> ALIGNMENTS =
      Map.of('l', "left", 'c', "center", 'r', "right");

  private Tables() {}

  static Content table(TexAware.Use use) {
    String columns = use.optionText().replaceAll("[\\s|]", "");
    if (!columns.matches("[lcr]*")) {
      throw fault(
          use,
          "`" + use.optionText() + "` is no alignment of columns",
          "give `l`, `c` or `r` for each, like `\\table[lr]{…}`");
    }
    List<Content> table = new ArrayList<>();
    List<Content> head = new ArrayList<>();
    List<Content> body = new ArrayList<>();
    for (Content node :
        members(
            use,
            Set.of("tr", "caption", "thead", "tbody", "tfoot"),
            "a table holds only rows and a caption",
            "write `\\table{\\tr{\\td{…}}}`")) {
      String name = nameOf(node);
      if (name.equals("caption")) {
        table.add(0, node);
      } else if (name.startsWith("t") && !name.equals("tr")) {
        table.add(node);
      } else {
        (body.isEmpty() && isHeading(node) ? head : body).add(node);
      }
    }
    if (!head.isEmpty()) {
      table.add(Content.Element.html("thead", head));
    }
    if (!body.isEmpty()) {
      table.add(Content.Element.html("tbody", body));
    }
    return Content.Element.html("table", aligned(table, columns));
  }

  static Content row(TexAware.Use use) {
    return Content.Element.html(
        "tr",
        members(
            use,
            Set.of("td", "th"),
            "a row holds only cells",
            "put each in `\\td{…}`, or in `\\th{…}` if it is a heading"));
  }

  static Content cell(String name, TexAware.Use use) {
    String span = use.optionText();
    if (!span.matches("|[1-9]\\d?")) {
      throw fault(
          use,
          "`" + span + "` is no number of columns",
          "write `\\" + name + "[2]{…}` for a cell that spans two");
    }
    Content.Element cell = Content.Element.html(name, use.body());
    return span.isEmpty() ? cell : cell.with("colspan", span);
  }

  private static List<Content> members(
      TexAware.Use use, Set<String> allowed, String complaint, String hint) {
    List<Content> members = new ArrayList<>();
    for (Content node : use.body()) {
      if (allowed.contains(nameOf(node))
          || node instanceof Pending.Only
          || node instanceof Pending.Todo
          || node instanceof Content.Failure) {
        members.add(node);
      } else if (!(node instanceof Content.Text text && Strings.trim(text.text()).isEmpty())) {
        throw fault(use, complaint, hint);
      }
    }
    return List.copyOf(members);
  }

  private static boolean isHeading(Content node) {
    return node instanceof Content.Element row
        && row.children().stream().allMatch(cell -> nameOf(cell).equals("th"));
  }

  /** Aligns the cells of the rows in some content, and leaves the tables inside them alone. */
  private static List<Content> aligned(List<Content> content, String columns) {
    List<Content> result = new ArrayList<>();
    int column = 0;
    for (Content node : content) {
      if (node instanceof Content.Element cell && nameOf(cell).matches("t[dh]")) {
        result.add(
            column < columns.length() && cell.attribute("style").isEmpty()
                ? cell.with("style", "text-align: " + ALIGNMENTS.get(columns.charAt(column)))
                : cell);
        String span = PlainText.of(cell.attribute("colspan").orElse(List.of()));
        column += span.matches("\\d\\d?") ? Integer.parseInt(span) : 1;
      } else {
        result.add(node.mapParts(part -> aligned(part, columns)));
      }
    }
    return List.copyOf(result);
  }

  private static String nameOf(Content node) {
    return node instanceof Content.Element element ? element.name().local() : "";
  }

  private static DiagnosticException fault(TexAware.Use use, String message, String hint) {
    return new DiagnosticException(Problem.WRONG_TYPE.at(use.origin(), message).hint(hint));
  }
}
