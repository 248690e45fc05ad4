package forest.write.html;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.BasicCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import forest.base.Packaged;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import forest.write.Markup;
import java.io.StringReader;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The Mustache templates of the theme, with those that a forest adds or puts in their place. */
public final class Templates {
  /** The template of a page that asks for no other. */
  static final String PAGE = "page";

  public static final List<String> DEFAULT_NAMES = List.of(PAGE, "head", "header", "footer");

  /** A variable whose markup goes straight into its page, so that no large string is ever built. */
  interface Part {
    void write();
  }

  /** Looks up variables without reflection, so that a template reaches only what it is given. */
  private static final class Variables extends BasicCollector {
    @Override
    public <K, V> Map<K, V> createFetcherCache() {
      return new ConcurrentHashMap<>();
    }
  }

  private final Map<String, String> sources = new TreeMap<>();
  private final Map<String, Template> compiled = new ConcurrentHashMap<>();

  private Templates(Map<String, String> own) {
    DEFAULT_NAMES.forEach(name -> sources.put(name, defaultSource(name)));
    sources.putAll(own);
  }

  /** A forest's templates by name. If one has an error, the defaults stand in for all. */
  public static Templates of(Map<String, SourceFile> own, Consumer<Diagnostic> report) {
    if (own.isEmpty()) {
      return new Templates(Map.of());
    }
    Map<String, String> texts = new HashMap<>();
    boolean sound = new TemplateCheck(own, report).run();
    own.forEach(
        (name, file) ->
            texts.put(
                name,
                sound ? file.text() : defaultSource(DEFAULT_NAMES.contains(name) ? name : PAGE)));
    return new Templates(texts);
  }

  public static String defaultSource(String name) {
    return Packaged.text("forest/theme/templates/" + name + ".mustache");
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(sources.keySet());
  }

  /** The text of each template, in the order of their names. */
  Map<String, String> sources() {
    return Collections.unmodifiableMap(sources);
  }

  /** A name that no template has stands for {@link #PAGE}. */
  void write(String name, PageVariables variables) {
    compiled
        .computeIfAbsent(sources.containsKey(name) ? name : PAGE, this::compile)
        .execute(variables, variables.page().rawWriter());
  }

  private Template compile(String name) {
    return Mustache.compiler()
        .withCollector(new Variables())
        .defaultValue("")
        .withFormatter(Templates::format)
        .withEscaper(Templates::escape)
        .withLoader(partial -> new StringReader(sources.getOrDefault(partial, "")))
        .compile(requireNonNull(sources.get(name)));
  }

  private static CharSequence format(Object value) {
    if (value instanceof Part part) {
      part.write();
    }
    return value instanceof String || value instanceof Boolean ? value.toString() : "";
  }

  /** Safe in text, and in an attribute between either kind of quote. */
  private static String escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
        return new Markup(text.length() + 16)
            .text(text)
            .toString()
            .replace("\"", "&quot;")
            .replace("'", "&#39;");
      }
    }
    return text;
  }
}
