package forest.model;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluated content. Titles, link targets and query results are looked up when it is rendered. */
public sealed interface Content
    permits Content.Text,
        Content.Element,
        Content.Formula,
        Content.Link,
        Content.Ref,
        Content.Nested,
        Content.Figure,
        Content.Asset,
        Content.Failure,
        Apparatus,
        SourceCode,
        NoteContent {
  /** The sequences directly inside this node, without those of a nested tree. */
  default List<List<Content>> parts() {
    return List.of();
  }

  /** This node with each of its {@link #parts} replaced. */
  default Content mapParts(UnaryOperator<List<Content>> change) {
    return this;
  }

  /** Whether the node cannot stand in running text. For an element, its name tells. */
  default boolean isBlock() {
    return false;
  }

  /** What stands for the node in plain text, for the kinds that {@link PlainText} does not know. */
  default List<Content> asText() {
    return List.of();
  }

  static List<Content> text(String text) {
    return text.isEmpty() ? List.of() : List.of(new Text(text));
  }

  record Text(String text) implements Content {}

  record Attribute(XmlName name, List<Content> value) {}

  record Element(XmlName name, List<Attribute> attributes, List<Content> children)
      implements Content {
    public static Element html(String name, List<Content> children) {
      return new Element(XmlName.html(name), List.of(), children);
    }

    /** A copy with one more attribute. */
    public Element with(String attribute, String value) {
      List<Attribute> all = new ArrayList<>(attributes);
      all.add(new Attribute(XmlName.plain(attribute), Content.text(value)));
      return new Element(name, List.copyOf(all), children);
    }

    /** The value of an attribute that has no prefix. */
    public Optional<List<Content>> attribute(String wanted) {
      return attributes.stream()
          .filter(a -> a.name().equals(XmlName.plain(wanted)))
          .map(Attribute::value)
          .findFirst();
    }

    @Override
    public List<List<Content>> parts() {
      return attributes.isEmpty()
          ? List.of(children)
          : Stream.concat(attributes.stream().map(Attribute::value), Stream.of(children)).toList();
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Element(
          name,
          attributes.stream().map(a -> new Attribute(a.name(), change.apply(a.value()))).toList(),
          change.apply(children));
    }
  }

  /** Mathematics, as TeX source. */
  record Formula(String tex, boolean display, Origin origin) implements Content {}

  /** A link; without text it shows its target's title. */
  record Link(Target target, @Nullable List<Content> text, Origin origin) implements Content {
    @Override
    public List<List<Content>> parts() {
      return text == null ? List.of() : List.of(text);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return text == null ? this : new Link(target, change.apply(text), origin);
    }
  }

  /** A link that reads as its target's taxon and number. */
  record Ref(String target, Origin origin) implements Content {}

  /** Content that shows as one or more nested trees. */
  sealed interface Nested extends Content {
    SectionOptions options();

    Origin origin();

    @Override
    default boolean isBlock() {
      return true;
    }
  }

  /** {@code target} may end in {@code #anchor}, to show only that part of the tree. */
  record Transclusion(String target, SectionOptions options, Origin origin) implements Nested {
    @Override
    public List<List<Content>> parts() {
      return options.parts();
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Transclusion(target, options.mapParts(change), origin);
    }
  }

  /** A tree written in place. With an address it is also among its document's subtrees. */
  record Subtree(Tree tree, SectionOptions options) implements Nested {
    @Override
    public Origin origin() {
      return tree.origin();
    }

    @Override
    public List<List<Content>> parts() {
      return options.parts();
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Subtree(tree, options.mapParts(change));
    }
  }

  /** The trees that a query finds. */
  record Listing(Query query, Origin origin) implements Nested {
    @Override
    public SectionOptions options() {
      return SectionOptions.LISTED;
    }
  }

  /** A picture that a tool draws from source. */
  record Figure(FigureSource source, Origin origin) implements Content {}

  /** The route of a file, as text. The path is relative to the forest's folder. */
  record Asset(String path, Origin origin) implements Content {}

  /** An error, shown where it happened under {@code --keep-going}. */
  record Failure(String message) implements Content {
    public static Failure of(Diagnostic diagnostic) {
      String headline = diagnostic.message().lines().findFirst().orElse("");
      return new Failure(
          diagnostic.span() == null ? headline : diagnostic.span() + ": " + headline);
    }
  }
}
