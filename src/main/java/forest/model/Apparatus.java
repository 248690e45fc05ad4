package forest.model;

import forest.diagnostic.Origin;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The apparatus of a paper: citations, terms, equations, footnotes, and what only some editions
 * show.
 */
public sealed interface Apparatus extends Content {
  Origin origin();

  /** Apparatus around one sequence of content. */
  sealed interface Wrapper extends Apparatus {
    List<Content> body();

    @Override
    default List<List<Content>> parts() {
      return List.of(body());
    }
  }

  record Footnote(List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Footnote(change.apply(body), origin);
    }
  }

  /** A numbered formula; the label is empty if it has none. */
  record Equation(String label, Formula formula, Origin origin) implements Apparatus {
    @Override
    public List<List<Content>> parts() {
      return List.of(List.of(formula));
    }

    @Override
    public List<Content> asText() {
      return List.of(formula);
    }
  }

  record EquationRef(String label, Origin origin) implements Apparatus {
    @Override
    public List<Content> asText() {
      return Content.text("(" + label + ")");
    }
  }

  /** {@code body} is the note after the works, such as "Theorem 2"; it may be empty. */
  record Citation(List<String> keys, List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Citation(keys, change.apply(body), origin);
    }
  }

  /** The definition of a term, or a use of one. An empty key stands for the text. */
  record TechnicalTerm(boolean defines, String key, List<Content> body, Origin origin)
      implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new TechnicalTerm(defines, key, change.apply(body), origin);
    }

    @Override
    public List<Content> asText() {
      return body;
    }
  }

  record Todo(List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Todo(change.apply(body), origin);
    }
  }

  /** Content for print alone, or for the web alone. */
  record Only(boolean inPrint, List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Only(inPrint, change.apply(body), origin);
    }
  }
}
