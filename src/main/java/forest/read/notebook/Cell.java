package forest.read.notebook;

import forest.base.Strings;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.read.markdown.CellOptions;
import forest.read.markdown.parse.Attributes;
import java.util.List;

/** One cell of a notebook. {@code type} is as the format names it. */
record Cell(Json json, String type) {
  /** Throws a {@link DiagnosticException} unless the notebook is of version 4. */
  static List<Cell> allOf(Json notebook) {
    Json version = notebook.need("nbformat");
    if (!version.scalar().matches("4(\\.0)?")) {
      throw new DiagnosticException(
          Problem.BAD_NOTEBOOK
              .at(
                  version.span(),
                  "this notebook is in format `"
                      + Strings.brief(version.scalar())
                      + "`, and only format 4 can be read")
              .hint("`jupyter nbconvert --to notebook --nbformat 4` converts it"));
    }
    return notebook.need("cells").items().stream()
        .map(cell -> new Cell(cell, cell.need("cell_type").text()))
        .toList();
  }

  Json source() {
    return json.need("source");
  }

  Json metadata() {
    return json.get("metadata");
  }

  boolean isCode() {
    return type.equals("code");
  }

  boolean isMarkdown() {
    return type.equals("markdown");
  }

  /** A label may also stand in the metadata. */
  CellOptions options() {
    Attributes given =
        Attributes.NONE.withId(
            metadata().get(metadata().members().containsKey("label") ? "label" : "name").scalar());
    return isCode()
        ? CellOptions.of(source().text().replaceFirst("^\\s*\\n", ""), given)
        : new CellOptions(source().text(), given);
  }
}
