package forest.ide.prose;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.layout.HtmlTags;
import forest.read.markdown.MarkdownProse;
import forest.read.tree.eval.Libraries;
import forest.read.tree.eval.Symbol;
import forest.read.tree.syntax.Code;
import forest.read.tree.syntax.CodeWalk;
import forest.read.tree.syntax.Parsed;
import forest.read.tree.syntax.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prose in tree language. A macro's argument is prose if the macro uses it as nothing
 * else.
 */
final class TreeProse {
  private static final Set<String> WITHIN_WORDS =
      Set.of("em", "strong", "deftech", "tech", "webonly", "printonly");
  private static final Set<String> PASSAGES =
      Set.of(
          "p",
          "ol",
          "ul",
          "li",
          "blockquote",
          "figure",
          "figcaption",
          "title",
          "footnote",
          "table",
          "caption",
          "tr",
          "th",
          "td",
          "alt",
          "markdown");
  private static final Pattern LITERAL_ELEMENT =
      Pattern.compile(
          "(?!html:)\\w+:.*|.*:(code|pre|kbd|samp|tt|var|script|style|math|svg|template|textarea|\\w+-.*)");

  private final Libraries libraries;
  private final Map<SourceFile, Map<Integer, Symbol>> symbols = new HashMap<>();
  private final Map<Span, List<Boolean>> proseParameters = new HashMap<>();

  TreeProse(Libraries libraries) {
    this.libraries = libraries;
  }

  /** Adds the prose of some code of a file. */
  void read(Span code, ProseText prose, MarkdownProse.Sink markdown) {
    Parsed parsed = Parser.parse(code);
    symbols
        .computeIfAbsent(code.file(), unread -> new HashMap<>())
        .putAll(symbolsIn(code.file(), parsed));
    new Walk(prose, markdown).nodes(parsed.nodes(), /* isProse= */ true);
  }

  /** What each name means, by its offset. */
  private Map<Integer, Symbol> symbolsIn(SourceFile file, Parsed parsed) {
    Map<Integer, Symbol> known = new HashMap<>();
    libraries.inspect(
        SourceKind.TREE.stem(file.path()).orElse(""),
        parsed,
        (span, symbol) -> known.put(span.start(), symbol));
    return known;
  }

  private @Nullable Symbol symbolOf(Code node) {
    if (!(node instanceof Code.Command)) {
      return null;
    }
    SourceFile file = node.span().file();
    return symbols
        .computeIfAbsent(file, unread -> symbolsIn(file, Parser.parse(file)))
        .get(node.span().start() + 1);
  }

  private List<Boolean> proseParametersOf(Code.Definition macro) {
    List<Boolean> known = proseParameters.get(macro.span());
    if (known == null) {
      proseParameters.put(macro.span(), List.of());
      Walk walk = new Walk(new ProseText(macro.span().file()), null);
      walk.nodes(macro.body(), /* isProse= */ true);
      List<Code> all = new ArrayList<>();
      CodeWalk.collect(macro.body(), all);
      known =
          macro.parameters().stream()
              .map(
                  parameter -> {
                    List<Code> uses =
                        all.stream()
                            .filter(
                                node ->
                                    Optional.ofNullable(symbolOf(node))
                                        .map(Symbol::declaration)
                                        .equals(Optional.of(parameter.name().span())))
                            .toList();
                    return !uses.isEmpty() && walk.reached.containsAll(uses);
                  })
              .toList();
      proseParameters.put(macro.span(), known);
    }
    return known;
  }

  private final class Walk {
    /** The commands that stand in prose. */
    final Set<Code> reached = new HashSet<>();

    private final ProseText prose;
    private final MarkdownProse.@Nullable Sink markdown;

    Walk(ProseText prose, MarkdownProse.@Nullable Sink markdown) {
      this.prose = prose;
      this.markdown = markdown;
    }

    /**
     * The bare text of a definition is not prose, since it may be called in a formula. That of its
     * paragraphs is.
     */
    void nodes(List<Code> nodes, boolean isProse) {
      for (int i = 0; i < nodes.size(); i++) {
        Code node = nodes.get(i);
        if (node instanceof Code.Command) {
          i += call(node, nodes.subList(i + 1, nodes.size()), isProse);
        } else if (node instanceof Code.MethodCall
            || node instanceof Code.Fun
            || node instanceof Code.Get) {
          prose.add(ProseText.SYMBOL);
          i += arguments(nodes.subList(i + 1, nodes.size()), Integer.MAX_VALUE).size();
        } else {
          node(node, isProse);
        }
      }
    }

    private void node(Code node, boolean isProse) {
      if (node instanceof Code.Text && isProse) {
        prose.add(node.span());
      } else if (node instanceof Code.Group group) {
        prose.add(group.delimiter().open().charAt(0));
        nodes(group.body(), isProse);
        prose.add(group.delimiter().close().charAt(0));
      } else if (node instanceof Code.Link link && link.text() != null) {
        nodes(link.text(), isProse);
      } else if (node instanceof Code.Element element && isWorded(element)) {
        if (HtmlTags.staysInsideWords(element.name().text().replaceFirst(".*:", ""))) {
          nodes(element.body(), isProse);
        } else {
          passage(element.body(), isProse);
        }
      } else if (node instanceof Code.Subtree subtree) {
        passage(subtree.body(), /* isProse= */ true);
      } else if (node instanceof Code.Scope scope) {
        passage(scope.body(), isProse);
      } else if (node instanceof Code.Put put && put.key().name().equals("transclude/title")) {
        passage(put.value(), /* isProse= */ true);
      } else if (node instanceof Code.Definition definition) {
        passage(definition.body(), /* isProse= */ false);
      } else if (node instanceof Code.Namespace namespace) {
        passage(namespace.body(), /* isProse= */ false);
      } else {
        prose.add(ProseText.SYMBOL);
      }
    }

    private void passage(List<Code> nodes, boolean isProse) {
      prose.add(ProseText.END);
      nodes(nodes, isProse);
      prose.add(ProseText.END);
    }

    /** Returns how many of the following nodes belong to the call. */
    private int call(Code command, List<Code> following, boolean isProse) {
      Symbol callee = symbolOf(command);
      if (isProse) {
        reached.add(command);
      }
      boolean isBuiltIn = callee != null && callee.kind() == Symbol.Kind.BUILTIN;
      Code.Definition macro = callee == null ? null : callee.definition();
      int option =
          macro == null
                  && !following.isEmpty()
                  && following.get(0) instanceof Code.Group group
                  && group.delimiter() == Code.Delimiter.SQUARES
              ? 1
              : 0;
      List<Code> arguments =
          arguments(
              following.subList(option, following.size()),
              callee == null || callee.arity() == 0 ? Integer.MAX_VALUE : callee.arity());
      if (isBuiltIn && WITHIN_WORDS.contains(requireNonNull(callee).name())) {
        arguments.forEach(argument -> nodes(bodyOf(argument), isProse));
        return option + arguments.size();
      }
      prose.add(ProseText.SYMBOL);
      List<Boolean> worded = macro == null ? List.of() : proseParametersOf(macro);
      for (int i = 0; i < arguments.size(); i++) {
        if (isBuiltIn && PASSAGES.contains(requireNonNull(callee).name())) {
          if (callee.name().equals("markdown")) {
            readMarkdown(bodyOf(arguments.get(i)));
          } else {
            passage(bodyOf(arguments.get(i)), /* isProse= */ true);
          }
        } else if (i < worded.size() && worded.get(i)) {
          passage(bodyOf(arguments.get(i)), isProse);
        }
      }
      prose.add(ProseText.SYMBOL);
      return option + arguments.size();
    }

    private void readMarkdown(List<Code> argument) {
      for (Code node : argument) {
        if (markdown != null
            && node instanceof Code.Verbatim verbatim
            && node.span().text().contains(verbatim.text())) {
          int start = node.span().start() + node.span().text().lastIndexOf(verbatim.text());
          MarkdownProse.ofVerbatim(
              node.span().file().span(start, start + verbatim.text().length()), markdown);
        }
      }
    }

    /**
     * A parameter can be an argument without braces, but only of a command that takes a known
     * number.
     */
    private List<Code> arguments(List<Code> following, int most) {
      return following.stream()
          .limit(most)
          .takeWhile(
              node ->
                  (node instanceof Code.Group group && group.delimiter() == Code.Delimiter.BRACES)
                      || node instanceof Code.Verbatim
                      || (most < Integer.MAX_VALUE
                          && Optional.ofNullable(symbolOf(node))
                              .filter(symbol -> symbol.kind() == Symbol.Kind.PARAMETER)
                              .isPresent()))
          .toList();
    }
  }

  private static List<Code> bodyOf(Code argument) {
    return argument instanceof Code.Group group ? group.body() : List.of(argument);
  }

  private static boolean isWorded(Code.Element element) {
    return !LITERAL_ELEMENT.matcher(element.name().text()).matches()
        && element.attributes().stream()
            .noneMatch(attribute -> attribute.name().text().equals("lang"));
  }
}
