package forest.resource.code;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forest.base.Packaged;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The languages that can be highlighted, and the script that highlights them. */
final class Grammars {
  private static final String FOLDER = "forest/code/";
  private static final String DRIVER = FOLDER + "highlight.js";
  private static final List<String> OWN = List.of("lean", "tree");

  /** Names and extensions in common use that Prism does not know. */
  private static final String ALIASES =
      "lean4:lean forester:tree forest:tree rocq:coq ml:ocaml mli:ocaml rs:rust c++:cpp cc:cpp cxx:cpp hpp:cpp h:c c#:csharp f#:fsharp "
          + "jl:julia zsh:bash console:shell-session asm:nasm graphviz:dot gv:dot tikz:latex sty:latex sage:python python3:python ipython:python ipython3:python "
          + "mjs:javascript cjs:javascript octave:matlab make:makefile golang:go idr:idris scm:scheme f90:fortran pl:perl patch:diff";

  private final JsonObject catalogue =
      JsonParser.parseString(Packaged.text(Packaged.npm("prismjs", "components.json")))
          .getAsJsonObject()
          .getAsJsonObject("languages");
  private final Map<String, String> ids = new TreeMap<>();

  Grammars() {
    catalogue.remove("meta");
    for (String id : catalogue.keySet()) {
      ids.put(id, id);
      property(id, "alias").forEach(alias -> ids.put(alias, id));
    }
    OWN.forEach(id -> ids.put(id, id));
    Stream.of(ALIASES.split(" "))
        .map(pair -> pair.split(":", 2))
        .forEach(pair -> ids.putIfAbsent(pair[0], pair[1]));
  }

  /** Changes whenever the same request might get another answer. */
  static String fingerprint() {
    String own =
        Stream.concat(Stream.of(DRIVER), OWN.stream().map(Grammars::fileOf))
            .map(Packaged::text)
            .collect(Collectors.joining());
    return "prism-"
        + Packaged.version("prismjs")
        + "-"
        + Integer.toHexString((own + ALIASES).hashCode());
  }

  Set<String> names() {
    return ids.keySet();
  }

  /** The script for some languages. It holds only the grammars that they need. */
  String script(Set<String> names) {
    StringBuilder out =
        new StringBuilder(
            "function newPrism(window, module, global) {\n"
                + Packaged.text(Packaged.npm("prismjs", "components/prism-core.min.js"))
                + ";\nreturn Prism;\n}\nvar GRAMMARS = {}, LANGUAGES = {};\n");
    Set<String> all = new TreeSet<>();
    for (String name : new TreeSet<>(names)) {
      String id = Objects.requireNonNull(ids.get(name));
      Set<String> needed = new LinkedHashSet<>();
      addNeeded(id, needed);
      if (id.equals("markup")) {
        List.of("css", "javascript").forEach(embedded -> addNeeded(embedded, needed));
      }
      all.addAll(needed);
      out.append("LANGUAGES['")
          .append(name)
          .append("'] = { id: '")
          .append(id)
          .append("', grammars: ['")
          .append(String.join("', '", needed))
          .append("'] };\n");
    }
    all.forEach(
        id ->
            out.append("GRAMMARS['")
                .append(id)
                .append("'] = function (Prism) {\n")
                .append(Packaged.text(fileOf(id)))
                .append("\n};\n"));
    return out.append(Packaged.text(DRIVER)).toString();
  }

  private void addNeeded(String id, Set<String> needed) {
    property(id, "require").forEach(required -> addNeeded(required, needed));
    needed.add(id);
  }

  private List<String> property(String id, String key) {
    JsonElement value = catalogue.has(id) ? catalogue.getAsJsonObject(id).get(key) : null;
    if (value == null) {
      return List.of();
    }
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList()
        : List.of(value.getAsString());
  }

  private static String fileOf(String id) {
    return OWN.contains(id)
        ? FOLDER + id + ".js"
        : Packaged.npm("prismjs", "components/prism-" + id + ".min.js");
  }
}
