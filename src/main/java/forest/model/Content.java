package forest.model;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.tex.EquationRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluated content. Titles, link targets and query results are looked up when it is rendered. Code
 * that must handle every kind implements {@link ContentVisitor}.
 */
public sealed interface Content
    permits Content.Leaf,
        Content.Element,
        Content.TreeReference,
        Content.Nested,
        Content.Numbered,
        Content.Citation,
        Content.TodoMark,
        Pending {
  void accept(ContentVisitor visitor);

  /**
   * The sequences directly inside this node, without those of a nested tree. Every pass finds
   * content through these, the privacy pass included.
   */
  List<List<Content>> parts();

  /** This node with each of its {@link #parts} replaced. */
  Content mapParts(UnaryOperator<List<Content>> change);

  /** Whether the node cannot stand in running text. For an element, its name tells. */
  default boolean isBlock() {
    return false;
  }

  /** The element that HTML and XML show for this node; null if it is not just an element. */
  default @Nullable Element asElement() {
    return null;
  }

  static List<Content> text(String text) {
    return text.isEmpty() ? List.of() : List.of(new Text(text));
  }

  /** A node that holds no other content. */
  sealed interface Leaf extends Content {
    @Override
    default List<List<Content>> parts() {
      return List.of();
    }

    @Override
    default Content mapParts(UnaryOperator<List<Content>> change) {
      return this;
    }
  }

  /** A node that may name a tree. */
  sealed interface TreeReference extends Content {
    /** An address or a URL, perhaps with an anchor; empty for a link to an asset. */
    String treeTarget();

    Origin origin();
  }

  /** Content that shows as one or more nested trees. */
  sealed interface Nested extends Content {
    SectionOptions options();

    Origin origin();

    @Override
    default boolean isBlock() {
      return true;
    }

    @Override
    default List<List<Content>> parts() {
      return options().parts();
    }
  }

  /** Content that each page numbers in reading order. */
  sealed interface Numbered extends Content {}

  record Text(String text) implements Leaf {
    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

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
    public Element asElement() {
      return this;
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    /** The values of the attributes, and last the children. */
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

  /** Mathematics, as TeX source. A foreign formula comes from a bundle, and is not trusted. */
  record Formula(String tex, boolean display, boolean isForeign, Origin origin) implements Leaf {
    public Formula(String tex, boolean display, Origin origin) {
      this(tex, display, /* isForeign= */ false, origin);
    }

    /** The {@code \eqref} and {@code \ref} within it, in the order of its source. */
    public List<EquationRef> references() {
      return FormulaReferences.in(this);
    }

    /**
     * The source, with other TeX in place of each of its {@link #references} that is given some.
     */
    public String texWith(Function<EquationRef, Optional<String>> replacement) {
      return FormulaReferences.replace(this, replacement);
    }

    /**
     * An equation for each row that has a number, as in {@code align}. Pages count them with the
     * others.
     */
    public List<Equation> rows() {
      return !display || !tex.contains("\\begin")
          ? List.of()
          : EquationRows.of(tex).stream().flatMap(row -> equationOf(row).stream()).toList();
    }

    /** Empty for a row without a number. Its place tells apart two rows that are alike. */
    public Optional<Equation> equationOf(EquationRows.Row row) {
      String text = EquationRows.starred(tex.substring(row.start(), row.end()));
      return row.isCounted() || text.contains("\\tag")
          ? Optional.of(
              new Equation(
                  Strings.nfc(row.label()),
                  new Formula(row.start() + " " + text, /* display= */ true, origin),
                  origin))
          : Optional.empty();
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  /** A link; without text it shows its target's title. */
  record Link(Target target, @Nullable List<Content> text, Origin origin) implements TreeReference {
    @Override
    public String treeTarget() {
      return target.asset() == null ? target.text() : "";
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public List<List<Content>> parts() {
      return text == null ? List.of() : List.of(text);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return text == null ? this : new Link(target, change.apply(text), origin);
    }
  }

  /**
   * A link that reads as its target's taxon and number, or as the number alone if it is bare. The
   * target may end in {@code #anchor}, for a section. {@code typed} is as in {@link Target}.
   */
  record Ref(String target, String typed, boolean isBare, Origin origin)
      implements Leaf, TreeReference {
    public Ref(String target, Origin origin) {
      this(target, target, /* isBare= */ false, origin);
    }

    @Override
    public String treeTarget() {
      return target;
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code target} may end in {@code #anchor}, to show only that part of the tree. */
  record Transclusion(String target, SectionOptions options, Origin origin)
      implements Nested, TreeReference {
    @Override
    public String treeTarget() {
      return target;
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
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
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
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

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return this;
    }
  }

  /** A picture that a tool draws from source. */
  record Figure(FigureSource source, Origin origin) implements Leaf {
    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  /** The route of a file, as text. The path is relative to the forest's folder. */
  record Asset(String path, Origin origin) implements Leaf {
    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  /** A block of code; the language is empty if it has none. */
  record CodeBlock(String language, String code, List<CodeMark> marks, Origin origin)
      implements Leaf {
    public CodeBlock(String language, String code, Origin origin) {
      this(language, code, List.of(), origin);
    }

    /** This block with another target for each mark. */
    public CodeBlock withTargets(UnaryOperator<String> change) {
      return new CodeBlock(
          language,
          code,
          marks.stream().map(mark -> mark.withTarget(change.apply(mark.target()))).toList(),
          origin);
    }

    /** Whether the marks give the colours, as they do for code that Agda has checked. */
    public boolean isColoured() {
      return marks.stream().anyMatch(mark -> !mark.kind().isEmpty());
    }

    /** The class that tells scripts and style sheets the language. */
    public @Nullable String cssClass() {
      return language.isEmpty()
          ? null
          : "language-" + language.toLowerCase(Locale.ROOT).replaceAll("\\s", "-");
    }

    @Override
    public boolean isBlock() {
      return true;
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  record Footnote(List<Content> body, Origin origin) implements Numbered {
    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public List<List<Content>> parts() {
      return List.of(body);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Footnote(change.apply(body), origin);
    }
  }

  /** A numbered formula; the label is empty if it has none. */
  record Equation(String label, Formula formula, Origin origin) implements Numbered {
    /** The id that an equation with a label, or else with a number, asks for on a page. */
    public static String idOf(String name) {
      return "equation-" + name.replaceAll("[^\\pL\\pN:._-]", "-");
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public List<List<Content>> parts() {
      return List.of(List.of(formula));
    }

    /** Only another formula can replace the formula. */
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      List<Content> changed = change.apply(List.of(formula));
      return changed.size() == 1 && changed.get(0) instanceof Formula other
          ? new Equation(label, other, origin)
          : this;
    }
  }

  /** The number of an equation, in parentheses unless it is bare. */
  record EquationRef(String label, boolean isBare, Origin origin) implements Leaf {
    public EquationRef(String label, Origin origin) {
      this(label, /* isBare= */ false, origin);
    }

    /** What shows if no equation has the label. */
    public String unresolved() {
      return shown(label);
    }

    public String shown(String number) {
      return isBare ? number : "(" + number + ")";
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }

  /** A citation whose keys have been looked up. The locator, such as "p. 3", may be empty. */
  record Citation(List<Work> works, List<Content> locator) implements Content {
    /** {@code target} is null for an unknown key. Otherwise the label is a link to it. */
    public record Work(@Nullable String target, List<Content> label) {}

    @Override
    public Element asElement() {
      return asElement("; ");
    }

    public Element asElement(String separator) {
      List<Content> shown = new ArrayList<>();
      for (Work work : works) {
        shown.add(new Text(shown.isEmpty() ? "[" : separator));
        shown.addAll(work.label());
      }
      if (!locator.isEmpty()) {
        shown.add(new Text(", "));
        shown.add(Element.html("span", locator).with("class", "locator"));
      }
      shown.add(new Text("]"));
      return Element.html("span", shown).with("class", "citation");
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public List<List<Content>> parts() {
      return Stream.concat(works.stream().map(Work::label), Stream.of(locator)).toList();
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Citation(
          works.stream().map(work -> new Work(work.target(), change.apply(work.label()))).toList(),
          change.apply(locator));
    }
  }

  /** A to-do in an edition that shows drafts. */
  record TodoMark(List<Content> body) implements Content {
    @Override
    public Element asElement() {
      List<Content> shown =
          new ArrayList<>(List.of(Element.html("strong", text("To do:")), new Text(" ")));
      shown.addAll(body);
      return Element.html("mark", shown).with("class", "todo");
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }

    @Override
    public List<List<Content>> parts() {
      return List.of(body);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new TodoMark(change.apply(body));
    }
  }

  /** An error, shown where it happened under {@code --keep-going}. */
  record Failure(String message) implements Leaf {
    public static Failure of(Diagnostic diagnostic) {
      String headline = diagnostic.message().lines().findFirst().orElse("");
      return new Failure(
          diagnostic.span() == null ? headline : diagnostic.span() + ": " + headline);
    }

    @Override
    public void accept(ContentVisitor visitor) {
      visitor.visit(this);
    }
  }
}
