package forest.testing;

import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.Content;
import forest.model.DatalogTerm;
import forest.model.FrontMatter;
import forest.model.Query;
import forest.model.Relation;
import forest.model.Target;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.model.XmlName;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes values of the model's types by reflection. The first of a list is the base, and each other
 * differs from it in one component.
 */
public final class ContentSamples {
  private static final SourceFile FILE = new SourceFile(Path.of("/p.tree"), "p.tree", "one\ntwo");
  public static final Origin ORIGIN = Origin.of(FILE.start());

  /** By the name of the component, for the texts that must name something in the test's forest. */
  private static final Map<String, List<String>> TEXTS =
      Map.of(
          "target",
          List.of("a", "b", "a#x", "a#y", "b#x", "absent"),
          "label",
          List.of("e1", "e2", "absent"),
          "path",
          List.of("assets/1.txt", "assets/2.txt", "assets/absent"),
          "language",
          List.of("c", "python", ""),
          "local",
          List.of("em", "p"),
          "namespace",
          List.of(XmlName.HTML, XmlName.SVG, ""),
          "prefix",
          List.of("html", "other"),
          "renderer",
          List.of("latex", "graphviz"));

  private ContentSamples() {}

  public static List<Object> of(Type type, String name) {
    if (type instanceof ParameterizedType map && map.getRawType() == Map.class) {
      return List.of(Map.of(), Map.of("width", "1"));
    }
    if (type instanceof ParameterizedType list) {
      List<Object> items = of(list.getActualTypeArguments()[0], name);
      return Stream.<Object>concat(items.stream().map(List::of), Stream.of(List.of())).toList();
    }
    Class<?> kind = (Class<?>) type;
    if (kind == String.class) {
      return List.copyOf(TEXTS.getOrDefault(name, List.of("one", "two")));
    }
    if (kind == boolean.class || kind == Boolean.class) {
      return List.of(true, false);
    }
    if (kind == int.class) {
      return name.equals("start") ? List.of(0, 1) : List.of(2, 3);
    }
    if (kind.isEnum()) {
      return List.of(kind.getEnumConstants());
    }
    return kind.isRecord()
            && !List.of(Origin.class, Span.class, TreeDate.class, Target.class).contains(kind)
        ? ofRecord(kind)
        : ofOther(kind);
  }

  private static List<Object> ofOther(Class<?> kind) {
    return switch (kind.getSimpleName()) {
      case "Content" -> List.of(new Content.Text("one"), new Content.Text("two"));
      case "Span" -> List.of(FILE.start(), FILE.span(4, 5));
      case "Origin" -> List.of(ORIGIN, Origin.of(FILE.span(4, 5)));
      case "TreeDate" ->
          Stream.of("2020-01-01", "2020-01", "2020", "2021")
              .<Object>map(date -> TreeDate.parse(date).orElseThrow())
              .toList();
      case "Target" ->
          Stream.<Object>concat(
                  TEXTS.get("target").stream().map(Target::of),
                  TEXTS.get("path").stream()
                      .map(path -> new Target("a", new Content.Asset(path, ORIGIN))))
              .toList();
      case "Query" ->
          Stream.of("a", "b")
              .<Object>map(
                  tag ->
                      new Query.Related(
                          false, true, Relation.HAS_TAG.globalName(), new DatalogTerm.Literal(tag)))
              .toList();
      case "Tree" ->
          Stream.<Object>concat(
                  ofRecord(FrontMatter.class).stream()
                      .map(
                          front ->
                              new Tree(null, (FrontMatter) front, Content.text("one"), ORIGIN)),
                  Stream.of(
                      new Tree(
                          null,
                          (FrontMatter) ofRecord(FrontMatter.class).get(0),
                          Content.text("two"),
                          ORIGIN)))
              .toList();
      default -> throw new AssertionError("add some samples of " + kind);
    };
  }

  public static List<Object> ofRecord(Class<?> kind) {
    RecordComponent[] components = kind.getRecordComponents();
    List<List<Object>> choices = Stream.of(components).map(ContentSamples::choicesFor).toList();
    Object[] base = choices.stream().map(values -> values.get(0)).toArray();
    List<Object> samples = new ArrayList<>(List.of(construct(kind, base)));
    for (int i = 0; i < components.length; i++) {
      for (Object other : choices.get(i).subList(1, choices.get(i).size())) {
        Object[] changed = base.clone();
        changed[i] = other;
        samples.add(construct(kind, changed));
      }
    }
    return samples;
  }

  private static List<Object> choicesFor(RecordComponent component) {
    List<Object> values = new ArrayList<>(of(component.getGenericType(), component.getName()));
    if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
      values.add(null);
    }
    return values;
  }

  private static Object construct(Class<?> kind, Object[] arguments) {
    try {
      return kind.getDeclaredConstructor(
              Stream.of(kind.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new))
          .newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
